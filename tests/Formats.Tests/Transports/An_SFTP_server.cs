using Rep.Outside.Market;

namespace Rep.Formats.Tests.Transports;

public class An_SFTP_server(Sshd sshd) : Any_drop_box, IClassFixture<Sshd>
{
    [SkippableFact]
    public async Task with_another_host_key_is_sent_nothing()
    {
        var server = sshd.Serving(Inbound, Outbound);
        using var transport = new SftpTransport(server with { HostKey = "SHA256:" + new string('A', 43) });

        var failure = await Assert.ThrowsAsync<TransportFailure>(() => transport.Send("a.x12", [1]));

        Assert.Contains(server.HostKey.Split(' ')[1], failure.Message);
        Assert.Empty(Directory.GetFiles(Outbound));
    }

    [SkippableFact]
    public async Task that_lacks_the_folder_is_named_in_the_failure()
    {
        using var transport = new SftpTransport(sshd.Serving(Inbound + "/missing", Outbound));

        Assert.Contains(
            "sftp://",
            (await Assert.ThrowsAsync<TransportFailure>(() => transport.Collect((_, _) => Task.CompletedTask))).Message
        );
    }

    [Fact]
    public void cannot_be_set_up_without_a_pin() =>
        Assert.Contains(
            "SHA256:",
            Assert
                .Throws<ArgumentException>(() =>
                    new SftpTransport(new("127.0.0.1", "rep", "", "in", "out") { Password = "x" })
                )
                .Message
        );

    private protected override IMarketTransport Open(TimeProvider time) =>
        new SftpTransport(sshd.Serving(Inbound, Outbound)) { Time = time };
}

using System.Text;
using Rep.Outside.Market;

namespace Rep.Formats.Tests.Transports;

/// <summary>What a watched folder and an SFTP server must both do.</summary>
public abstract class Any_drop_box : IDisposable
{
    private const string Whole = "ISA*00*~GS*PT~GE*0*1~IEA*1*000000001~\r\n";

    private readonly Workbench bench = new();
    private readonly List<(string Name, string Text)> stored = [];

    protected string Inbound => Directory.CreateDirectory(bench["in"]).FullName;

    protected string Outbound => Directory.CreateDirectory(bench["out"]).FullName;

    public void Dispose()
    {
        bench.Dispose();
        GC.SuppressFinalize(this);
    }

    [SkippableFact]
    public async Task sends_a_file_once_and_never_overwrites_another()
    {
        using var transport = Open(new Meanwhile());
        var content = Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat(Whole, 10_000)));

        await transport.Send("a.x12", content);
        await transport.Send("a.x12", content);
        await Assert.ThrowsAsync<TransportFailure>(() => transport.Send("a.x12", [1]));
        await Assert.ThrowsAsync<ArgumentException>(() => transport.Send("../b.x12", [1]));

        Assert.Equal(content, File.ReadAllBytes(Assert.Single(Directory.GetFiles(Outbound))));
    }

    [SkippableFact]
    public async Task takes_whole_files_once_and_leaves_those_being_written()
    {
        Drop("whole.x12", Whole);
        Drop("stalled.x12", Whole[..20]);
        Drop("growing.csv", "a,b\n");
        Drop("empty.csv", "");
        Drop("draft.x12.PART", Whole);
        Drop(".hidden", Whole);
        using var transport = Open(
            new Meanwhile(() => File.AppendAllText(Path.Combine(Inbound, "growing.csv"), "1,2\n"))
        );

        var first = await transport.Collect(Store);
        await transport.Collect(Store);

        Assert.Equal([("whole.x12", Whole)], stored);
        Assert.Equal(["empty.csv", "growing.csv", "stalled.x12"], first.Unfinished.Order());
    }

    [SkippableFact]
    public async Task in_the_end_hands_over_a_file_that_was_never_finished()
    {
        Drop("stalled.x12", Whole[..20]);
        File.SetLastWriteTimeUtc(Path.Combine(Inbound, "stalled.x12"), DateTime.UtcNow.AddMinutes(-31));
        using var transport = Open(new Meanwhile());

        Assert.Equal(["stalled.x12"], (await transport.Collect(Store)).Taken);
    }

    [SkippableFact]
    public async Task keeps_a_file_that_could_not_be_stored_and_goes_on()
    {
        Drop("a.x12", Whole);
        Drop("b.x12", Whole);
        using var transport = Open(new Meanwhile());

        var first = await transport.Collect(
            (name, content) => name == "a.x12" ? throw new IOException("disk full") : Store(name, content)
        );
        await transport.Collect(Store);

        Assert.Equal("a.x12", Assert.Single(first.Failed).Name);
        Assert.Equal(["b.x12", "a.x12"], stored.Select(file => file.Name));
    }

    [SkippableFact]
    public async Task takes_a_second_file_of_the_same_name()
    {
        using var transport = Open(new Meanwhile());
        foreach (var text in new[] { "monday", "tuesday" })
        {
            Drop("daily.csv", text);
            Assert.Single((await transport.Collect(Store)).Taken);
        }

        Assert.Equal(["monday", "tuesday"], stored.Select(file => file.Text));
    }

    private protected abstract IMarketTransport Open(TimeProvider time);

    private void Drop(string name, string text) => File.WriteAllText(Path.Combine(Inbound, name), text);

    private async Task Store(string name, Stream content) =>
        stored.Add((name, await new StreamReader(content).ReadToEndAsync()));

    /// <summary>Does something in place of each wait.</summary>
    private sealed class Meanwhile(Action act = null) : TimeProvider
    {
        public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
        {
            act?.Invoke();
            return base.CreateTimer(callback, state, TimeSpan.Zero, period);
        }
    }
}

public class A_watched_folder : Any_drop_box
{
    private protected override IMarketTransport Open(TimeProvider time) =>
        new FolderTransport(Inbound, Outbound) { Time = time };
}

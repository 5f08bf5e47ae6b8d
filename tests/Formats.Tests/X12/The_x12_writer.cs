using System.Diagnostics;
using System.Text;
using System.Text.Json;
using CsCheck;
using Rep.Formats.Market;
using Rep.Formats.Tests.Market;
using Rep.Formats.X12;
using Rep.Simulator.Books;

namespace Rep.Formats.Tests.X12;

public class The_x12_writer
{
    [Theory]
    [InlineData("A*B~SE*1>2\r\nC", "A B SE 1 2  C")]
    [InlineData("José Mun\u0303oz, O’Neal", "Jose Munoz, O'Neal")]
    [InlineData("Nguyễn Đức, Dvořák, Straße", "Nguyen Duc, Dvorak, Strasse")]
    [InlineData("李", "Li"), InlineData("Иван", "Ivan")]
    public void keeps_text_as_text(string text, string written) =>
        Assert.Equal($"NTE*{written}~\n", new BodyBuilder("824").Add("NTE", text).Build().Text);

    [Fact]
    public void lets_no_text_change_the_shape_of_a_file() =>
        Gen.OneOf(Gen.String, Gen.String[Gen.Char["*~>\r\nISAE1 "], 0, 20])
            .Sample(
                text =>
                {
                    var file = X12Writer.Envelope(
                        Outbound.ToErcot,
                        [new BodyBuilder("824").Add("NTE", text, "END").Build()]
                    );
                    var transaction = X12Reader.Read(new MemoryStream(file)).OfType<Transaction>().Single();
                    return Ascii.IsValid(file)
                        && transaction.Faults.Count == 0
                        && transaction.Segments.Count == 3
                        && transaction.Segments[1].Elements() is [_, _, "END"];
                },
                iter: 500,
                seed: "0000000000x2"
            );

    [Fact]
    public void numbers_groups_and_transactions_as_it_is_told()
    {
        using var file = new MemoryStream();
        var writer = new X12Writer(file, Outbound.ToErcot, firstGroupControl: 900);
        var placed = new[] { "810", "810", "824" }
            .Select(set => writer.Write(new BodyBuilder(set).Add("NTE", 0, 0.50m, -1200m, "").Build()))
            .ToList();
        writer.Finish();
        var lines = Encoding.ASCII.GetString(file.ToArray()).Split('\n');

        Assert.Equal([new(900, "0001"), new(900, "0002"), new Placement(901, "0001")], placed);
        Assert.Equal(
            "ISA*00*          *00*          *14*1234567890000  *01*183529049      *260302*0930*U*00401*000000041*0*P*>~",
            lines[0]
        );
        Assert.Equal(
            [
                "GS*IN*1234567890000*183529049*20260302*0930*900*X*004010~",
                "ST*810*0001~",
                "NTE*0*.5*-1200~",
                "SE*3*0001~",
            ],
            lines[1..5]
        );
        Assert.Equal(["GE*1*901~", "IEA*2*000000041~", ""], lines[^3..]);
        Assert.Equal(902, writer.NextGroupControl);
    }

    [SkippableFact]
    public void is_read_alike_by_two_independent_readers()
    {
        var peers = Needs.NodePeers();
        var folder = Directory.CreateTempSubdirectory("rep-peers-").FullName;
        try
        {
            var acknowledgements = MarketFile
                .Read(Samples.Stream(Samples.File("867", Samples.MonthlyRead, "BPT*X")))
                .OfType<AcknowledgementDue>()
                .Select(due => due.Body);
            File.WriteAllBytes(
                Path.Combine(folder, "outbound.x12"),
                X12Writer.Envelope(Outbound.ToErcot, [.. Outbound.All(), .. acknowledgements])
            );
            new SimulatedBook(new(40, Outbound.Today) { Months = 3, Misbehaves = true }).WriteAll(folder);
            var files = Directory.GetFiles(folder, "*.x12");

            using var node = Process.Start(
                new ProcessStartInfo("node", ["read-x12.js", .. files])
                {
                    WorkingDirectory = peers,
                    RedirectStandardOutput = true,
                }
            );
            var readings = JsonSerializer.Deserialize<Dictionary<string, string[]>[]>(node.StandardOutput.ReadToEnd());

            Assert.Equal(files.Length, readings.Length);
            foreach (var (file, reading) in files.Zip(readings))
            {
                var ours = X12Reader
                    .Read(new MemoryStream(File.ReadAllBytes(file)))
                    .OfType<Transaction>()
                    .SelectMany(each => each.Segments)
                    .Select(segment => segment.ToString())
                    .ToList();
                Assert.Empty(reading["complaints"]);
                Assert.Equal(ours, reading["node-x12"]);
                Assert.Equal(ours, reading["x12-parser"]);
            }
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}

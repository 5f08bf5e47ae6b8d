using System.Text.Json;

namespace Rep.Tests.Market;

internal static class Peers
{
    /// <summary>
    /// Has npm's two X12 readers read every file that a book has sent.
    /// Without them the test skips here, so call it last.
    /// </summary>
    public static async Task ReadWithoutComplaint(TestBook book)
    {
        var files = book.Files();
        var ran = await book.Place.Run("node", [Path.Combine(Needs.NodePeers(), "read-x12.js"), .. files]);

        Assert.True(ran.Status == 0, ran.Errors);
        var readings = JsonSerializer.Deserialize<Dictionary<string, string[]>[]>(ran.Output);
        Assert.NotEmpty(files);
        Assert.Equal(files.Length, readings.Length);
        foreach (var (file, reading) in files.Zip(readings))
        {
            var written = File.ReadLines(file)
                .Select(line => line.TrimEnd('~'))
                .Where(line => line.Split('*')[0] is not ("ISA" or "GS" or "GE" or "IEA"))
                .ToList();
            Assert.Empty(reading["complaints"]);
            Assert.Equal(written, reading["node-x12"]);
            Assert.Equal(written, reading["x12-parser"]);
        }
    }
}

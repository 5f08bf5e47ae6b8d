using System.IO.Compression;
using Rep.Formats.Tables;

namespace Rep.Formats.Tests.Tables;

public class A_zip
{
    private static readonly byte[] Text = "a,b\n1,2\n"u8.ToArray();

    [Fact]
    public void gives_the_files_of_the_zips_within_it_and_leaves_workbooks_whole()
    {
        var book = new MemoryStream();
        TableWriter.Write(book, TableFormat.Xlsx, ["a"], []);
        var file = InputFile.Of(
            "day.zip",
            Zip(("b.zip", Zip(("../c.csv", Text))), ("a.xlsx", book.ToArray()), ("__MACOSX/._a", Text), ("folder/", []))
        );

        using var archive = Archive.Unpack(file);

        Assert.Equal(["day.zip/a.xlsx", "day.zip/b.zip/../c.csv"], archive.Files.Select(member => member.Name));
        Assert.Equal(Text, archive.Files[1].Head(99));
    }

    [Fact]
    public void is_refused_when_damaged_or_past_a_limit()
    {
        var changed = Zip(("a.csv", Text));
        changed[changed.AsSpan().IndexOf(Text)] = (byte)'x';
        var swollen = Zip(("a.csv", Text));
        swollen[swollen.AsSpan().IndexOf("PK\u0001\u0002"u8) + 27] = 0x7F;

        Assert.Contains("damaged", Refusal(changed));
        Assert.Contains("cut short", Refusal(changed[..30]));
        Assert.Contains("200 times", Refusal(swollen));
        Assert.Contains("nested", Refusal(Enumerable.Range(0, 5).Aggregate(Text, (inner, _) => Zip(("z", inner)))));
    }

    private static string Refusal(byte[] zip) =>
        Assert.Throws<InputFault>(() => Archive.Unpack(InputFile.Of("in.zip", zip))).Message;

    private static byte[] Zip(params (string Name, byte[] Bytes)[] files)
    {
        var output = new MemoryStream();
        using (var zip = new ZipArchive(output, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in files)
            {
                using var entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(bytes);
            }
        }

        return output.ToArray();
    }
}

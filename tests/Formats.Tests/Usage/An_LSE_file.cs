using System.Globalization;
using System.Text;
using Rep.Formats.Tables;
using Rep.Formats.Tests.Tables;
using Rep.Formats.Usage;
using Rep.Simulator.Books;

namespace Rep.Formats.Tests.Usage;

public class An_LSE_file
{
    private static readonly string Three = Record("1001") + Record("1002") + Record("1003");

    public static TheoryData<string, Func<string, string>> Spellings =>
        new()
        {
            { "Windows", text => "\uFEFF" + text.Replace("\n", "\r\n") },
            { "old Mac", text => text.Replace('\n', '\r') },
            { "semicolons and decimal commas", text => text.Replace(',', ';').Replace('.', ',') },
            { "tabs", text => text.Replace(',', '\t') },
            { "quotes", text => "\"" + text.Replace(",", "\",\"").Replace("\n", "\"\n\"") + "\"" },
            { "spaces", text => text.Replace(",", ", ") },
            { "lower case", text => text.ToLowerInvariant() },
            { "a title, empty rows and a footer", text => $"Daily file\n\n{text.Replace("\n", "\n,,,\n")}End of file" },
            { "padded rows", text => text.Replace("\n", ",,,,,\n").Replace("00000001,100", "1,100") },
            { "blank statuses and no last line end", text => text.Replace(",A,", ",,").TrimEnd() },
        };

    [Fact]
    public void of_the_simulator_reads_as_the_plain_reader_has_it_wherever_its_blocks_are_cut()
    {
        var folder = Directory.CreateTempSubdirectory("rep-test-");
        var book = new SimulatedBook(new BookOptions(300, new(2026, 3, 31)) { Misbehaves = true });
        var paths = book.WriteIntervals(folder.FullName, new(2026, 3, 7), new(2026, 3, 9));
        var plain = paths.SelectMany(path => PlainLse.Read(File.ReadLines(path))).ToList();

        foreach (var size in new[] { 2000, 7777, LseFile.BlockBytes })
        {
            var days = paths.SelectMany(path => Read(InputFile.At(path), Typed.NoFault, size)).ToList();
            Assert.Equal(
                plain.Select(day => (day.EsiId, day.Date, day.Channel == "1")),
                days.Select(day => (day.EsiId, $"{day.Day:uuuuMMdd}", day.Exported))
            );
            Assert.Equal(
                plain.SelectMany(day => day.Kwh),
                days.SelectMany(day => day.MicroKwh, (_, value) => value / 1_000_000m)
            );
            Assert.Equal(
                plain.SelectMany(day => day.Estimated),
                days.SelectMany(day => day.Estimated ?? new bool[day.MicroKwh.Length])
            );
        }

        Assert.Contains(plain, day => day.Channel == "1");
        Assert.Contains(plain, day => day.Kwh.Count == 92);
        Assert.Contains(plain, day => day.Estimated[0]);
        folder.Delete(recursive: true);
    }

    [Theory, MemberData(nameof(Spellings))]
    public void gives_the_same_days_however_it_is_saved(string how, Func<string, string> save)
    {
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode })
        {
            var days = Read(InputFile.Of("day.lse", encoding.GetBytes(save(Three))), Typed.NoFault);

            Assert.True(LseFile.Recognises(save(Three).TrimStart('\uFEFF')), how);
            Assert.Equal(
                ["1001 12000000", "1002 12000000", "1003 12000000"],
                days.Select(day => $"{day.EsiId} {day.MicroKwh.Sum()}")
            );
        }
    }

    [Theory]
    [InlineData("10000003,0.125,A,,", "10000003,", 30, "has 95 intervals, and should have 96")]
    [InlineData("10000003,0.125,A,,", "10000003,,,,", 38, "Interval 13 of 2026-02-02 at 1002 is missing")]
    [InlineData("10000003,0.125,A,,", "10000003,0.125,A,,0.125,A,,", 30, "has 97 intervals")]
    [InlineData("10000003,0.125", "10000003,-0.125", 38, "below zero")]
    [InlineData("10000003,0.125", "10000003,lots", 38, "'lots' is not a number")]
    [InlineData("10000003,0.125", "10000003,99999999999", 38, "at most 10,000,000 kWh")]
    [InlineData("10000003,0.125,A", "10000003,0.125,X", 38, "neither A nor E")]
    [InlineData("10000003,", "10000002,", 38, "where row 10000003 should")]
    [InlineData("10000003,", "1000000x,", 38, "not one of the values")]
    [InlineData("00000001,", "0000000l,", 31, "no row 00000001")]
    [InlineData("1002,4", "1002,3", 30, "Channel 3 is neither")]
    [InlineData("1002,4", "1.04437E+16,4", 30, "A spreadsheet has turned")]
    [InlineData("20260202", "20260308", 30, "has 96 intervals, and should have 92")]
    [InlineData("20260202", "20260230", 30, "is not a time")]
    [InlineData("20260202235959", "20260203235959", 30, "not one whole day")]
    [InlineData("900,01", "900,03", 31, "not 01 for kWh")]
    public void has_a_bad_record_refused_alone(string right, string wrong, int line, string cause)
    {
        var faults = new List<InputFault>();

        var days = Read(
            Typed.File(Record("1001") + Record("1002").Replace(right, wrong) + Record("1003")),
            faults.Add,
            blockBytes: 3000
        );

        Assert.Equal(["1001", "1003"], days.Select(day => day.EsiId));
        Assert.Equal(line, Assert.Single(faults).Line);
        Assert.Contains(cause, faults[0].Cause);
    }

    [Fact]
    public void that_is_cut_short_anywhere_in_its_values_loses_only_its_last_day()
    {
        for (var length = Three.Length - 900; length < Three.Length - ",A,\n".Length; length++)
        {
            var faults = new List<InputFault>();
            Assert.Equal(2, Read(Typed.File(Three[..length]), faults.Add).Count);
            Assert.Single(faults);
        }
    }

    private static string Record(string esiId) =>
        $"""
            00000001,{esiId},4,20260202000000,20260202235959,Y,N
            00000002,0,0,1,,0,,900,01,1,-1,0.0,0.0,CST
            00000003,T1
            00000004,20260203061500,M
            00000030,ATTRIBUTE_VALUE_PAIRS,MRE=1,Sender=1,Receiver=2,REP=3

            """
        + string.Concat(
            Enumerable
                .Range(10_000_000, 24)
                .Select(row => row.ToString(CultureInfo.InvariantCulture) + ",0.125,A,,0.125,A,,0.125,A,,0.125,A,\n")
        );

    private static List<MeteredDay> Read(
        InputFile file,
        Action<InputFault> refuse,
        int blockBytes = LseFile.BlockBytes
    ) =>
        [
            .. LseFile
                .Blocks(file, blockBytes)
                .SelectMany(block => new LseReader(file.Name, block, new(4, 1), refuse).Days()),
        ];
}

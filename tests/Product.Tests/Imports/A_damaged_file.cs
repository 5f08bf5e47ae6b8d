using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Rep.Formats.Tables;
using Rep.Operations.Care;
using Rep.Operations.Commercial;
using Rep.Simulator.Books;
using Rep.Storage;
using static Rep.Tests.Billing.Wires;

namespace Rep.Tests.Imports;

/// <summary>
/// Fuzzes the readers through the real <c>rep import</c>, in 512 MB of heap.
/// REP_FUZZ_FILES says how many damaged copies to make of each file.
/// </summary>
public partial class A_damaged_file
{
    private static readonly int Copies = int.Parse(
        Environment.GetEnvironmentVariable("REP_FUZZ_FILES") ?? "20",
        CultureInfo.InvariantCulture
    );

    private static readonly string[] Oddities =
    [
        "",
        " ",
        "-",
        "-1",
        "0",
        "99999999999999999999999999999999",
        "9999999999999999",
        "1e308",
        "0.00000000000000000000000000001",
        "NaN",
        "00000000",
        "99991231",
        "00010101",
        "0001-01-01",
        "9999-12-31",
        "02/30/2026",
        "25:61",
        "\"",
        "\0",
        "\u202e",
        "null",
        "[]",
        "{}",
        "~",
        "*",
        "\n",
        new('9', 400),
        new('x', 70_000),
        new('[', 5000),
    ];

    [Fact]
    public async Task of_our_own_making_is_refused_clearly_or_read()
    {
        using var place = new Scratch();
        var book = new SimulatedBook(new BookOptions(6, TestBook.Date("2026-03-31")) { Months = 2, Misbehaves = true });
        string[] texts =
        [
            Setup(),
            Account("balance=10.50", "deposit=100", "end=2026-03-01", "phone=214-555-0100"),
            Intervals("2026-01-02", 1, _ => 0.25m),
            Lse("2026-01-02", 2, _ => 0.25m),
            "account,date,amount,reference\nA0000001,2026-03-01,10.00,R1\n",
            "county,from,to\nHarris,2026-01-01,2026-01-03\n",
            "account,protection,from,to\nA0000001,critical-care,2026-01-01,2026-12-31\n",
            "account,eligible from,eligible to\nA0000001,2026-01-01,2026-12-31\n",
            "utility,shape,month,day type,hour ending,kwh\n222222222,SC1,1,weekday,1,0.6\n",
            $"esiid,taxes,from,to,number,percent\n{Point},SALES,2026-01-01,2026-12-31,C1,100\n",
            $"date,expires,tdsp,zone,loadFactor,start,term,fromKwh,belowKwh,price\n2026-03-31,2026-04-01,{Tdsp},LZ_NORTH,low,2026-05,12,0,100000,0.071\n",
            "DeliveryDate,HourEnding,AncillaryType,Quantity,DSTFlag\n03/01/2026,01:00,REGUP,412.5,N\n",
            "account,solarBank,expires,paidOut\nA0000001,25.10,2027-01-01,no\n",
        ];
        var written = book.WriteSetup(place.Folder);
        await place.Rep("init", "--sandbox", "--today", "2026-03-31");
        await place.Rep(["import", .. written]);
        await Survives(
            place,
            [
                .. texts.Select(Encoding.UTF8.GetBytes),
                .. written
                    .Concat(book.WriteMarket(place.Folder, book.Opens, TestBook.Date("2026-03-31")))
                    .Select(File.ReadAllBytes),
            ]
        );
    }

    /// <summary>
    /// The smallest file of each kind that the demo imports, with a book that knows what they are about.
    /// </summary>
    [Fact]
    public async Task of_each_kind_in_the_demo_is_refused_clearly_or_read()
    {
        using var place = new Scratch();
        await place.Rep("demo", "--accounts", "12", "--no-serve");
        var samples = new List<byte[]>();
        await using (var database = Database.At(place.Data, connection: null))
        {
            var hashes = await database.Query<string>(
                $"SELECT hash, min(size) FROM files WHERE hash IN (SELECT hash FROM file_chunks) GROUP BY kind"
            );
            foreach (var hash in hashes)
            {
                using var start = new MemoryStream();
                await database.CopyFile(hash, start, length: 8000);
                samples.Add(start.ToArray());
            }
        }

        Assert.InRange(samples.Count, 20, 60);
        await Survives(place, [.. samples]);
    }

    [Theory]
    [InlineData(
        "esiid,zip,loadZone,loadProfile,class,yearlyKwh,moveIn\n10443720000000001,75201,LZ_NORTH,BUSMEDLF_NCENT,commercial,60000,no\n"
    )]
    [InlineData("account,amount,esiid\nA0000001,-10.50,10443720000000001\nA0000002,3,\n")]
    public void that_lists_meters_or_accounts_is_refused_clearly_or_read(string sound)
    {
        var dice = new Random(1);
        var faults = Enumerable
            .Range(0, Copies * 50)
            .Select(_ => InputFile.Of("list.csv", Encoding.Latin1.GetBytes(Damage(sound, dice))))
            .Select(file =>
                Record.Exception(() => sound.StartsWith("esiid") ? MeterList.Read("Q1", file) : BulkChanges.Read(file))
            )
            .ToList();

        Assert.All(faults, fault => Assert.True(fault is null or InputFault, fault?.ToString()));
        Assert.Contains(null, faults);
        Assert.Contains(faults, fault => fault is InputFault);
    }

    [SkippableFact]
    public async Task from_the_market_or_a_bank_is_refused_clearly_or_read()
    {
        using var place = new Scratch();
        var samples = "bai nacha x12/texas ercot smart-meter-texas intervals"
            .Split(' ')
            .SelectMany(folder => Directory.GetFiles(Needs.Shared($"data/{folder}")))
            .Append(Needs.Shared("data/green-button/TestGBDataHourlyNineDaysBinnedDaily.xml"))
            .Order(StringComparer.Ordinal);
        await place.Rep("init", "--sandbox", "--today", "2026-03-31");
        await Survives(
            place,
            [
                .. samples.Select(file =>
                    File.ReadAllBytes(file)
                        .Take(file.EndsWith("Daily.xml", StringComparison.Ordinal) ? 100_000 : 20_000)
                        .ToArray()
                ),
            ]
        );
    }

    private static async Task Survives(Scratch place, byte[][] samples)
    {
        var dice = new Random(1);
        var folder = Directory.CreateDirectory(Path.Combine(place.Folder, "damaged")).FullName;
        foreach (var (i, sample) in samples.Index())
        {
            for (var copy = 0; copy < Copies; copy++)
                await File.WriteAllBytesAsync(
                    Path.Combine(folder, $"{i}-{copy}"),
                    Encoding.Latin1.GetBytes(Damage(Encoding.Latin1.GetString(sample), dice))
                );
        }

        var ran = await place.Run(
            Needs.Program("timeout"),
            $"{Copies * 30}",
            "env",
            "DOTNET_GCHeapHardLimit=0x20000000",
            Scratch.Executable,
            "import",
            "--esiid",
            Point,
            folder
        );

        var faults = ran
            .Errors.Split('\n')
            .Where(line =>
                line.Contains("Rep failed", StringComparison.Ordinal)
                || line.Contains("was read no further", StringComparison.Ordinal)
                || line.Contains("is parked", StringComparison.Ordinal)
            );
        Assert.True(!faults.Any(), string.Join('\n', faults.Select(line => line[..Math.Min(line.Length, 600)])));
        Assert.Equal(1, ran.Status);
        Assert.Matches(@"applied [1-9]\d*, duplicate \d+, refused [1-9]", ran.Output);
        await place.Rep("verify");
    }

    private static string Damage(string text, Random dice)
    {
        for (var wounds = dice.Next(1, 4); wounds > 0 && text.Length > 0; wounds--)
        {
            var at = dice.Next(text.Length);
            var values = Values().Matches(text);
            var span = Math.Min(dice.Next(1, 200), text.Length - at);
            var value = values.Count > 0 ? values[dice.Next(values.Count)] : Match.Empty;
            text = dice.Next(10) switch
            {
                0 => text[..at],
                1 => text.Remove(at, span),
                2 => text.Insert(at, text.Substring(at, span)),
                3 => text.Remove(at, 1).Insert(at, $"{(char)dice.Next(256)}"),
                4 => text.Remove(value.Index, value.Length).Insert(value.Index, new string('9', value.Length)),
                _ => text.Remove(value.Index, value.Length).Insert(value.Index, Oddities[dice.Next(Oddities.Length)]),
            };
        }

        return text;
    }

    [GeneratedRegex(@"[0-9][0-9./:-]*")]
    private static partial Regex Values();
}

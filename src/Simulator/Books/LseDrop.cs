using System.Globalization;
using System.Text.Unicode;

namespace Rep.Simulator.Books;

/// <summary>The LSE files that the TDSPs send for one day, each made when its first record comes.</summary>
public sealed class LseDrop(string folder, LocalDate day) : IDisposable
{
    private const int RecordsInFile = 50_000;
    private const int LoadChannel = 4;
    private const int GenerationChannel = 1;

    private readonly string date = BookTables.Day(day).Replace("-", "");
    private readonly string sent = $"{BookTables.Day(day.PlusDays(1)).Replace("-", "")}061500";
    private readonly Dictionary<string, (FileStream File, int Records)> open = [];
    private readonly byte[] buffer = new byte[4096];

    public List<string> Paths { get; } = [];

    /// <summary>The files for some days, of whatever part of them each cycle covers. Returns their paths.</summary>
    public static List<string> Write(string folder, DateInterval days, IEnumerable<BillingCycle> cycles)
    {
        var drops = days.ToDictionary(day => day, day => new LseDrop(folder, day));
        foreach (var cycle in cycles)
        {
            var totals = cycle.Totals;
            foreach (
                var day in days.Intersection(new(totals.Start, totals.End.PlusDays(-1)))
                    ?? Enumerable.Empty<LocalDate>()
            )
                drops[day].Add(cycle.Customer, totals);
        }

        foreach (var drop in drops.Values)
            drop.Dispose();
        return [.. drops.Values.SelectMany(drop => drop.Paths)];
    }

    /// <param name="totals">The read of the period that the day is in.</param>
    public void Add(Customer customer, Reading totals)
    {
        Write(customer, LoadChannel, DailyIntervals.Load(customer.Dice, totals, day));
        if (totals.ExportedKwh > 0)
            Write(customer, GenerationChannel, DailyIntervals.Export(totals, day));
    }

    public void Dispose()
    {
        foreach (var (file, _) in open.Values)
            file.Dispose();
    }

    private void Write(Customer customer, int channel, int[] wattHours)
    {
        var tdsp = customer.Town.Tariff.Tdsp.Duns;
        Utf8.TryWrite(
            buffer,
            CultureInfo.InvariantCulture,
            $"""
            00000001,{customer.EsiId},{channel},{date}000000,{date}235959,Y,N
            00000002,0,0,1,,0,,900,01,1,-1,0.0,0.0,CST
            00000003,{customer.Number:0000000}{date}{channel}
            00000004,{sent},M
            00000030,ATTRIBUTE_VALUE_PAIRS,MRE={tdsp},Sender={tdsp},Receiver=183529049,REP={SetupFile.Retailer.Duns}
            """,
            out var length
        );

        // A meter that was not heard from has its day estimated.
        var isEstimated = customer.Book.Misbehaves && customer.Dice.For("unheard").For(day.DayOfYear).Chance(0.005);
        for (var i = 0; i < wattHours.Length; i++)
        {
            if (i % 4 == 0)
            {
                buffer[length++] = (byte)'\n';
                length += Digits(10_000_000 + (i / 4), length);
            }

            // The leading 1 of the thousandths keeps their zeros, and gives way to the point.
            buffer[length++] = (byte)',';
            length += Digits(wattHours[i] / 1000, length);
            Digits(1000 + (wattHours[i] % 1000), length);
            buffer[length] = (byte)'.';
            (isEstimated ? ",E,"u8 : ",A,"u8).CopyTo(buffer.AsSpan(length + 4));
            length += 7;
        }

        buffer[length++] = (byte)'\n';
        FileOf(tdsp).Write(buffer, 0, length);
    }

    private int Digits(int number, int place)
    {
        number.TryFormat(buffer.AsSpan(place), out var length, provider: CultureInfo.InvariantCulture);
        return length;
    }

    private FileStream FileOf(string tdsp)
    {
        if (!open.TryGetValue(tdsp, out var current) || current.Records == RecordsInFile)
        {
            current.File?.Dispose();
            Paths.Add(Path.Combine(folder, $"{tdsp}IntervalData{sent}{Paths.Count + 1:000}.lse"));
            current = (File.Create(Paths[^1], 1 << 16), 0);
        }

        open[tdsp] = (current.File, current.Records + 1);
        return current.File;
    }
}

using Rep.Formats.Market;
using Rep.Formats.Tables;

namespace Rep.Formats.Wholesale;

/// <summary>One day of one series of loss factors, as a fraction for each quarter hour.</summary>
/// <param name="Tdsp">Its DUNS number. Null for transmission, and for a wires company that we do not know.</param>
public sealed record LossDay(
    string LossCode,
    string? Tdsp,
    LocalDate Day,
    bool IsForecast,
    IReadOnlyList<decimal> Rates
);

/// <summary>ERCOT's workbook of transmission and distribution loss factors, actual and forecast.</summary>
public static class LossWorkbook
{
    private static readonly QuarterHourColumns Intervals = new(n => $"INTV{n}");

    public static TableKind Kind { get; } =
        new(
            "ERCOT's loss factors",
            ["SAVERECORDER", "STARTTIME", Intervals.Names[0]],
            [.. Intervals.Names.Skip(1), "TDSPNAME", "LOSSCODE", "LSTIME"]
        )
        {
            Dates = DateOrder.MonthFirst,
            Daily = true,
        };

    public static IEnumerable<LossDay> Read(Table table, Action<InputFault> refuse) => table.Read(DayOf, refuse);

    private static LossDay DayOf(TableRow row)
    {
        var day = row.Day("STARTTIME");
        var rates = Intervals.Read(row, day);
        if (Array.FindIndex(rates, rate => rate is < 0 or >= LossFactors.Highest) is >= 0 and var wrong)
            throw row.Fault(Intervals.Names[wrong], "A loss factor here is a fraction below 0.3.");

        var name = row.Header.Row.Sheet ?? row.Table.File.Name;
        var isForecast =
            name.Contains("forecast", StringComparison.OrdinalIgnoreCase)
            || row.Text("SAVERECORDER").StartsWith("FOR", StringComparison.OrdinalIgnoreCase);
        return row.IsEmpty("TDSPNAME") && row.IsEmpty("LOSSCODE")
            ? new(LossFactor.Transmission, null, day, isForecast, rates)
            : new(row.Text("LOSSCODE").ToUpperInvariant(), DunsOf(row.Text("TDSPNAME")), day, isForecast, rates);
    }

    private static string? DunsOf(string name)
    {
        var key = PlainText.Key(name).Replace("texasnewmexico", "tnmp", StringComparison.Ordinal);
        return name.All(char.IsAsciiDigit)
            ? name
            : Tdsp.All.FirstOrDefault(tdsp => key.StartsWith(PlainText.Key(tdsp.Name), StringComparison.Ordinal))?.Duns;
    }
}

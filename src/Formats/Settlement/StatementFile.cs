using System.Globalization;
using Rep.Formats.Tables;
using Rep.Formats.Wholesale;

namespace Rep.Formats.Settlement;

/// <param name="Amount">The whole day.</param>
/// <param name="Billed">The change from the run before.</param>
/// <param name="Intervals">In order. Empty if only the day is given.</param>
public sealed record StatedCharge(string Code, decimal Amount, decimal Billed, IReadOnlyList<decimal> Intervals);

/// <summary>A settlement statement, by ERCOT's schema <c>Statements.xsd</c>. Amounts are owed to ERCOT.</summary>
public sealed record StatementFile
{
    public required string Id { get; init; }

    /// <summary>The DUNS number of the scheduling entity.</summary>
    public required string Account { get; init; }

    public required bool IsDayAhead { get; init; }

    /// <summary>In ERCOT's words, such as Initial.</summary>
    public required string Type { get; init; }

    public required int Channel { get; init; }

    public required LocalDate Day { get; init; }

    public required LocalDate Issued { get; init; }

    public required IReadOnlyList<StatedCharge> Charges { get; init; }

    public static bool Recognises(InputFile file) => XmlFile.RootOf(file) == "Statement";

    /// <exception cref="InputFault">It is cut short or does not add up, and is refused whole.</exception>
    public static StatementFile Read(InputFile file)
    {
        var root = SettlementXml.Load(file);
        var head = root.One("AccountSection");
        var day = head.Date("OperatingDay");
        var channel = head.Number("Channel");
        if (channel is < 0 or > 1000 || !decimal.IsInteger(channel))
            throw head.One("Channel").Fault("Channel is not a whole number from 0 to 1,000.");

        var charges = root.One("DataSection")
            .All("ChargeType")
            .Select(charge => ChargeOf(charge, day, channel))
            .ToList();
        var totals = root.One("Summary").One("CurrentDollars");
        totals.Prove("StatementTotal", charges.Sum(charge => charge.Amount), "the charges");
        totals.Prove("NetAmount", charges.Sum(charge => charge.Billed), "the charges' BillAmounts");
        return new()
        {
            Id = head.Text("StatementID"),
            Account = head.Text("AccountID"),
            IsDayAhead = IsOfDayAheadMarket(head),
            Type = head.Text("StatementType"),
            Channel = (int)channel,
            Day = day,
            Issued = head.Date("BatchDate"),
            Charges = [.. charges.GroupBy(charge => charge.Code).Select(code => code.Aggregate(Add))],
        };
    }

    private static bool IsOfDayAheadMarket(SettlementXml head) =>
        PlainText.Key(head.Text("MarketType")) switch
        {
            "dam" or "dayahead" => true,
            "rtm" or "realtime" => false,
            _ => throw head.One("MarketType").Fault("MarketType is neither DAM nor RTM."),
        };

    private static StatedCharge ChargeOf(SettlementXml charge, LocalDate day, decimal channel)
    {
        var code = charge.Text("AmountCode").ToUpperInvariant();
        var intervals = IntervalsOf(charge, code, day);

        // The earlier runs are listed beside this one.
        var runs = charge.All("BillingDetails").Where(run => run.Has("Amount")).ToList();
        if (runs.Count == 0)
            return new(code, Cents(intervals.Sum()), Cents(intervals.Sum()), intervals);

        var current = runs.FindLast(run => run.Number("SaveChannel") == channel)
            ?? throw charge.Fault($"{code} has no BillingDetails for this statement's channel, {channel}.");
        var amount = current.Number("Amount");
        if (intervals.Count > 0)
            current.Prove(
                "Amount",
                intervals.Sum(),
                $"the intervals of {code}",
                slack: 0.005m * intervals.Count(value => value != Cents(value))
            );

        var before = runs.Where(run => run.Number("SaveChannel") < channel).MaxBy(run => run.Number("SaveChannel"));
        var billed = current.Has("BillAmount")
            ? current.Number("BillAmount")
            : amount - (before?.Number("Amount") ?? 0);
        return new(code, Cents(amount), Cents(billed), intervals);
    }

    private static List<decimal> IntervalsOf(SettlementXml charge, string code, LocalDate day)
    {
        var values = new SortedDictionary<int, decimal>();
        foreach (var interval in charge.All("Interval"))
        {
            var isNumbered = int.TryParse(interval.Attribute("NUM"), CultureInfo.InvariantCulture, out var number);
            if (!isNumbered || !values.TryAdd(number, interval.Number("IntervalValue")))
                throw interval.Fault($"An interval of {code} has no NUM, or the same as another.");
        }

        if (charge.Has("NumberOfIntervals") && charge.Number("NumberOfIntervals") != values.Count)
            throw charge.Fault(
                $"{code} should have {charge.Number("NumberOfIntervals")} intervals, and has {values.Count}."
            );

        var quarters = CentralTime.QuarterHoursIn(day);
        var fitsTheDay = values.Count <= 1 || values.Count == quarters || values.Count == quarters / 4;
        if (!fitsTheDay || !values.Keys.SequenceEqual(Enumerable.Range(1, values.Count)))
            throw charge.Fault(
                $"The {values.Count} intervals of {code} are not the day's {quarters} quarter hours, or its hours."
            );

        return [.. values.Values];
    }

    /// <summary>A code may come once for each settlement point.</summary>
    private static StatedCharge Add(StatedCharge one, StatedCharge other) =>
        new(
            one.Code,
            one.Amount + other.Amount,
            one.Billed + other.Billed,
            one.Intervals.Count == other.Intervals.Count ? [.. one.Intervals.Zip(other.Intervals, decimal.Add)] : []
        );

    private static decimal Cents(decimal dollars) => Math.Round(dollars, 2, MidpointRounding.AwayFromZero);
}

using System.Globalization;
using Rep.Formats.Languages;
using Rep.Formats.Pdf;

namespace Rep.Formats.Billing;

/// <summary>Each period's reads and lines, then whatever belongs to no period.</summary>
internal sealed class BillCharges(PrintedBill bill, Flow flow)
{
    private static readonly Column[] Facts = [new(130), new(392)];
    private static readonly Column[] Reads =
    [
        new(122),
        new(125, Align.Right),
        new(125, Align.Right),
        new(70, Align.Right),
        new(80, Align.Right),
    ];
    private static readonly Column[] Charges =
    [
        new(262),
        new(95, Align.Right),
        new(80, Align.Right),
        new(85, Align.Right),
    ];
    private static readonly Column[] Titled = [new(437), new(85, Align.Right)];
    private static readonly Ink Head = new(8, Ink.Navy, Bold: true);

    private readonly Wording words = flow.Words;

    public void Draw()
    {
        foreach (var period in bill.Periods)
        {
            if (bill is { Template: PrintedBill.Summary, Residential: false })
                DrawClosely(period);
            else
                DrawPeriod(period);
        }

        DrawApart(words.Say("Other charges and credits"), bill.OtherLines);
        DrawApart(words.Say("Adjustments since your last bill"), bill.Adjustments);
        DrawApart(words.Say("Not due now"), bill.NotAsked);
    }

    private void DrawPeriod(PrintedPeriod period)
    {
        flow.Need(150);
        flow.Heading(
            period.Reverses is { } number ? words.Say("Canceled charges from bill {0}", number)
            : period.Adjustment ? words.Say("Adjustment of earlier usage")
            : words.Say("Service details")
        );
        foreach (var (label, value) in FactsOf(period))
        {
            flow.Row(Facts, new Cell(label, Ink.Body with { Colour = Ink.Grey }), value);
            flow.Y -= 3;
        }
        flow.Y += 10;

        DrawMeters(period);
        DrawLines(period.Lines, words.Say("Total for this period"), grouped: true);
        if (period is { Reverses: null, AverageCents: { } cents, Unit: "kWh" })
            flow.Paragraph(
                $"{BillNotices.AveragePrice(words)}: {Wording.Cents(cents)} {words.Say("per")} kWh",
                Ink.Body,
                indent: 6
            );
        flow.Y += 8;
        if (period.Bank is { } bank)
            DrawBank(bank);
    }

    /// <summary>The same facts and lines in a third of the room.</summary>
    private void DrawClosely(PrintedPeriod period)
    {
        var small = Ink.Body with { Size = 7.5 };
        var title = period.Reverses is { } number ? $"{words.Say("Canceled charges from bill {0}", number)}: " : "";
        var reads = period.Meters.Select(meter =>
            $"{words.Say("Meter")} {meter.Number}: {Read(meter.PreviousRead, meter.From ?? period.Start)} – {Read(meter.CurrentRead, meter.To ?? period.End)} × {Wording.Number(meter.Multiplier)}"
        );
        string[] average = period is { Reverses: null, AverageCents: { } cents, Unit: "kWh" }
            ? [$"{BillNotices.AveragePrice(words)}: {Wording.Cents(cents)} {words.Say("per")} kWh"]
            : [];
        var facts = FactsOf(period)
            .Skip(1)
            .Select(fact => $"{fact.Label}: {fact.Value.Text}")
            .Concat(reads)
            .Concat(average);

        flow.Need(Math.Min(62 + (period.Lines.Count * small.Leading), 400));
        flow.Band(
            Titled,
            Ink.Strong,
            title + period.ServiceAddress.ReplaceLineEndings(", "),
            Wording.Dollars(period.Lines.Sum(line => line.Amount))
        );
        flow.Y += 2;
        flow.Paragraph(string.Join("  ·  ", facts), small with { Colour = Ink.Grey }, after: 2, indent: 6);
        foreach (var line in period.Lines.OrderBy(line => line.Group))
        {
            flow.Row(Charges, [.. CellsOf(line).Select(cell => cell with { Ink = small })]);
            flow.Y -= 4;
        }

        flow.Y += 8;
        if (period.Bank is { } bank)
            DrawBank(bank);
    }

    private Cell[] CellsOf(PrintedLine line) =>
        [
            words.ChargeName(line.Label) + (line.Working is null ? "" : $"\n{line.Working}"),
            Quantity(line),
            Price(line),
            Wording.Dollars(line.Amount),
        ];

    private void DrawBank(PrintedBank bank)
    {
        (string Label, decimal Amount)[] figures =
        [
            (words.Say("Brought forward"), bank.BroughtForward),
            (words.Say("Earned"), bank.Earned),
            (words.Say("Used"), -bank.Used),
            (words.Say("Lapsed"), -bank.Lapsed),
            .. bank.PaidOut > 0 ? [(words.Say("Paid out"), -bank.PaidOut)] : Array.Empty<(string, decimal)>(),
            (words.Say("Left"), bank.Left),
        ];
        var columns = Array.ConvertAll(figures, _ => new Column(Sheet.Width / figures.Length, Align.Right));
        flow.Need(90);
        flow.Heading(words.Say("Your solar bank"));
        flow.Band(columns, Head, [.. figures.Select(figure => figure.Label)]);
        flow.Row(columns, [.. figures.Select(figure => new Cell(Wording.Dollars(figure.Amount), Ink.Strong))]);
        flow.Y += 12;
    }

    private IEnumerable<(string Label, Cell Value)> FactsOf(PrintedPeriod period)
    {
        var start = words.Date(period.Start);
        var end = words.Date(period.End);
        var days = Period.DaysBetween(period.Start, period.End);
        yield return (words.Say("Service address"), period.ServiceAddress.ReplaceLineEndings(", "));
        yield return (bill.Texas ? "ESI ID" : words.Say("Utility account"), period.EsiId);
        yield return (
            words.Say("Service period"),
            days == 1
                ? words.Say("{0} to {1} (1 day)", start, end)
                : words.Say("{0} to {1} ({2} days)", start, end, days)
        );
        yield return (
            words.Say("Usage"),
            $"{Wording.Number(period.Quantity)} {period.Unit} ({(period.Estimated ? words.Say("estimated") : words.Say("actual"))})"
        );
        if (period.Spread)
            yield return (
                words.Say("Usage by hour"),
                words.Say(
                    "Your meter's interval data did not match its read, so the read was spread over the hours by your own pattern of use in this period."
                )
            );
        if (period.ThermFactor is { } factor)
            yield return (words.Say("Therms per CCF"), factor.ToString("0.######", CultureInfo.InvariantCulture));
        if (period.DemandKw is { } demand)
            yield return (words.Say("Peak demand"), $"{Wording.Number(demand)} {period.DemandUnit}");
        if (period.ExportedKwh is { } exported)
            yield return (words.Say("Sent to the grid"), $"{Wording.Number(exported)} kWh");
        if (period.FreeDays.Count > 0)
            yield return (
                words.Say("Your free days"),
                new Cell(string.Join(", ", period.FreeDays.Select(words.DayAndMonth)), Ink.Strong)
            );
        if (period.Plan is { } plan)
            yield return ("Plan", plan);
        if (period.ContractEnds is { } ends)
            yield return (words.Say("Contract end date"), words.LongDate(ends));
        if (period.OutagePhone is { } phone)
            yield return (period.OutageLabel(words), new Cell($"{phone} {period.Utility}", Ink.Strong));
    }

    private void DrawMeters(PrintedPeriod period)
    {
        if (period.Meters.Count == 0)
            return;

        Table(() =>
            flow.Band(
                Reads,
                Head,
                words.Say("Meter"),
                words.Say("Previous meter read"),
                words.Say("Current meter read"),
                words.Say("Multiplier"),
                period.MeterUnit ?? period.Unit
            )
        );
        foreach (var meter in period.Meters)
        {
            flow.Row(
                Reads,
                meter.Estimated ? $"{meter.Number} ({words.Say("estimated")})" : meter.Number,
                Read(meter.PreviousRead, meter.From ?? period.Start),
                Read(meter.CurrentRead, meter.To ?? period.End),
                Wording.Number(meter.Multiplier),
                Wording.Number(meter.Quantity)
            );
        }
        flow.Continuation = null;
        flow.Y += 8;
    }

    private string Read(decimal? read, LocalDate date) =>
        read is { } dials ? $"{Wording.Number(dials)} ({words.Date(date)})" : words.Date(date);

    private void DrawApart(string heading, IReadOnlyList<PrintedLine> lines)
    {
        if (lines.Count == 0)
            return;
        flow.Need(90);
        flow.Heading(heading);
        DrawLines(lines, "Total", grouped: false);
        flow.Y += 8;
    }

    private void DrawLines(IReadOnlyList<PrintedLine> lines, string total, bool grouped)
    {
        Table(() =>
            flow.Band(
                Charges,
                Head,
                words.Say("Description"),
                words.Say("Quantity"),
                words.Say("Price"),
                words.Say("Amount")
            )
        );
        foreach (var group in lines.GroupBy(line => line.Group).OrderBy(group => group.Key))
        {
            if (grouped)
            {
                flow.Need(36);
                flow.Row(Charges, new Cell(Title(group.Key), Ink.Strong with { Colour = Ink.Teal }));
            }
            foreach (var line in group)
            {
                flow.Row(Charges, CellsOf(line));
                flow.Y -= 1.5;
            }
            flow.Y += 3;
        }
        flow.Band(Charges, Ink.Strong, total, "", "", Wording.Dollars(lines.Sum(line => line.Amount)));
        flow.Continuation = null;
        flow.Y += 6;
    }

    private void Table(Action heads)
    {
        flow.Need(56);
        heads();
        flow.Continuation = heads;
    }

    private string Title(LineGroup group) =>
        group switch
        {
            LineGroup.Energy => words.Say("Energy"),
            LineGroup.Delivery => words.ChargeName(bill.Texas ? "TDU Delivery Charges" : "Delivery Charges"),
            LineGroup.Other => words.Say("Other charges and credits"),
            _ => words.Say("Taxes and assessments"),
        };

    private string Quantity(PrintedLine line) =>
        line.Quantity is not { } quantity ? ""
        : line.Group == LineGroup.Tax ? Wording.Dollars(quantity)
        : $"{Wording.Number(quantity)} {(line.Unit == "days" ? words.Say("days") : line.Unit)}".TrimEnd();

    private static string Price(PrintedLine line) =>
        line.Price is not { } price ? ""
        : line.Group == LineGroup.Tax ? price.ToString("0.####%", CultureInfo.InvariantCulture)
        : Wording.Price(price);
}

using Rep.Formats.Languages;
using Rep.Formats.Pdf;

namespace Rep.Formats.Billing;

/// <summary>A summary bill's table: one row for each meter and period.</summary>
internal static class MeterTable
{
    private static readonly Column[] Columns =
    [
        new(104),
        new(118),
        new(92),
        new(50, Align.Right),
        new(36, Align.Right),
        new(66, Align.Right),
        new(56, Align.Right),
    ];
    private static readonly Ink Head = new(8, Ink.Navy, Bold: true);
    private static readonly Ink Small = Ink.Body with { Size = 7 };

    public static void Draw(PrintedBill bill, Flow flow)
    {
        var words = flow.Words;
        var unit = bill.Periods.Select(period => period.Unit).Distinct().ToList() is [var only] ? only : null;
        flow.Heading(words.Say("Your meters"));
        flow.Continuation = () =>
            flow.Band(
                Columns,
                Head,
                bill.Texas ? "ESI ID" : words.Say("Utility account"),
                words.Say("Service address"),
                words.Say("Service period"),
                unit ?? words.Say("Usage"),
                "kW",
                words.Say("Charges"),
                words.Say("Taxes")
            );
        flow.Continuation();
        foreach (var period in bill.Periods)
        {
            var address = period.ServiceAddress.ReplaceLineEndings(", ");
            Row(
                period.EsiId,
                period.Reverses is { } number ? $"{address} ({words.Say("Bill {0} cancelled", number)})" : address,
                $"{words.Date(period.Start)}–{words.Date(period.End)}",
                Wording.Number(Used(period)) + (unit is null ? $" {period.Unit}" : ""),
                period.DemandKw is { } demand ? Wording.Number(demand) : "",
                period.Lines
            );
        }

        if (bill.OtherLines.Count > 0)
            Row("", words.Say("Other charges and credits"), "", "", "", bill.OtherLines);

        flow.Continuation = null;
        var used = unit is null ? "" : Wording.Number(bill.Periods.Sum(Used));
        flow.Band(Columns, Head, ["Total", "", "", used, "", .. Amounts([.. bill.NewLines()])]);
        flow.Y += 14;

        void Row(
            string point,
            string address,
            string days,
            string usage,
            string demand,
            IReadOnlyList<PrintedLine> lines
        )
        {
            string[] cells = [point, address, days, usage, demand, .. Amounts(lines)];
            flow.Row(Columns, [.. cells.Select(text => new Cell(text, Small))]);
            flow.Sheet.Rule(flow.Y - 0.5);
        }
    }

    private static decimal Used(PrintedPeriod period) => period.Reverses is null ? period.Quantity : -period.Quantity;

    private static string[] Amounts(IReadOnlyList<PrintedLine> lines)
    {
        var taxes = lines.Where(line => line.Group == LineGroup.Tax).Sum(line => line.Amount);
        return [Wording.Dollars(lines.Sum(line => line.Amount) - taxes), Wording.Dollars(taxes)];
    }
}

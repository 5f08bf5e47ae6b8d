using Rep.Formats.Languages;
using Rep.Formats.Pdf;

namespace Rep.Formats.Billing;

/// <summary>Thirteen months of usage, so that this month stands opposite the same month last year.</summary>
internal static class UsageChart
{
    private const int Months = 13;

    public static void Draw(
        Flow flow,
        IReadOnlyList<PrintedUsage> history,
        string unit,
        double x,
        double y,
        double height
    )
    {
        if (history.Count == 0)
            return;

        var sheet = flow.Sheet;
        var words = flow.Words;
        var byMonth = history.ToLookup(usage => usage.Month.With(DateAdjusters.StartOfMonth), usage => usage.Quantity);
        var latest = byMonth.Max(month => month.Key);
        var months = Enumerable.Range(1 - Months, Months).Select(latest.PlusMonths).ToList();
        var peak = Math.Max(1, months.Max(month => byMonth[month].Sum()));
        var slot = (Sheet.Right - x) / Months;
        var floor = y + height - 19;
        var tallest = height - 52;
        var label = Ink.Small with { Size = 6.5 };

        sheet.Text(words.Say("Usage by month ({0})", unit), Ink.Heading, x, y, Sheet.Right - x);
        foreach (var (index, month) in months.Index())
        {
            var left = x + index * slot;
            if (byMonth.Contains(month))
            {
                var quantity = byMonth[month].Sum();
                var bar = tallest * (double)(Math.Max(0, quantity) / peak);
                sheet.Fill(month == latest ? Ink.Teal : Ink.Line, left + 3, floor - bar, slot - 6, bar);
                sheet.Text(
                    Wording.Number(Math.Round(quantity, MidpointRounding.AwayFromZero)),
                    label with
                    {
                        Size = 6,
                    },
                    left + 1,
                    floor - bar - 10,
                    slot - 2,
                    Align.Centre
                );
            }
            sheet.Text(words.ShortMonth(month), label, left, floor + 2, slot, Align.Centre);
            if (index == 0 || month.Month == 1)
                sheet.Text($"{month.Year}", label, left, floor + 10, slot, Align.Centre);
        }
        sheet.Rule(floor, x, Sheet.Right - x);
    }
}

using Rep.Formats.Languages;
using Rep.Formats.Pdf;

namespace Rep.Formats.Billing;

/// <summary>
/// A bill's first page: what is due and when, how that came about, whom to call, and the stub. It never overflows.
/// </summary>
internal sealed class BillFront(PrintedBill bill, Flow flow)
{
    private const double SummaryWidth = 235;

    private readonly Sheet sheet = flow.Sheet;
    private readonly Wording words = flow.Words;
    private readonly List<PrintedPeriod> billed =
    [
        .. bill.Periods.Where(period => period is { Reverses: null, Adjustment: false }),
    ];

    public void Draw()
    {
        var title =
            bill.IsStatement ? words.Say("Your prepaid statement")
            : bill.Final ? words.Say("Final bill")
            : bill.Periods.All(period => period.Unit == "kWh") ? words.Say("Your electricity bill")
            : bill.Periods.All(period => period.Unit == "therms") ? words.Say("Your gas bill")
            : words.Say("Your energy bill");
        bill.Retailer.Draw(
            flow,
            title,
            (words.Say("Account number"), bill.Account),
            (words.Say("Bill number"), bill.Number),
            (words.Say("Bill date"), words.Date(bill.Date))
        );

        var y = Math.Max(bill.Customer.Draw(sheet) + 6, 236);
        DrawAmountDue();
        DrawSummary(y);
        UsageChart.Draw(
            flow,
            bill.History,
            billed.FirstOrDefault()?.Unit ?? "kWh",
            x: Sheet.Left + SummaryWidth + 22,
            y,
            height: 404 - y
        );
        DrawFigures(416);
        DrawContacts(492);

        if (bill.IsStatement)
            return;

        new PaymentStub(bill.Retailer, bill.Customer, bill.Account, bill.AmountDue, bill.DueOn)
        {
            DoNotPay =
                bill.AmountDue <= 0 ? words.Say("No payment is due.")
                : bill.Autopay ? words.Say("Do not pay. Autopay will pay this bill on the due date.")
                : null,
            Gift = bill.Texas ? words.Say("Gift to bill assistance") : null,
        }.Draw(flow);
    }

    private void DrawAmountDue()
    {
        const double x = 345,
            y = 116,
            width = Sheet.Right - x,
            inner = width - 32;
        var white = new Ink(10, Ink.White);
        var label =
            bill.AmountDue < 0 ? words.Say("Credit balance")
            : bill.IsStatement ? words.Say("Balance")
            : words.Say("Amount due");
        var when =
            bill.IsStatement ? words.Say("At the meter read. This is not a bill.")
            : bill.AmountDue <= 0 ? words.Say("No payment is due")
            : bill.Autopay ? words.Say("Autopay on {0}", words.LongDate(bill.DueOn))
            : words.Say("Due by {0}", words.LongDate(bill.DueOn));

        sheet.Fill(Ink.Navy, x, y, width, 100, radius: 7);
        sheet.Text(label, white, x + 16, y + 12, inner);
        sheet.Text(
            Wording.Dollars(Math.Abs(bill.AmountDue)),
            new Ink(31, Ink.White, Bold: true),
            x + 16,
            y + 26,
            inner
        );
        sheet.Text(when, white with { Bold = true, Size = 11 }, x + 16, y + 72, inner);
    }

    private void DrawSummary(double y)
    {
        var taxes = bill.NewLines().Where(line => line.Group == LineGroup.Tax).Sum(line => line.Amount);
        List<(string, decimal)> rows =
        [
            (words.Say("Previous balance"), bill.PreviousBalance),
            (words.Say("Payments received"), -bill.Payments),
            (words.Say("Current charges"), bill.NewLines().Sum(line => line.Amount) - taxes),
            (words.Say("Taxes and assessments"), taxes),
        ];
        if (bill.Adjustments.Count > 0)
            rows.Insert(2, (words.Say("Adjustments"), bill.Adjustments.Sum(line => line.Amount)));

        if (bill.WithAgency != 0)
            rows.Add((words.Say("With a collection agency"), bill.WithAgency));
        if (bill.NotAsked.Count > 0)
        {
            var label = bill.NotAsked.Count == 1 ? bill.NotAsked[0].Label : words.Say("Not due now");
            rows.Add((label, bill.NotAsked.Sum(line => line.Amount)));
        }

        sheet.Text(words.Say("Account summary"), Ink.Heading, Sheet.Left, y);
        var step = Math.Min(24, (404 - y - 44) / rows.Count);
        y += 20;
        foreach (var (label, amount) in rows)
        {
            sheet.Rule(y, width: SummaryWidth);
            Pair(label, amount, Ink.Body, y + (step - Ink.Body.Leading) / 2);
            y += step;
        }
        sheet.Fill(Ink.Wash, Sheet.Left, y, SummaryWidth, 24);
        Pair(bill.IsStatement ? words.Say("Balance") : words.Say("Amount due"), bill.AmountDue, Ink.Heading, y + 4);
    }

    private void Pair(string label, decimal amount, Ink ink, double y)
    {
        sheet.Text(label, ink, Sheet.Left + 6, y, 130);
        sheet.Text(Wording.Dollars(amount), ink, Sheet.Left + 140, y, SummaryWidth - 146, Align.Right);
    }

    private void DrawFigures(double y)
    {
        var figures = Figures().Take(3).ToList();
        foreach (var (index, (figure, caption)) in figures.Index())
        {
            var width = (Sheet.Width - 9 * (figures.Count - 1)) / figures.Count;
            var x = Sheet.Left + index * (width + 9);
            sheet.Fill(Ink.Wash, x, y, width, 66, radius: 5);
            sheet.Text(figure, new Ink(15, Ink.Teal, Bold: true), x + 10, y + 6, width - 20);
            sheet.Block(caption, Ink.Small, x + 10, y + 28, width - 20, maxLines: 3);
        }
    }

    private IEnumerable<(string Figure, string Caption)> Figures()
    {
        foreach (var periods in billed.GroupBy(period => period.Unit))
        {
            var start = words.Date(periods.Min(period => period.Start));
            var end = words.Date(periods.Max(period => period.End));
            yield return (
                $"{Wording.Number(periods.Sum(period => period.Quantity))} {periods.Key}",
                periods.Any(period => period.Estimated)
                    ? words.Say("Estimated usage from {0} to {1}", start, end)
                    : words.Say("Used from {0} to {1}", start, end)
            );
        }
        if (bill.Plan is { Installment: > 0 } plan)
        {
            yield return (
                Wording.Dollars(plan.Installment),
                words.Say("Payment plan installment, included in the amount due")
            );
        }

        if (billed.Where(period => period.Bank is not null).GroupBy(period => period.EsiId).ToList() is [_, ..] banks)
            yield return (
                Wording.Dollars(banks.Sum(own => own.Last().Bank!.Left)),
                words.Say("Left in your solar bank, for later bills")
            );

        if (billed.Sum(period => period.FreeDays.Count) is > 0 and var freeDays)
        {
            var named = string.Join(
                ", ",
                billed.SelectMany(period => period.FreeDays).Distinct().Select(words.DayAndMonth)
            );
            yield return (words.Say("Free days: {0}", freeDays), named);
        }

        if (billed is [{ AverageCents: { } cents, Unit: "kWh" }])
            yield return ($"{Wording.Cents(cents)} {words.Say("per")} kWh", BillNotices.AveragePrice(words));
        if (bill.Savings is { ThisBill: > 0 } savings)
        {
            yield return (
                words.Say("{0} saved", Wording.Dollars(savings.ThisBill)),
                words.Say("On this bill, compared with {0}", savings.ComparedWith)
            );
        }
    }

    private void DrawContacts(double y)
    {
        const double width = 250,
            second = Sheet.Left + SummaryWidth + 22;
        var retailer = bill.Retailer;
        var strong = Ink.Strong with { Size = 10 };
        sheet.Text(words.Say("Questions: {0}", retailer.Phone), strong, Sheet.Left, y, width);
        sheet.Block(
            string.Join("  ·  ", new[] { retailer.Hours, retailer.Email, retailer.Website }.OfType<string>()),
            Ink.Small,
            Sheet.Left,
            y + 15,
            width,
            maxLines: 2
        );

        var wires = bill
            .Periods.Where(period => period.OutagePhone is not null)
            .DistinctBy(period => period.OutagePhone)
            .ToList();
        var phone = wires.FirstOrDefault()?.OutagePhone ?? retailer.Phone;
        var label = wires.FirstOrDefault()?.OutageLabel(words) ?? words.Say("Outages, 24 hours");
        sheet.Text($"{label}: {phone}", strong, second, y, Sheet.Right - second);
        var whose = wires.FirstOrDefault()?.Utility ?? "";
        if (wires.Count > 1)
            whose += "\n" + words.Say("Each address has its own number beside its charges.");
        sheet.Block(whose.Trim(), Ink.Small, second, y + 15, Sheet.Right - second, maxLines: 2);

        y += 42;
        sheet.Rule(y);
        y += 6;
        if (bill is { Texas: true, Residential: true })
        {
            // 16 TAC 25.479(c): these words, on the first page, in at least 12 points.
            y =
                sheet.Block(
                    words.Say(
                        "For more information about residential electric service please visit www.powertochoose.com"
                    ),
                    new Ink(12, Ink.Navy),
                    Sheet.Left,
                    y,
                    Sheet.Width,
                    maxLines: 2
                ) + 3;
        }
        sheet.Text(
            words.Say("Your meter reads, charges and messages follow on the next page."),
            Ink.Small,
            Sheet.Left,
            y
        );
    }
}

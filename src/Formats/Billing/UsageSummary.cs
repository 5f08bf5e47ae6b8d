using Rep.Formats.Languages;
using Rep.Formats.Pdf;

namespace Rep.Formats.Billing;

/// <param name="Charges">The recurring ones, before tax.</param>
public sealed record SummaryMonth(
    LocalDate Month,
    decimal Kwh,
    decimal Charges,
    decimal Fees,
    decimal Taxes,
    decimal? AverageCents
);

/// <summary>The Summary of Usage and Payment that a prepaid customer may ask for (16 TAC 25.498).</summary>
public sealed record UsageSummary(
    Letterhead Retailer,
    Addressee Customer,
    string Account,
    LocalDate Date,
    string Language
) : IPrintable
{
    private static readonly Column[] Figures = [new(112), .. Enumerable.Repeat(new Column(82, Align.Right), 5)];
    private static readonly Column[] Paid = [new(437), new(85, Align.Right)];
    private static readonly Ink Head = new(8, Ink.Navy, Bold: true);

    public required IReadOnlyList<string> Services { get; init; }
    public required IReadOnlyList<SummaryMonth> Months { get; init; }
    public required IReadOnlyList<(LocalDate Date, decimal Amount)> Payments { get; init; }

    public string Caption() => Wording.For(Language).Say("Summary of Usage and Payment");

    public void Draw(List<Sheet> document)
    {
        var words = Wording.For(Language);
        using var flow = new Flow(
            document,
            words,
            Retailer.Name,
            $"{words.Say("Account")} {Account}  ·  {words.Date(Date)}"
        );
        Retailer.Draw(
            flow,
            "",
            (words.Say("Account number"), Account),
            (words.Say("Date"), words.LongDate(Date)),
            (words.Say("Questions"), Retailer.Phone)
        );
        flow.Y = Math.Max(Customer.Draw(flow.Sheet) + 12, 222);
        flow.Paragraph(Caption(), new Ink(17, Ink.Navy, Bold: true), after: 4);
        foreach (var service in Services)
            flow.Paragraph(service, Ink.Body, after: 0);
        flow.Y += 12;

        flow.Band(
            Figures,
            Head,
            words.Say("Month"),
            "kWh",
            words.Say("Current charges"),
            words.Say("One-time"),
            words.Say("Taxes"),
            words.Say("Average")
        );
        foreach (var month in Months)
        {
            var average = month.AverageCents is { } cents ? Wording.Cents(cents) : "";
            flow.Row(
                Figures,
                $"{words.ShortMonth(month.Month)} {month.Month.Year}",
                Wording.Number(month.Kwh),
                Wording.Dollars(month.Charges),
                Wording.Dollars(month.Fees),
                Wording.Dollars(month.Taxes),
                average
            );
        }

        flow.Y += 6;
        flow.Paragraph(
            words.Say(
                "Each statement is in the month in which its period ends. Days since your last statement are not here yet."
            ),
            Ink.Small,
            after: 12
        );
        flow.Heading(words.Say("Payments"));
        foreach (var (date, amount) in Payments)
            flow.Row(Paid, words.LongDate(date), Wording.Dollars(amount));
        flow.Band(Paid, Ink.Strong, "Total", Wording.Dollars(Payments.Sum(payment => payment.Amount)));
    }
}

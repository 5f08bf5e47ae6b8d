using Rep.Formats.Languages;

namespace Rep.Formats.Pdf;

/// <summary>The slip at the foot of a first page that comes back with a cheque.</summary>
internal sealed record PaymentStub(
    Letterhead Retailer,
    Addressee Customer,
    string Account,
    decimal Amount,
    LocalDate DueOn
)
{
    private const double Top = 622;

    /// <summary>Printed in place of the box for the amount enclosed, when nothing should be sent.</summary>
    public string? DoNotPay { get; init; }

    /// <summary>The label of a box for a gift to bill payment assistance, if one is invited.</summary>
    public string? Gift { get; init; }

    /// <summary>Draws it on the flow's present page, whose text then ends above it.</summary>
    public void Draw(Flow flow)
    {
        var sheet = flow.Sheet;
        var words = flow.Words;
        flow.Bottom = Top - 8;
        sheet.Perforation(Top);
        sheet.Text(
            words.Say("Please return this part with your payment, and write your account number on your check."),
            Ink.Small,
            Sheet.Left,
            Top + 5,
            Sheet.Width,
            Align.Centre
        );

        Party(sheet, Sheet.Left, words.Say("From"), Customer.Name, Customer.Address);
        Party(sheet, Sheet.Left + 150, words.Say("Pay to"), Retailer.Name, Retailer.RemitTo ?? Retailer.Address);

        const double x = 345,
            width = Sheet.Right - x;
        var y = Top + 24;
        (string, string)[] facts =
        [
            (words.Say("Account number"), Account),
            (words.Say("Due date"), words.Date(DueOn)),
            (words.Say("Amount due"), Wording.Dollars(Math.Max(Amount, 0))),
        ];
        sheet.Fill(Ink.Wash, x, y, width, 54, radius: 4);
        y += 5;
        foreach (var (label, value) in facts)
        {
            sheet.Text(label, Ink.Body, x + 8, y, 100);
            sheet.Text(value, Ink.Strong, x + 110, y, width - 118, Align.Right);
            y += 15.5;
        }

        y += 9;
        if (DoNotPay is not null)
        {
            sheet.Block(DoNotPay, Ink.Strong with { Colour = Ink.Teal }, x + 8, y, width - 16, maxLines: 3);
            return;
        }
        foreach (var label in new[] { Gift, words.Say("Amount enclosed") }.OfType<string>())
        {
            sheet.Text(label, Ink.Body, x + 8, y + 2, width - 96);
            sheet.Frame(Ink.Grey, Sheet.Right - 82, y, 82, 18);
            sheet.Text("$", Ink.Body, Sheet.Right - 78, y + 2);
            y += 23;
        }
    }

    private static void Party(Sheet sheet, double x, string role, string name, string address)
    {
        sheet.Text(role, Ink.Small, x, Top + 26);
        var y = sheet.Block(name, Ink.Strong with { Size = 8.5 }, x, Top + 38, 140, maxLines: 3);
        sheet.Block(address, Ink.Body with { Size = 8.5 }, x, y, 140, maxLines: 5);
    }
}

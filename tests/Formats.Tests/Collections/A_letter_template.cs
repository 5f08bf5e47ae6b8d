using Rep.Formats.Collections;
using Rep.Formats.Pdf;
using Rep.Formats.Tests.Pdf;

namespace Rep.Formats.Tests.Collections;

public class A_letter_template
{
    private static readonly LocalDate Today = new(2026, 3, 2);

    [Theory, InlineData("en"), InlineData("es")]
    public void ships_for_every_kind_and_shows_its_values(string language) => Assert.All(LetterKind.All, kind =>
        {
            var values = kind.Required.ToDictionary(name => name, object (name) => $"[{name}]");

            var letter = LetterTemplate
                .Standard(kind.Name, language)
                .Fill(Papers.Retailer, Papers.Customer, "A1", Today, values);

            // An enclosure has its customer's name only in the address.
            string[] greeting = kind.Name
                is "terms-of-service"
                    or "your-rights"
                    or "adverse-action"
                    or "protections"
                    or "prepaid-disclosure"
                ? []
                : ["José Muñoz"];
            Assert.All(values.Values.Concat(greeting).Append("1-800-555-0100"), value =>
                Assert.Contains((string)value, letter.Heading + letter.Body)
            );
        });

    [SkippableTheory]
    [InlineData(
        "en",
        "Disconnection Notice",
        "on or after March 12, 2026 because $1,200.50 is past due",
        "fees of $25.00"
    )]
    [InlineData("es", "Aviso de Desconexión", "a partir del 12 de marzo de 2026", "reconexión de $25.00")]
    public void for_disconnection_says_what_the_rules_ask(string language, string heading, string when, string fees)
    {
        var letter = LetterTemplate
            .Standard("disconnect-notice", language)
            .Fill(
                Papers.Retailer,
                Papers.Customer,
                "A1",
                Today,
                new Dictionary<string, object>
                {
                    ["amount"] = 1200.5m,
                    ["disconnectOn"] = new LocalDate(2026, 3, 12),
                    ["fees"] = 25m,
                }
            );

        var page = Assert.Single(Poppler.Pages(letter));

        Assert.All([heading, when, fees, "(888) 782-8477"], text => Assert.Contains(text, page));
    }

    [Fact]
    public void keeps_a_name_as_text() =>
        Assert.Equal(
            "Hello {{ phone }} & <b>, # Heading",
            new LetterTemplate("reminder", "en", "\uFEFFReminder\r\nHello {{name}}")
                .Fill(
                    Papers.Retailer,
                    new Addressee("{{ phone }} & <b>\n# Heading", ""),
                    "A1",
                    Today,
                    new Dictionary<string, object> { ["amount"] = 1m }
                )
                .Body
        );

    [Theory]
    [InlineData("reminder", "Reminder\n\nPay {{ ammount }}", "uses \"ammount\" on line 3")]
    [InlineData("reminder", "Reminder\nPay {{ amount", "has {{ amount on line 2")]
    [InlineData("reminder", "Reminder\n{% for i in (1..9) %}x{% endfor %}", "on line 2")]
    [InlineData("reminder", "Reminder\n{% if amount %}Pay", "cannot be read")]
    [InlineData("reminder", " ", "must have 1 to 20000 characters")]
    [InlineData("remider", "Reminder", "The letters are welcome")]
    [InlineData(
        "disconnect-notice",
        "Disconnection Notice\n{{amount}} {{phone}} {{complaints}}{% if fees %}{{disconnectOn}}{% endif %}",
        "must show {{ disconnectOn }}"
    )]
    [InlineData(
        "disconnect-notice",
        "Disconnection Notice\n{{amount}} {{phone}} {{complaints}}{% unless fees %}{{disconnectOn}}{% endunless %}",
        "must show {{ disconnectOn }}"
    )]
    [InlineData("disconnect-notice", "Hello\n{{amount}} {{disconnectOn}} {{phone}} {{complaints}}", "must be headed")]
    public void with_a_mistake_is_refused_with_the_cause(string kind, string source, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => new LetterTemplate(kind, "en", source)).Message);
}

using Rep.Domain.Catalogue;
using Rep.Domain.Commercial;
using Rep.Domain.Wholesale;
using Rep.Formats.Tables;
using Rep.Operations.Commercial;

namespace Rep.Portal.Commercial;

/// <summary>The questions of a request for a quote.</summary>
internal static class OfferForm
{
    public const string Meters = "Meters";
    private const string Authority = "Letter of authority";
    private const string Matrix = "Take today's matrix prices";

    /// <param name="renewal">Its terms are suggested, and it needs no list.</param>
    public static IEnumerable<Question> Questions(Catalog catalogue, LocalDate today, Renewal? renewal = null) =>
        [
            new("Business", renewal?.Name) { IsRequired = true, Name = "name" },
            .. renewal is null ? NewBusiness() : [],
            Question.OneOf(
                "Product",
                catalogue
                    .ProductsOn(today)
                    .Where(OfferDesk.IsQuotable)
                    .OrderByDescending(product => product.Channels.Contains(SalesChannel.Broker))
                    .Select(product => (product.Code, product.Name)),
                renewal?.Product
            ),
            Question.Date("Start", renewal?.End > today ? renewal.End : Position.MonthOf(today).PlusMonths(1)),
            Question.Number("Months", 12),
            new("Broker", renewal?.Broker),
            new("Mils", renewal?.Mils) { Kind = QuestionKind.Number, Hint = "The broker's fee. 3 is 0.3¢ a kWh." },
            new("Advance")
            {
                Name = "advanceShare",
                Hint = "The part of a year's fee that is paid at the start, such as 50%.",
            },
            new("Bandwidth") { Hint = "Such as 20%. With none, any usage has the price." },
            new("Days to pay") { Kind = QuestionKind.Number, Name = "dueDays" },
            new(Matrix, false),
        ];

    public static OfferTerms Terms(Form form)
    {
        string? Asked(string label) =>
            form.Questions.Any(question => question.Label == label) ? form.Optional(label) : null;
        decimal? Fraction(string label) => form.Has(label) ? form.Read(label, Quantities.Rate) : null;
        return new(
            form.Text("Business"),
            form.Text("Product"),
            form.Date("Start"),
            form.Whole("Months"),
            Asked(Authority)
        )
        {
            Email = Asked("E-mail"),
            Phone = Asked("Phone"),
            Broker = form.Optional("Broker"),
            Mils = form.Has("Mils") ? form.Number("Mils") : 0,
            AdvanceShare = Fraction("Advance"),
            Bandwidth = Fraction("Bandwidth"),
            DueDays = form.Has("Days to pay") ? form.Whole("Days to pay") : null,
            FromMatrix = form.Has(Matrix),
        };
    }

    private static Question[] NewBusiness() =>
        [
            new("Account") { Hint = "Only if it has one already." },
            new("E-mail"),
            new("Phone"),
            new(Authority)
            {
                Name = "authority",
                Hint = "Who signed it, and when. It lets us ask for the meters' history.",
            },
            new(Meters)
            {
                IsRequired = true,
                Lines = 4,
                Hint =
                    "An ESI ID and its ZIP code on each line, or a table with its header. For a long list give one, and upload the list on the next page.",
            },
        ];
}

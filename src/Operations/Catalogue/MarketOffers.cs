using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Formats.Catalogue;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Storage.Catalogue;

namespace Rep.Operations.Catalogue;

/// <summary>Where a price would stand among other retailers' offers, the cheapest first.</summary>
/// <param name="Of">How many there would be with it. Prices are in cents a kWh.</param>
public sealed record MarketRank(int Kwh, decimal Cents, int Place, int Of, decimal Lowest, decimal Median)
{
    /// <summary>Among those of the same area and term, and prepaid or not as it is. Empty if there are none.</summary>
    public static List<MarketRank> Among(
        List<MarketOffer> offers,
        Product product,
        string tdsp,
        IEnumerable<Quote> quotes,
        Company us
    )
    {
        var rivals = offers.FindAll(offer =>
            offer.Tdsp == tdsp
            && Math.Max(offer.TermMonths, 1) == Math.Max(product.TermMonths ?? 1, 1)
            && offer.Prepaid == product.Prepaid is not null
            && Words.Letters(offer.Retailer) != Words.Letters(us.Name)
        );
        return rivals.Count == 0
            ? []
            : [.. quotes.Where(quote => quote.Kwh is 500 or 1000 or 2000).Select(quote => Rank(quote, rivals))];
    }

    private static MarketRank Rank(Quote quote, List<MarketOffer> rivals)
    {
        var prices = rivals
            .Select(offer =>
                100
                * quote.Kwh switch
                {
                    500 => offer.At500,
                    1000 => offer.At1000,
                    _ => offer.At2000,
                }
            )
            .Order()
            .ToList();
        var cents = quote.CentsPerKwh!.Value;
        var median = (prices[(prices.Count - 1) / 2] + prices[prices.Count / 2]) / 2;
        return new(
            (int)quote.Kwh,
            cents,
            1 + prices.Count(price => price < cents),
            prices.Count + 1,
            prices[0],
            median
        );
    }
}

/// <summary>
/// A file takes the place of the one before it. Each offer is listed again in Spanish, and counts once.
/// </summary>
internal sealed class MarketOffersImporter : TableImporter
{
    public override TableKind Kind => PowerToChoose.Kind;

    public override Permission[] Needs => [Permission.EditCatalogue];

    public override async Task Stage(Table table, Staging staging)
    {
        if (!staging.SeenBefore)
            await staging.Transaction.ForgetMarketOffers();

        var passedOver = 0;
        await staging.Rows(table, row =>
        {
            if (IsEnd(row) || PlainText.Key(row.OptionalText("Language") ?? "") == "spanish")
                passedOver++;
            else
                staging.Write(OfferOf(row, staging.Today));
        });
        staging.Report.Applied -= passedOver;
    }

    private static bool IsEnd(TableRow row) =>
        PlainText.Key(row.OptionalText("idKey") ?? "") == PlainText.Key(PowerToChoose.End);

    private static MarketOffer OfferOf(TableRow row, LocalDate today) =>
        new(
            row.Id("idKey"),
            PowerToChoose.TdspOf(row.Text("TduCompanyName")),
            row.Text("RepCompany"),
            row.Text("Product"),
            row.WholeNumber("TermValue"),
            row.OptionalYesNo("PrePaid") ?? false,
            row.Value("kwh500", Quantities.Price),
            row.Value("kwh1000", Quantities.Price),
            row.Value("kwh2000", Quantities.Price),
            today
        );
}

using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Storage.Accounting;
using Rep.Storage.Filings;

namespace Rep.Operations.Filings;

/// <summary>A return of the taxes of one kind, which are on the bills.</summary>
public abstract class TaxReturn(
    Database database,
    CatalogueStore catalogues,
    TaxKind kind,
    string name,
    string title,
    string note
) : Filing(database, catalogues, name, title, note)
{
    public override bool IsOwed(Catalog catalogue) => catalogue.All<Tax>().Any(tax => tax.Kind == kind && tax.Rate > 0);

    internal override async Task<List<string>> Faults(Reader reader, Catalog catalogue, DateInterval days)
    {
        var billed = (await reader.TaxedSalesIn(days)).Select(sales =>
            (sales.Month, sales.Area, sales.Code, Amount: sales.Tax)
        );
        var posted = (await Posted(reader, Ledger.TaxesPayable, days)).Where(each => each.Area != "");
        return
        [
            .. from each in billed.Concat(posted)
            where catalogue.KindOfTax(each.Area, each.Code) == kind
            group each.Amount by (each.Month, each.Area, each.Code) into tax
            let difference = tax.Sum(amount => amount)
            where difference != Money.Zero
            select $"{tax.Key.Code} of {tax.Key.Area} in {tax.Key.Month} is out by {difference}",
        ];
    }

    /// <summary>A bill of the system that this book was taken over from has no area.</summary>
    protected static async Task<IEnumerable<(string Month, string Area, string Code, Money Amount)>> Posted(
        Reader reader,
        string ledger,
        DateInterval days
    ) =>
        from day in await reader.DailyPostings(ledger, days)
        let colon = day.Party.LastIndexOf(':')
        select (day.Date.Iso()[..7], day.Party[..Math.Max(colon, 0)], day.Party[(colon + 1)..], day.Amount);

    /// <summary>
    /// For each month and area, a levy's base with all the levies that were billed on top of it, since a reimbursement
    /// is itself a receipt.
    /// </summary>
    protected async Task<IEnumerable<(TaxedSales Sales, Money Receipts)>> Receipts(
        Reader reader,
        Catalog catalogue,
        DateInterval days
    )
    {
        var levies = (await reader.TaxedSalesIn(days)).FindAll(sales =>
            catalogue.KindOfTax(sales.Area, sales.Code) != TaxKind.Sales
        );
        var together = levies.ToLookup(sales => (sales.Month, sales.Area));
        return from sales in levies
            let tax = catalogue.LatestTax(sales.Area, sales.Code)!
            where tax.Kind == kind
            let reimbursed = together[(sales.Month, sales.Area)]
                .Where(other => !tax.HasInItsBase(other.Code))
                .Sum(other => other.Tax)
            select (sales, sales.Taxable + sales.Exempt + reimbursed);
    }
}

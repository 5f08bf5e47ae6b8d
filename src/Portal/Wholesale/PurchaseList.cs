using Rep.Domain.Wholesale;
using Rep.Storage.Wholesale;

namespace Rep.Portal.Wholesale;

internal sealed class PurchaseList() : Listing<Purchase>(new PurchaseRows())
{
    public override string Empty => "Nothing has been bought. Add a purchase, or import a table of them.";

    public override IEnumerable<ListColumn<Purchase>> Columns =>
        [
            Column("Reference", p => p.Reference, "reference"),
            Column("Counterparty", p => p.Counterparty, "counterparty"),
            Column("Zone", p => p.Point, "zone"),
            Column("Block", p => p.Block),
            Column("First day", p => p.FirstDay, "first_day"),
            Column("Last day", p => p.LastDay, "last_day"),
            Column("MW", p => p.Mw),
            Column("Price", p => p.Market == PurchaseMarket.DayAhead ? (decimal?)null : p.Price),
            Column("Status", p => p.Status, tag: true),
        ];
}

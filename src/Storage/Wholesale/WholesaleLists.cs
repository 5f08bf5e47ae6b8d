using Rep.Domain.Wholesale;
using Rep.Storage.Lists;

namespace Rep.Storage.Wholesale;

public sealed class PurchaseRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [Filter.Is<PurchaseStatus>("status", "Status"), Filter.From("last_day"), Filter.To("first_day")];

    private protected override string Order => "first_day DESC, reference";

    private protected override Sql Select(ListQuery query) => $"SELECT * FROM purchases";
}

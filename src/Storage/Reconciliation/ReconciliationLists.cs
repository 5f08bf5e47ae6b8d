using Rep.Domain.Reconciliation;
using Rep.Storage.Lists;

namespace Rep.Storage.Reconciliation;

public sealed class VarianceRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [
            new("esiid", "ESI ID begins with", text => Conditions.StartsWith("esiid", text)),
            Filter.Is<VarianceState>("state", "State") with
            {
                Unchosen = _ => "State: not cleared",
            },
            Filter.Is<Subtype>("subtype", "Subtype"),
        ];

    private protected override string Order => "amount DESC, id";

    private protected override Sql Select(ListQuery query) =>
        $"SELECT * FROM variances WHERE state <> 'cleared' OR {query["state"] == "cleared"}";
}

public sealed class ExclusionRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [
            new("esiid", "ESI ID begins with", text => Conditions.StartsWith("esiid", text)),
            Filter.Is<Excuse>("reason", "Reason"),
        ];

    private protected override string Order => "esiid, start, reason";

    private protected override Sql Select(ListQuery query) => $"SELECT * FROM variance_exclusions";
}

public sealed class OrderDifferenceRows : ListedRows
{
    private protected override string Order => "esiid, reference";

    private protected override Sql Select(ListQuery query) => $"SELECT * FROM order_differences";
}

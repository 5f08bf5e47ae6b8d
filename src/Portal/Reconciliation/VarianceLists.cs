using Rep.Domain.Reconciliation;
using Rep.Operations.Reconciliation;

namespace Rep.Portal.Reconciliation;

internal sealed class VarianceList : Listing<Variance>
{
    public override string Empty => "No variances. Import ERCOT's SCR 727 extracts, then compare.";

    public override IEnumerable<Filter> Filters =>
        [
            new("esiid", "ESI ID begins with", text => Filter.StartsWith("esiid", text)),
            Filter.Is<VarianceState>("state", "State") with
            {
                Unchosen = _ => "State: not cleared",
            },
            Filter.Is<Subtype>("subtype", "Kind"),
        ];

    public override IEnumerable<ListColumn<Variance>> Columns =>
        [
            Column("ESI ID", v => v.Esiid, "esiid", v => Links.Under("variances/of", v.Id)),
            Column("Subtype", v => v.Subtype.Title(), "subtype"),
            Column("Start", v => v.Start, "start"),
            Column("Stop", v => v.Stop),
            Column("kWh", v => Math.Round(v.Kwh)),
            Column("Amount", v => v.Amount, "amount"),
            Column("State", v => v.State, "state", tag: true),
            Column("Who acts", v => v.WhoActs()),
            Column("File by", v => v.IsFiled ? (LocalDate?)null : v.FileBy, "file_by"),
        ];

    protected override string Order => "amount DESC, id";

    protected override Sql Select(ListQuery query) =>
        $"SELECT * FROM variances WHERE state <> 'cleared' OR {query["state"] == "cleared"}";
}

internal sealed class ExclusionList : Listing<ExclusionRow>
{
    public override string Empty => "The last comparison listed nothing apart.";

    public override IEnumerable<Filter> Filters =>
        [
            new("esiid", "ESI ID begins with", text => Filter.StartsWith("esiid", text)),
            Filter.Is<Excuse>("reason", "Reason"),
        ];

    public override IEnumerable<ListColumn<ExclusionRow>> Columns =>
        [
            Column("ESI ID", e => e.Esiid, "esiid", e => Links.ServicePoint(e.Esiid)),
            Column("First day", e => e.Start, "start"),
            Column("Last day", e => e.Stop),
            Column("Why it is not a variance", e => e.Reason.Sentence(), "reason"),
        ];

    protected override string Order => "esiid, start, reason";

    protected override Sql Select(ListQuery query) => $"SELECT * FROM variance_exclusions";
}

internal sealed class OrderDifferenceList : Listing<OrderDifference>
{
    public override string Empty =>
        "No order differs from Siebel's record of it. Orders are compared once a Siebel extract is imported.";

    public override IEnumerable<ListColumn<OrderDifference>> Columns =>
        [
            Column("ESI ID", o => o.Esiid, "esiid", o => Links.ServicePoint(o.Esiid)),
            Column("Order", o => o.Reference),
            Column("Difference", o => o.Difference),
        ];

    protected override string Order => "esiid, reference";

    protected override Sql Select(ListQuery query) => $"SELECT * FROM order_differences";
}

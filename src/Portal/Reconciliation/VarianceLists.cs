using Rep.Domain.Reconciliation;
using Rep.Storage.Reconciliation;

namespace Rep.Portal.Reconciliation;

internal sealed class VarianceList() : Listing<Variance>(new VarianceRows())
{
    public override string Empty => "No variances. Import ERCOT's SCR 727 extracts, then compare.";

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

    protected override string Spell(string filter, string choice) =>
        filter == "subtype" ? Words.Meaning<Subtype>(choice)!.Value.Title() : base.Spell(filter, choice);
}

internal sealed class ExclusionList() : Listing<ExclusionRow>(new ExclusionRows())
{
    public override string Empty => "The last comparison listed nothing apart.";

    public override IEnumerable<ListColumn<ExclusionRow>> Columns =>
        [
            Column("ESI ID", e => e.Esiid, "esiid", e => Links.ServicePoint(e.Esiid)),
            Column("First day", e => e.Start, "start"),
            Column("Last day", e => e.Stop),
            Column("Why it is not a variance", e => e.Reason.Sentence(), "reason"),
        ];

    protected override string Spell(string filter, string choice) => Words.Meaning<Excuse>(choice)!.Value.Sentence();
}

internal sealed class OrderDifferenceList() : Listing<OrderDifference>(new OrderDifferenceRows())
{
    public override string Empty =>
        "No order differs from Siebel's record of it. Orders are compared once a Siebel extract is imported.";

    public override IEnumerable<ListColumn<OrderDifference>> Columns =>
        [
            Column("ESI ID", o => o.Esiid, "esiid", o => Links.ServicePoint(o.Esiid)),
            Column("Order", o => o.Reference),
            Column("Difference", o => o.Difference).AsSentence(),
        ];
}

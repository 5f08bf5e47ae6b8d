using Rep.Domain.TakingOver;
using Rep.Storage.TakingOver;

namespace Rep.Portal.TakingOver;

internal sealed record ShownDifference(
    int Number,
    AccountNumber Account,
    string Cause,
    string Detail,
    Money Theirs,
    Money Ours,
    bool HasSides
);

internal sealed class DifferenceList() : Listing<ShownDifference>(new DifferenceRows())
{
    public override string Empty => "No differences.";

    public override IEnumerable<ListColumn<ShownDifference>> Columns =>
        [
            Column("Account", d => d.Account, "account", d => Links.Customer(d.Account)),
            Column(
                "Likely cause",
                d => d.Cause,
                "cause",
                d => d.HasSides ? $"{TakingOverRoutes.Home}/bills/{d.Number}" : null
            ),
            Column("Theirs", d => d.Theirs, "theirs"),
            Column("Ours", d => d.Ours, "ours"),
            Column("Detail", d => d.Detail).AsSentence(),
        ];
}

internal sealed class WithheldList() : Listing<Withheld>(new WithheldRows())
{
    public override string Empty => "No disconnection or autopay has come due in shadow.";

    public override IEnumerable<ListColumn<Withheld>> Columns =>
        [
            Column("Date", w => w.Date, "date"),
            Column("Account", w => w.Account, "account", w => Links.Customer(w.Account)),
            Column("Step", w => w.Kind, tag: true),
            Column("Amount", w => w.Amount, "amount"),
        ];
}

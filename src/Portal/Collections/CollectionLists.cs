using Rep.Domain.Collections;
using Rep.Domain.Market;
using Rep.Storage.Collections;

namespace Rep.Portal.Collections;

internal sealed record ShownTreatment(
    AccountNumber Account,
    string Name,
    TreatmentStep Step,
    LocalDate Since,
    Money Amount,
    Money Balance,
    LocalDate DisconnectOn,
    string? Postponed
);

internal sealed class AccountsInTreatment() : Listing<ShownTreatment>(new AccountsInTreatmentRows())
{
    public override string Empty => "Nobody is in treatment.";

    public override IEnumerable<ListColumn<ShownTreatment>> Columns =>
        [
            Column("Account", t => t.Account, "account", t => Links.Customer(t.Account)),
            Column("Name", t => t.Name),
            Column("Step", t => t.Step, "step", tag: true),
            Column("Noticed", t => t.Since, "since"),
            Column("Disconnect or drop from", t => t.DisconnectOn, "disconnect_on"),
            Column("Left of the notice", t => t.Amount, "amount"),
            Column("Balance", t => t.Balance, "balance"),
            Column("Postponed", t => t.Postponed).AsSentence(),
        ];
}

internal sealed record ShownCall(
    string Id,
    AccountNumber Account,
    string Name,
    string? Phone,
    Domain.Customers.Language Language,
    LocalDate Date,
    CallKind Kind,
    Money Amount
);

internal sealed class QueuedCalls() : Listing<ShownCall>(new QueuedCallRows())
{
    public override string Empty => "No calls wait.";

    public override IEnumerable<ListColumn<ShownCall>> Columns =>
        [
            Column("Queued", c => c.Date, "date"),
            Column("Account", c => c.Account, "account", c => Links.Customer(c.Account)),
            Column("Name", c => c.Name),
            Column("Phone", c => c.Phone).Spelled(Show.Phone),
            Column("Language", c => c.Language),
            Column("About", c => c.Kind, "kind"),
            Column("Amount", c => c.Amount, "amount"),
        ];
}

internal sealed record ShownCheck(
    AccountNumber Account,
    string Esiid,
    OrderKind Kind,
    string? Reference,
    GuardStage Stage,
    LocalDate Date,
    bool Passed,
    ImmutableArray<Guard> Guards
);

internal sealed class GuardResults() : Listing<ShownCheck>(new GuardResultRows())
{
    public override string Empty => "No disconnection has come up to be checked.";

    public override IEnumerable<ListColumn<ShownCheck>> Columns =>
        [
            Column("Date", c => c.Date, "date"),
            Column("Account", c => c.Account, "account", c => Links.Customer(c.Account)),
            Column("Order", c => c.Kind),
            Column("Reference", c => c.Reference, link: c => Links.ServicePoint(c.Esiid)),
            Column("Checked", c => c.Stage == GuardStage.Queued ? "To queue it" : "As it left"),
            Column("Result", c => c.Passed ? "approved" : "held", tag: true),
            Column("Evidence", c => Guards.Failures(c.Guards) ?? string.Join(' ', c.Guards.Select(g => g.Evidence)))
                .AsSentence(),
        ];
}

internal sealed record ShownReferral(
    AccountNumber Account,
    string Name,
    LocalDate Date,
    ReferralKind Kind,
    Money Amount,
    Money Owed,
    string? File
);

internal sealed class WrittenOffDebts() : Listing<ShownReferral>(new WrittenOffDebtRows())
{
    public override string Empty => "Nothing has been written off.";

    public override IEnumerable<ListColumn<ShownReferral>> Columns =>
        [
            Column("Date", r => r.Date, "date"),
            Column("Account", r => r.Account, "account", r => Links.Customer(r.Account)),
            Column("Name", r => r.Name),
            Column("What", r => r.Kind),
            Column("Amount", r => r.Amount, "amount"),
            Column("Left to collect", r => r.Owed),
            Column("Agency's file", r => r.File),
        ];
}

using Rep.Domain.Collections;
using Rep.Storage.Lists;

namespace Rep.Storage.Collections;

public sealed class AccountsInTreatmentRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [
            Filter.Is("account", "Account"),
            Filter.Is("step", "Step", [.. Enum.GetValues<TreatmentStep>().Skip(1).Select(s => s.Word())]),
        ];

    private protected override string Order => "disconnect_on, account";

    private protected override Sql Select(ListQuery query) =>
        $"""
            SELECT t.*, c.name, b.balance
            FROM treatments t
            JOIN customers c ON c.account = t.account
            JOIN balances b ON b.account = t.account
            WHERE t.step <> 'none'
            """;
}

public sealed class QueuedCallRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [Filter.Is<CallKind>("kind", "About"), Filter.Is("language", "Language", ["english", "spanish"])];

    private protected override string Order => "date, id";

    private protected override Sql Select(ListQuery query) =>
        $"""
            SELECT q.*, c.name, c.phone, c.language
            FROM calls q
            JOIN customers c ON c.account = q.account
            WHERE q.withdrawn IS NULL AND q.made IS NULL
            """;
}

public sealed class GuardResultRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [Filter.Is("account", "Account"), Filter.Is("reference", "Order"), Filter.From("date"), Filter.To("date")];

    private protected override string Order => "date DESC, at DESC, id DESC";

    private protected override Sql Select(ListQuery query) => $"SELECT * FROM guard_checks";
}

public sealed class WrittenOffDebtRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [Filter.Is("account", "Account"), Filter.From("date"), Filter.To("date")];

    private protected override string Order => "date DESC, id DESC";

    private protected override Sql Select(ListQuery query) =>
        $"SELECT r.*, c.name FROM agency_referrals r JOIN customers c ON c.account = r.account";
}

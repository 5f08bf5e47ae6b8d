using Rep.Domain.Catalogue;
using Rep.Storage.Lists;

namespace Rep.Storage.Access;

public sealed class AuditRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [
            Filter.Is("actor", "Who"),
            new("action", "Action", text => $"upper(action) = {Words.Letters(text)} OR action = {text}"),
            new("subject", "Account or ESI ID", text =>
                $"subject IN ({"customer/" + text}, {"point/" + text}) OR {Conditions.StartsWith("subject", text)}"
            ),
            Filter.ByDate("from", "From", date => $"at >= {Midnight(date)}"),
            Filter.ByDate("to", "To", date => $"at < {Midnight(date.PlusDays(1))}"),
        ];

    private protected override string Order => "at DESC, id";

    private protected override Sql Select(ListQuery query) => $"SELECT * FROM audit";

    private static Instant Midnight(LocalDate date) => date.AtStartOfDayInZone(Catalog.BookZone).ToInstant();
}

public sealed class UserRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [new("name", "Name begins with", text => Conditions.StartsWith("id", User.IdOf(text)))];

    private protected override string Order => "id";

    private protected override Sql Select(ListQuery query) =>
        $"""
            SELECT id, name, disabled, two_factor, provider_subject,
                coalesce(locked_until > {SystemClock.Instance.GetCurrentInstant()}, FALSE) AS locked,
                (SELECT string_agg(group_name, ', ') FROM memberships m WHERE m.user_id = users.id) AS teams
            FROM users
            """;
}

public sealed class GroupRows : ListedRows
{
    private protected override string Order => "name";

    private protected override Sql Select(ListQuery query) => $"SELECT * FROM staff_groups";
}

using Rep.Domain.Access;
using Rep.Domain.Market;
using Rep.Operations.Work;
using Rep.Portal.Catalogue;

namespace Rep.Portal.Admin;

internal sealed class JobRuns : Listing<JobRun>
{
    public override string Empty =>
        "No job has run yet. A server runs them each night, and a sandbox as its date moves.";

    public override IEnumerable<Filter> Filters =>
        [
            Filter.Is("job", "Job", [.. Job.All.Select(job => job.Name).Order(StringComparer.Ordinal)]),
            new("status", "Status", status => $"failed = {status == "failed"}", ["done", "failed"]),
            Filter.From("date"),
            Filter.To("date"),
        ];

    public override IEnumerable<ListColumn<JobRun>> Columns =>
        [
            Column("Job", r => r.Job, "job"),
            Column("Business date", r => r.Date, "date"),
            Column("Started", r => r.Started, "started"),
            Column("Seconds", r => Math.Round((decimal)((r.Finished ?? r.Started) - r.Started).TotalSeconds, 1)),
            Column("Status", r => r.Failed ? "failed" : "done", tag: true),
            Column("Result", r => r.Result),
        ];

    protected override string Order => "started DESC, id";

    protected override Sql Select(ListQuery query) => $"SELECT * FROM job_runs";
}

internal sealed class AlertList : Listing<Alert>
{
    public override string Empty =>
        "Nothing has gone wrong. Alerts also go to alertEmail and alertWebhook, under Settings.";

    public override IEnumerable<Filter> Filters =>
        [new("status", "Status", status => $"(cleared IS NULL) = {status == "standing"}", ["standing", "cleared"])];

    public override IEnumerable<ListColumn<Alert>> Columns =>
        [
            Column("Alert", a => a.Message),
            Column("First seen", a => a.FirstSeen, "first_seen"),
            Column("Last seen", a => a.LastSeen, "last_seen"),
            Column("Times", a => a.Repeats, "repeats"),
            Column(
                "Status",
                a =>
                    a.Cleared is not null ? "cleared"
                    : a.AcknowledgedBy is null ? "open"
                    : "acknowledged",
                tag: true
            ),
            Column("By", a => a.AcknowledgedBy),
        ];

    protected override string Order => "cleared IS NOT NULL, first_seen DESC, id";

    protected override Sql Select(ListQuery query) => $"SELECT * FROM alerts";
}

internal sealed class AuditLog : Listing<AuditEntry>
{
    public override Permission Needs => Permission.Administer;

    public override IEnumerable<Filter> Filters =>
        [
            Filter.Is("actor", "Who"),
            new("action", "Action", text => $"upper(action) = {Words.Letters(text)} OR action = {text}"),
            new("subject", "Subject begins with", text => Filter.StartsWith("subject", text)),
            new("from", "From", text => $"at >= {Midnight("From", text, 0)}"),
            new("to", "To", text => $"at < {Midnight("To", text, 1)}"),
        ];

    public override IEnumerable<ListColumn<AuditEntry>> Columns =>
        [
            Column("When", e => e.At, "at", e => Links.To("/admin/audit", ("entry", e.Id))),
            Column("Who", e => e.Actor, "actor"),
            Column("Action", e => Show.Title(e.Action), "action"),
            Column(
                "Subject",
                e => e.Subject,
                "subject",
                e => e.Subject.Split('/', 2) is ["customer", var account] ? Links.Customer(account) : null
            ),
            Column("Detail", e => e.Detail),
            Column("Before", e => e.Before),
            Column("After", e => e.After),
        ];

    protected override string Order => "at DESC, id";

    protected override Sql Select(ListQuery query) => $"SELECT * FROM audit";

    private static Instant Midnight(string label, string text, int daysLater) =>
        Filter.Date(label, text).PlusDays(daysLater).AtStartOfDayInZone(Domain.Catalogue.Catalog.Central).ToInstant();
}

internal sealed record ListedUser(
    string Name,
    string? Teams,
    bool Disabled,
    bool Locked,
    bool TwoFactor,
    string? ProviderSubject
);

internal sealed class UserList : Listing<ListedUser>
{
    public override Permission Needs => Permission.Administer;

    public override IEnumerable<Filter> Filters =>
        [new("name", "Name begins with", text => Filter.StartsWith("id", User.IdOf(text)))];

    public override IEnumerable<ListColumn<ListedUser>> Columns =>
        [
            Column("Name", u => u.Name, "id", u => Links.To("/admin/audit", ("actor", u.Name))),
            Column("Groups", u => u.Teams, "teams"),
            Column("Authenticator app", u => u.TwoFactor, "two_factor"),
            Column("Single sign-on", u => u.ProviderSubject is not null),
            Column(
                "Status",
                u =>
                    u.Disabled ? "disabled"
                    : u.Locked ? "locked"
                    : "active",
                "disabled",
                tag: true
            ),
        ];

    protected override string Order => "id";

    protected override Sql Select(ListQuery query) =>
        $"""
            SELECT id, name, disabled, two_factor, provider_subject, coalesce(locked_until > {SystemClock.Instance.GetCurrentInstant()}, FALSE) AS locked,
                (SELECT string_agg(group_name, ', ') FROM memberships m WHERE m.user_id = users.id) AS teams
            FROM users
            """;
}

internal sealed class GroupList : Listing<Group>
{
    public override Permission Needs => Permission.Administer;

    public override IEnumerable<ListColumn<Group>> Columns =>
        [
            Column("Group", g => g.Name, "name"),
            Column("May", g =>
                g.Name == Group.Administrators
                    ? "Everything"
                    : string.Join(", ", g.Permissions.Select(permission => Show.Value(permission)))
            ),
            Column("Adjustment limit", g => g.AdjustmentLimit, "adjustment_limit"),
        ];

    protected override string Order => "name";

    protected override Sql Select(ListQuery query) => $"SELECT * FROM staff_groups";
}

internal sealed class PartnerLinks() : EntryList<TradingPartner>("DUNS")
{
    public override Permission Needs => Permission.Administer;

    public override string Empty =>
        "No partner is set up, so each has a folder in the data folder. Add one to use SFTP or NAESB EDM.";

    public override IEnumerable<ListColumn<Stored<TradingPartner>>> Columns =>
        [
            Column("Partner", p => p.Body.Name ?? Wires(p.Body.Duns)),
            Column("DUNS", p => p.Body.Duns, "key"),
            Column("Reached by", p => p.Body.Sftp is { } sftp ? $"SFTP, {sftp.Host}"
                : p.Body.Edm is { } edm ? $"NAESB EDM, {edm.Url}"
                : "Folder"),
            Column("Test files", p => p.Body.Test),
        ];
}

using Rep.Domain.Market;
using Rep.Operations.Work;
using Rep.Portal.Catalogue;
using Rep.Storage.Work;

namespace Rep.Portal.Admin;

internal sealed class JobRuns() : Listing<JobRun>(new JobRunRows(Jobs.Names))
{
    public override string Empty =>
        "No job has run yet. A server runs them each night, and a sandbox as its date moves.";

    public override IEnumerable<ListColumn<JobRun>> Columns =>
        [
            Column("Job", r => r.Job, "job").Spelled(Show.Title),
            Column("Business date", r => r.Date, "date"),
            Column("Started", r => r.Started, "started"),
            Column("Seconds", r => Math.Round((decimal)((r.Finished ?? r.Started) - r.Started).TotalSeconds, 1)),
            Column("Status", r => r.Failed ? "failed" : "done", tag: true),
            Column("Result", r => r.Result).AsSentence(),
        ];
}

internal sealed class AlertList() : Listing<Alert>(new AlertRows())
{
    public override string Empty =>
        "Nothing has gone wrong. Alerts also go to alertEmail and alertWebhook, under Settings.";

    public override IEnumerable<ListColumn<Alert>> Columns =>
        [
            Column("Alert", a => a.Message).AsSentence(),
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
}

internal sealed class AuditLog() : Listing<AuditEntry>(new AuditRows())
{
    public override Permission Needs => Permission.Administer;

    public override IEnumerable<ListColumn<AuditEntry>> Columns =>
        [
            Column("When", e => e.At, "at", e => Links.To("/admin/audit", ("entry", e.Id))),
            Column("Who", e => e.Actor, "actor"),
            Column("Action", e => AuditSubjects.ActionOf(e), "action"),
            Column("Subject", e => e.Subject, "subject", e => AuditSubjects.LinkOf(e.Subject))
                .Spelled(AuditSubjects.InWords),
            Column("Detail", e => e.Detail),
            Column("Before", e => e.Before),
            Column("After", e => e.After),
        ];
}

internal sealed record ListedUser(
    string Name,
    string? Teams,
    bool Disabled,
    bool Locked,
    bool TwoFactor,
    string? ProviderSubject
);

internal sealed class UserList() : Listing<ListedUser>(new UserRows())
{
    public override Permission Needs => Permission.Administer;

    public override IEnumerable<ListColumn<ListedUser>> Columns =>
        [
            Column("Name", u => u.Name, "id", u => Links.To("/admin/audit", ("actor", u.Name))),
            Column("Groups", u => u.Teams, "teams")
                .Spelled(groups => string.Join(", ", groups.Split(", ").Select(Show.Title))),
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
}

internal sealed class GroupList() : Listing<Group>(new GroupRows())
{
    public override Permission Needs => Permission.Administer;

    public override IEnumerable<ListColumn<Group>> Columns =>
        [
            Column("Group", g => g.Name, "name").Spelled(Show.Title),
            Column("May", g =>
                g.Name == Group.Administrators
                    ? "Everything"
                    : string.Join(", ", g.Permissions.Select(permission => Show.Value(permission)))
            ),
            Column("Adjustment limit", g => g.AdjustmentLimit, "adjustment_limit"),
        ];
}

internal sealed class PartnerLinks() : EntryList<TradingPartner>(new(keyLabel: "DUNS"))
{
    public override Permission Needs => Permission.Administer;

    public override string Empty =>
        "No partner is set up, so each has a folder in the data folder. Add one to use SFTP or NAESB EDM.";

    public override IEnumerable<ListColumn<Stored<TradingPartner>>> Columns =>
        [
            Column("Partner", p => p.Body.Name ?? Wires(p.Body.Duns)),
            Column("DUNS", p => p.Body.Duns, "key"),
            Column("Reached by", p => p.Body.Sftp is { } sftp ? $"SFTP, {sftp.Host}"
                : p.Body.Ftps is { } ftps ? $"FTPS, {ftps.Host}"
                : p.Body.Edm is { } edm ? $"NAESB EDM, {edm.Url}"
                : "Folder"),
            Column("Test files", p => p.Body.Test),
        ];
}

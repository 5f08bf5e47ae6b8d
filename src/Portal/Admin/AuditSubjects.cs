using Rep.Domain.Market;
using Rep.Operations.Work;

namespace Rep.Portal.Admin;

/// <summary>What an audit entry is about, as in <c>customer/1001</c>, for a reader.</summary>
internal static class AuditSubjects
{
    private static readonly Dictionary<string, string> Kinds = new()
    {
        ["customer"] = "Account",
        ["point"] = "Service point",
    };

    /// <summary>An action is a message's name, a remedy's, or already words.</summary>
    public static string ActionOf(AuditEntry entry) =>
        entry.Action.Contains(' ')
            ? Show.Sentence(entry.Action)
            : Remedies.LabelOf(entry.Action) ?? Show.Title(entry.Action);

    public static string InWords(string subject) =>
        subject.Split('/', 2) switch
        {
            ["work-item", _] => "A work item",
            ["variance", _] => "A variance",
            ["payment", var key] =>
                $"Payment {Uri.UnescapeDataString(key.Split('/').ElementAtOrDefault(3) ?? key.Split('/')[^1])}",
            ["partner", var duns] => Formats.Market.Tdsp.Find(duns)?.Name
                ?? (duns == Ercot.Duns ? "ERCOT" : $"Partner {duns}"),
            ["Setting", var name] => $"Setting: {Show.Title(name)}",
            [var kind, var key] =>
                $"{Kinds.GetValueOrDefault(kind) ?? Show.Title(kind)} {Show.Sentence(key.Trim('|').Replace("|", ", "))}".Trim(),
            _ => Show.Title(subject),
        };

    public static string? LinkOf(string subject) =>
        subject.Split('/', 2) switch
        {
            ["customer", var account] => Links.Under("customers", account),
            ["point", var esiid] => Links.ServicePoint(esiid),
            ["agent", var agent] => Links.Under("agents", agent),
            ["work-item", var id] => Links.WorkItem(id),
            ["variance", var id] => Links.Under("variances/of", id),
            _ => null,
        };
}

using Rep.Domain.Work;
using Rep.Operations.Work;

namespace Rep.Portal.Work;

internal static class RuleWords
{
    public static string Action(string? action) =>
        action == Rule.Hold ? "Hold the bill" : Remedies.LabelOf(action) ?? Show.Title(action ?? "");

    public static string When(Rule rule) =>
        Show.Capital(
            string.Join(
                " and ",
                rule.Conditions.Select(condition => $"{condition with { Value = ValueOf(condition) }}")
            )
        );

    /// <summary>
    /// A rule's words match whatever their spaces and dashes, so this may be saved again as it stands.
    /// </summary>
    public static string ValueOf(Condition condition) =>
        condition.Fact is Fact.Code or Fact.Class ? condition.Value.Replace('-', ' ') : condition.Value;
}

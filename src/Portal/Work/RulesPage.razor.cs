using Rep.Domain.Work;
using Rep.Operations.Work;
using Rep.Storage.Work;

namespace Rep.Portal.Work;

public partial class RulesPage
{
    private List<RuleProposal> proposals = [];

    /// <summary>Why each rule that is switched on does nothing, by its key.</summary>
    private readonly Dictionary<string, string?> idle = [];

    private protected override async Task Load()
    {
        proposals = await Rulebook.Proposals(Actor);
        foreach (var rule in Rules.Current(Catalogue).Where(rule => rule.On))
            idle[rule.Key] = await Rulebook.WhyIdle(rule);
    }

    private Task Delete(Rule rule) =>
        Prompt(
            $"Delete the rule “{rule.Name}”?",
            "Delete it",
            [],
            _ => Rulebook.Delete(Actor, rule).Says("The rule is deleted."),
            "What it has solved stays solved, and what it holds is billed."
        );
}

using Rep.Domain.Work;
using Rep.Storage.Work;

namespace Rep.Operations.Work;

/// <summary>
/// Lets rules solve open items. An item is looked at once a day, and again when a rule changes. One that a person
/// has snoozed is left alone until it wakes.
/// </summary>
public sealed class RuleRun(
    Database database,
    CatalogueStore catalogues,
    BookClock clock,
    Alerts alerts,
    WorkDesk desk,
    Rulebook rulebook
) : Job
{
    public override Duration? Every => Duration.FromSeconds(10);

    /// <returns>How many items were solved.</returns>
    public async Task<int> Sweep()
    {
        var catalogue = await catalogues.Current();
        if (Rules.Current(catalogue).FindAll(rule => rule.On && rule.Action != Rule.Hold) is not [_, ..] rules)
            return 0;

        await using var only = await database.Lock("rules");
        var today = catalogue.DateAt(clock.Now);
        var mark = $"{today.Iso()} {catalogue.All<Rule>().Count}";
        var solved = 0;
        while (await database.WorkItemsToRule(rules.SelectMany(rule => rule.Codes), mark, today) is [_, ..] items)
        {
            var left = await ItemFacts.Of(database, items, today);
            foreach (var rule in rules)
            {
                // A rule has its author's permissions as they are now, and none once the author is disabled.
                if (
                    rulebook.Actions().FirstOrDefault(r => r.Name == rule.Action) is not { } remedy
                    || await Staff.ActorOf(database, rule.Author) is not { } author
                    || !author.May(remedy.Permission)
                )
                    continue;
                var matched = left.Where(each => remedy.AppliesTo(each.Item) && rule.Matches(each.Facts))
                    .Select(each => each.Item)
                    .ToHashSet();
                left.RemoveAll(each => matched.Contains(each.Item));
                var result = await desk.SolveAll(author with { Name = rule.Signature }, remedy, matched, rule.Text);
                solved += result.Count;
                if (result.Refusals is [var first, ..])
                    await alerts.Raise(
                        $"rule/{rule.Name}",
                        $"The {rule.Signature} was refused on {result.Refusals.Count} items: {first}"
                    );
            }

            await database.MarkRuled(mark, items.Select(item => item.Id));
        }

        return solved;
    }

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel) =>
        await Sweep() is > 0 and var solved ? $"{solved} solved" : null;
}

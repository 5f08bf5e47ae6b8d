using System.Globalization;
using Rep.Domain.Catalogue;
using Rep.Domain.Work;
using Rep.Operations.Catalogue;
using Rep.Storage.Billing;
using Rep.Storage.Work;

namespace Rep.Operations.Work;

internal sealed record RuleSettings : Settings
{
    /// <summary>How many like items staff solve the same way before a rule is proposed.</summary>
    public int RuleProposalItems { get; init; } = 5;

    /// <summary>How far back rules are tried and proposed.</summary>
    public int RuleHistoryDays { get; init; } = 365;

    /// <summary>The most items or bills, latest first, that a rule is tried on.</summary>
    public int RuleTrialLimit { get; init; } = 20_000;
}

/// <param name="Open">Matches that it would act on at once.</param>
/// <param name="Otherwise">Matches that staff solved in another way.</param>
public sealed record RuleTrial(
    int Tried,
    int Matched,
    Money Amount,
    int Open,
    int Agreed,
    IReadOnlyList<HeldItem> Otherwise
);

/// <summary>Tries, saves and proposes the rules that staff add.</summary>
public sealed class Rulebook(
    Database database,
    CatalogueStore catalogues,
    CatalogueEditor catalogueEditor,
    BookClock clock,
    Remedies remedies
)
{
    private const int MaxConditions = 20;

    /// <summary>An approval takes a second person, so no rule gives one.</summary>
    public IEnumerable<Remedy> Actions() =>
        remedies.All().Where(remedy => remedy.Permission is not (Permission.Approve or Permission.Administer));

    /// <summary>
    /// Saves the next version. <see cref="Rule.Version"/> is the one that was edited, or 0 for a new rule.
    /// </summary>
    /// <param name="formerName">The name that it had when it was opened, where that may have changed.</param>
    public async Task Save(Actor actor, Rule rule, string? formerName = null)
    {
        actor.Need(Permission.EditRules);
        Check(rule);
        if (rule.On)
            actor.Need(RemedyOf(rule)?.Permission ?? Permission.Rebill);
        if (rule.On && MissingAnswer(rule) is { } question)
            throw new FieldRefusal("reason", $"This action asks for: {question}.");

        await using var only = await database.Lock("rulebook");
        var catalogue = await catalogues.Current();
        var edited = rule.Version == 0 ? null : AsOpened(catalogue, formerName ?? rule.Name, rule.Version);
        var namesake = Named(catalogue, rule.Name);
        if (namesake is not null && namesake != edited)
            throw new Refusal($"Name: there is already a rule '{namesake.Name}'.");

        var isRenamed = edited is not null && namesake is null;
        Rule[] versions = isRenamed ? [Ended(edited!), rule] : [rule];
        await Write(actor, catalogue, versions);
    }

    public async Task Delete(Actor actor, Rule rule)
    {
        actor.Need(Permission.EditRules);
        await using var only = await database.Lock("rulebook");
        var catalogue = await catalogues.Current();
        await Write(actor, catalogue, [Ended(AsOpened(catalogue, rule.Name, rule.Version))]);
    }

    /// <summary>
    /// Why a rule that is switched on solves nothing, or null. One that holds bills always holds them.
    /// </summary>
    public async Task<string?> WhyIdle(Rule rule)
    {
        if (RemedyOf(rule) is not { } remedy)
            return null;
        if (MissingAnswer(rule) is { } question)
            return $"Its action asks for: {question}.";

        return await Staff.ActorOf(database, rule.Author) switch
        {
            null => $"Its author, {rule.Author}, is disabled. Save it under your own name.",
            var author when !author.May(remedy.Permission) =>
                $"Its author, {rule.Author}, may no longer do that. Save it under your own name.",
            _ => null,
        };
    }

    public async Task<RuleTrial> Try(Actor actor, Rule rule)
    {
        actor.Need(Permission.EditRules);
        Check(rule);
        var settings = (await catalogues.Current()).Settings<RuleSettings>();
        var today = await clock.Today();
        var since = today.PlusDays(-settings.RuleHistoryDays);
        if (rule.Action == Rule.Hold)
        {
            var bills = await database
                .RecentBills(since, settings.RuleTrialLimit)
                .Select(row =>
                    (
                        row.Total,
                        Held: row.Bill.Sections.Any(section =>
                            rule.Matches(Facts.Of(section, row.Bill.Class, row.Total, row.Date.DaysSince(row.Received)))
                        )
                    )
                )
                .ToListAsync();
            return new(
                bills.Count,
                bills.Count(bill => bill.Held),
                bills.Where(bill => bill.Held).Sum(bill => bill.Total),
                0,
                0,
                []
            );
        }

        var remedy = Actions().First(r => r.Name == rule.Action);
        var items = await database.RecentWorkItems(rule.Codes, since, settings.RuleTrialLimit);
        var matched = (await ItemFacts.Of(database, items, today))
            .Where(each => remedy.AppliesTo(each.Item) && rule.Matches(each.Facts))
            .Select(each => each.Item)
            .ToList();
        var decided = matched.FindAll(item => item is { Closed: not null, Resolution: not null });
        return new(
            items.Count,
            matched.Count,
            matched.Sum(item => item.Amount),
            matched.Count(item => item.Closed is null),
            decided.Count(item => item.Resolution == rule.Action),
            decided.FindAll(item => item.Resolution != rule.Action)
        );
    }

    /// <summary>What staff keep doing by hand, and no rule does yet.</summary>
    public async Task<List<RuleProposal>> Proposals(Actor actor)
    {
        actor.Need(Permission.View);
        var catalogue = await catalogues.Current();
        var settings = catalogue.Settings<RuleSettings>();
        var habits = await database.RuleProposals(
            catalogue.DateAt(clock.Now).PlusDays(-settings.RuleHistoryDays),
            Actions().Select(remedy => remedy.Name),
            settings.RuleProposalItems
        );
        return habits.FindAll(habit =>
            !Rules
                .Current(catalogue)
                .Exists(rule =>
                    rule.Action == habit.Resolution
                    && rule.Conditions.Where(c => c.Fact is Fact.Code or Fact.Cause)
                        .All(c =>
                            c.IsMetBy(new Facts(habit.Code, habit.Cause, null, null, null, null, null, Money.Zero, 0))
                        )
                )
        );
    }

    private static bool HasName(Rule rule, string name) => rule.Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static Rule? Named(Catalog catalogue, string name) =>
        Rules.Current(catalogue).Find(rule => HasName(rule, name));

    private static Rule Ended(Rule rule) => rule with { On = false, Deleted = true };

    private static Rule AsOpened(Catalog catalogue, string name, int version)
    {
        var latest = Named(catalogue, name)
            ?? throw new Refusal("This rule has been deleted or renamed since you opened it.");
        return latest.Version == version
            ? latest
            : throw new Refusal($"{latest.Author} has changed this rule since you opened it. Open it again.");
    }

    private async Task Write(Actor actor, Catalog catalogue, Rule[] versions)
    {
        var today = await clock.Today();
        var numbered = versions.Select(rule =>
            rule with
            {
                Version = catalogue.All<Rule>().Count(earlier => HasName(earlier, rule.Name)) + 1,
                Author = actor.Name,
                Saved = today,
            }
        );
        await catalogueEditor.Change(actor, Permission.EditRules, [.. numbered]);
    }

    private Remedy? RemedyOf(Rule rule) => Actions().FirstOrDefault(remedy => remedy.Name == rule.Action);

    private string? MissingAnswer(Rule rule) =>
        string.IsNullOrWhiteSpace(rule.Text) && RemedyOf(rule) is { } remedy
            ? rule.Codes.Select(remedy.Asks).FirstOrDefault(question => question is not null)
            : null;

    private void Check(Rule rule)
    {
        if (rule.Name.Length is 0 or > 80)
            throw new Refusal("Name: give the rule a name of up to 80 characters.");
        if (rule.Conditions.Length is 0 or > MaxConditions)
            throw new Refusal($"A rule has from 1 to {MaxConditions} conditions.");
        foreach (var condition in rule.Conditions)
        {
            if (
                condition.IsNumeric
                    ? !decimal.TryParse(condition.Value, CultureInfo.InvariantCulture, out _)
                    : condition.Test > Test.IsNot
            )
                throw new Refusal(
                    $"'{condition}': {(condition.IsNumeric ? "that is not a number" : "only numbers can be compared by size")}."
                );
            if (rule.Action == Rule.Hold && condition.Fact is Fact.Code or Fact.Cause)
                throw new Refusal($"'{condition}': a rule that holds looks at bills, which have no code or cause.");
        }

        if (rule.Action != Rule.Hold && !Actions().Any(remedy => remedy.Name == rule.Action))
            throw new Refusal($"Action: a rule cannot '{rule.Action}'.");
        if (rule.Action != Rule.Hold && !rule.Codes.Any())
            throw new Refusal("A rule that solves items needs a condition 'code is …'.");
    }
}

using System.Globalization;
using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Usage;

namespace Rep.Domain.Work;

public enum Fact
{
    Code,

    /// <summary>What the item is grouped by: a reject code, a charge code, a product.</summary>
    Cause,
    Tdsp,
    Class,
    Product,
    Usage,

    /// <summary>Daily usage over the average of the twelve periods before.</summary>
    RatioToHistory,
    Amount,

    /// <summary>Days since the item opened, or since the usage came.</summary>
    Age,
}

public enum Test
{
    Is,
    IsNot,
    AtLeast,
    AtMost,
    Above,
    Below,
}

/// <summary>What is known of a work item, or of a bill about to be issued.</summary>
public sealed record Facts(
    string? Code,
    string? Cause,
    string? Tdsp,
    CustomerClass? Class,
    string? Product,
    decimal? Usage,
    decimal? RatioToHistory,
    Money Amount,
    int Age
)
{
    public object? this[Fact fact] =>
        fact switch
        {
            Fact.Code => Code,
            Fact.Cause => Cause,
            Fact.Tdsp => Tdsp,
            Fact.Class => Class?.Word(),
            Fact.Product => Product,
            Fact.Usage => Usage,
            Fact.RatioToHistory => RatioToHistory,
            Fact.Amount => Amount.Dollars,
            _ => (decimal)Age,
        };

    public static Facts Of(BillSection section, CustomerClass customerClass, Money total, int age) =>
        new(
            null,
            null,
            section.Tdsp,
            customerClass,
            section.Product,
            section.Usage?.Quantity,
            section.Usage is { } usage
                ? Ratio(new PastPeriod(usage.Start, usage.End, usage.Quantity), section.Earlier)
                : null,
            total,
            age
        );

    public static decimal? Ratio(PastPeriod period, IEnumerable<PastPeriod> others)
    {
        static decimal Daily(PastPeriod p) => p.Quantity / Math.Max(1, p.End.DaysSince(p.Start));
        var usual = others
            .Where(p => p.Start < period.Start)
            .OrderBy(p => p.Start)
            .TakeLast(12)
            .Select(Daily)
            .DefaultIfEmpty()
            .Average();
        return usual > 0 ? Math.Round(Daily(period) / usual, 2) : null;
    }
}

/// <param name="Value">A number, or words with commas between, of which any may match.</param>
public sealed record Condition(Fact Fact, Test Test, string Value)
{
    public bool IsNumeric => Fact >= Fact.Usage;

    public IEnumerable<string> Words =>
        Value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A fact that is not known meets no condition.</summary>
    public bool IsMetBy(Facts facts) =>
        facts[Fact] switch
        {
            string text => Words.Any(word => Domain.Words.Letters(word) == Domain.Words.Letters(text))
                == (Test == Test.Is),
            decimal number => (Test, number.CompareTo(decimal.Parse(Value, CultureInfo.InvariantCulture)))
                is
                    (Test.Is, 0)
                    or
                    (Test.IsNot, not 0)
                    or
                    (Test.AtLeast, >= 0)
                    or
                    (Test.AtMost, <= 0)
                    or
                    (Test.Above, > 0)
                    or
                    (Test.Below, < 0),
            _ => false,
        };

    public override string ToString() =>
        $"{Fact.Word().Replace('-', ' ')} {(Test > Test.IsNot ? "is " : "")}{Test.Word().Replace('-', ' ')} {Value}";
}

/// <summary>One version of a rule that staff added: conditions that must all hold, and one action.</summary>
/// <param name="Action"><see cref="Hold"/>, or the name of a remedy.</param>
/// <param name="Text">What the remedy asks for, if anything.</param>
public sealed record Rule(string Name, ImmutableArray<Condition> Conditions, string Action, string? Text = null) : Entry
{
    public const string Hold = "hold";

    /// <summary>A user's name has no spaces, so none begins with this.</summary>
    public const string Prefix = "rule ";

    public int Version { get; init; }

    public bool On { get; init; }

    /// <summary>This version ends the rule, or its use of this name. The earlier ones stay for history.</summary>
    [OmitWhenFalse]
    public bool Deleted { get; init; }

    public string Author { get; init; } = "";

    public LocalDate? Saved { get; init; }

    public override string Key => $"{Name.ToUpperInvariant()}|{Version:000000}";

    /// <summary>How it is named in the history of what it touches.</summary>
    public string Signature => $"{Prefix}'{Name}' v{Version}";

    public string When => string.Join(" and ", Conditions);

    /// <summary>The codes of the items that it may solve.</summary>
    public IEnumerable<string> Codes =>
        Conditions
            .Where(c => c is { Fact: Fact.Code, Test: Test.Is })
            .SelectMany(c => c.Words)
            .Select(code => code.ToLowerInvariant().Replace(' ', '-'));

    public bool Matches(Facts facts) => Conditions.All(condition => condition.IsMetBy(facts));
}

public static class Rules
{
    /// <summary>The latest version of each rule.</summary>
    public static List<Rule> Current(Catalog catalogue) =>
        catalogue.Cached(static c =>
            c.All<Rule>()
                .GroupBy(rule => rule.Name, StringComparer.OrdinalIgnoreCase)
                .Select(versions => versions.Last())
                .Where(rule => !rule.Deleted)
                .ToList()
        );

    public static IEnumerable<HoldReason> Holding(Customer customer, Draft? draft, Decision decision)
    {
        if (draft is null || Current(decision.Catalogue) is not [_, ..] rules)
            return [];
        var facts = Facts.Of(
            draft.Section,
            customer.ClassOf(draft.Supply),
            draft.Total,
            decision.Today.DaysSince(draft.Billable!.Received)
        );
        return rules
            .Where(rule => rule is { On: true, Action: Rule.Hold } && rule.Matches(facts))
            .Take(1)
            .Select(rule => new HoldReason("rule-hold", $"Held by {rule.Signature}: {rule.When}.", rule.Name));
    }
}

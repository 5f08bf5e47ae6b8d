using System.Collections.Immutable;
using Rep.Domain.Accounting;
using Rep.Domain.Billing;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Turns;

namespace Rep.Domain.Care;

public sealed record DayOfUse(LocalDate Day, decimal Kwh);

/// <summary>Where the bill that is building up is heading. Its amounts are estimates, with delivery and tax.</summary>
/// <param name="Start">The first day of the period.</param>
/// <param name="Week">The latest days that the meters have reported.</param>
public sealed record Outlook(LocalDate Start, ImmutableArray<DayOfUse> Week, Money SoFar, Money Likely)
{
    public const int DaysInWeek = 7;

    /// <summary>The days that are not reported are taken to be like the latest week's.</summary>
    /// <param name="reported">In order, with at least one on or after the start.</param>
    public static Outlook Of(
        Customer customer,
        Supply supply,
        LocalDate start,
        IReadOnlyList<UnbilledDay> reported,
        Decision decision
    )
    {
        var week = reported.TakeLast(DaysInWeek).ToList();
        var known = reported.ToDictionary(day => day.Day);
        var daysSoFar = week[^1].Day.DaysSince(start) + 1;
        var usual = week[^1] with
        {
            Quantity = week.Average(day => day.Quantity),
            Exported = week.Average(day => day.Exported),
        };
        var days = Enumerable
            .Range(0, Math.Max(daysSoFar, Quote.Days))
            .Select(start.PlusDays)
            .Select(day => known.GetValueOrDefault(day) ?? Like(usual, day))
            .ToList();

        Money Cost(IEnumerable<UnbilledDay> some)
        {
            var charges = new UnbilledEstimate(customer, supply, lastDelivery: 0, decision).Of(some);
            var line = Line.Lump(LineKind.Energy, "", "", charges.Supply + charges.Delivery, "");
            return line.Amount
                + new Taxing(customer, supply, start, decision.Catalogue).On([line]).Sum(tax => tax.Amount);
        }

        return new(
            start,
            [.. week.Select(day => new DayOfUse(day.Day, day.Quantity))],
            Cost(days.Take(daysSoFar)),
            Cost(days)
        );
    }

    /// <summary>Of an account's meters together.</summary>
    public static Outlook Sum(IReadOnlyList<Outlook> meters) =>
        new(
            meters.Max(meter => meter.Start),
            [
                .. meters
                    .SelectMany(meter => meter.Week)
                    .GroupBy(day => day.Day, (day, uses) => new DayOfUse(day, uses.Sum(use => use.Kwh)))
                    .OrderBy(day => day.Day)
                    .TakeLast(DaysInWeek),
            ],
            meters.Sum(meter => meter.SoFar),
            meters.Sum(meter => meter.Likely)
        );

    // The day on which the clocks change has a shape of another length.
    private static UnbilledDay Like(UnbilledDay usual, LocalDate day) =>
        usual with
        {
            Day = day,
            Shape = usual.Shape?.Length == Wholesale.QuarterHours.In(day) ? usual.Shape : null,
        };
}

/// <summary>What a customer wants to hear between bills, and what they have last been told.</summary>
/// <param name="Limit">They are warned, once in a period, when the likely bill is more than this.</param>
public sealed record UsageNews(bool Weekly, Money? Limit)
{
    public LocalDate? SentOn { get; init; }

    /// <summary>The start of the latest period that they were warned in.</summary>
    public LocalDate? WarnedFor { get; init; }

    public bool IsWeeklyDue(LocalDate today) => Weekly && !(SentOn?.PlusDays(Outlook.DaysInWeek) > today);

    public bool IsWarningDue(Outlook outlook) => outlook.Likely > Limit && WarnedFor != outlook.Start;
}

[Table("usage_news", Write.Upsert)]
internal sealed record UsageNewsRow(AccountNumber Account) : Row
{
    public override Row Unlisted() => new Gone(Account);

    [Table("usage_news", Write.Delete)]
    private sealed record Gone(AccountNumber Account) : Row;
}

public sealed record ChooseUsageNews(bool Weekly, Money? Limit) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var old = state.MustExist().UsageNews;
        if (!Weekly && Limit is null)
            return state with { UsageNews = null };
        if (Limit <= Money.Zero)
            throw new Refusal("A limit is more than $0.00.");
        if (state.Contact!.Email is null && !Texts.AreWanted(state))
            throw new Refusal("Save an e-mail address first, or agree to texts.");

        return state with
        {
            UsageNews = new(Weekly, Limit)
            {
                SentOn = old?.SentOn,
                WarnedFor = old?.Limit == Limit ? old?.WarnedFor : null,
            },
        };
    }
}

/// <summary>Tells the customer what is due to be told, by e-mail and by text. It never goes on paper.</summary>
public sealed record TellOutlook(Outlook Outlook) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        if (state.UsageNews is not { } news)
            return state;

        if (news.IsWarningDue(Outlook))
        {
            Tell(state, LetterType.UsageAlert, TextKind.UsageAlert, news.Limit, decision);
            news = news with { WarnedFor = Outlook.Start };
        }

        if (news.IsWeeklyDue(decision.Today))
        {
            Tell(state, LetterType.WeeklyUsage, TextKind.WeeklyUsage, null, decision);
            news = news with { SentOn = decision.Today };
        }

        return state with
        {
            UsageNews = news,
        };
    }

    private void Tell(Customer customer, LetterType letter, TextKind text, Money? limit, Decision decision)
    {
        if (customer.Contact?.Email is not null)
            Letters.Write(customer, letter, new LetterFacts { Outlook = Outlook, Amount = limit }, decision);
        Texts.Queue(customer, text, limit ?? Money.Zero, null, decision, Outlook);
    }
}

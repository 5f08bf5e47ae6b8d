using System.Collections.Immutable;
using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Turns;
using Rep.Domain.Usage;
using Rep.Domain.Work;

namespace Rep.Domain.Prepay;

public sealed record PrepaidSettings : Settings
{
    /// <summary>
    /// The warning goes when the last week's pace would reach the disconnection balance within so many days.
    /// </summary>
    public int PrepaidWarningDays { get; init; } = 3;

    /// <summary>
    /// The part of each top-up that goes to a debt from before, unless staff agree another. At most half.
    /// </summary>
    [TypedAs(Quantity.Rate)]
    public decimal PrepaidDebtShare { get; init; } = 0.25m;

    /// <summary>After so many days without power, a person is asked whether the customer has left.</summary>
    public int PrepaidDormantDays { get; init; } = 10;
}

/// <summary>An account whose services are all prepaid (16 TAC 25.498).</summary>
/// <param name="Terms">Of its plan today. Of several plans, those easiest to meet.</param>
public sealed record PrepaidAccount(PrepaidTerms Terms)
{
    /// <summary>The last two since the balance became low.</summary>
    public ImmutableArray<Warning> Warnings { get; init; } = [];

    public TopUp? TopUp { get; init; }

    public OldDebtTerms? OldDebt { get; init; }
}

/// <summary>How a prepaid account stands, for the site, the phone line, a text and staff alike.</summary>
/// <param name="Credit">Below zero if it has used more than it has paid.</param>
/// <param name="Through">The last day that is charged.</param>
/// <param name="Pace">What a day has cost in the last week. Null before the first.</param>
public sealed record PrepaidStanding(
    PrepaidTerms Terms,
    Money Credit,
    LocalDate? Through,
    Money? Pace,
    Money OldDebt,
    bool IsOff
)
{
    /// <summary>Whole days from <see cref="Through"/>. Null while the balance is not falling.</summary>
    public int? DaysLeft =>
        Credit <= Terms.DisconnectionBalance ? 0
        : Pace is { Cents: > 0 } pace ? (int)Math.Min((Credit - Terms.DisconnectionBalance).Cents / pace.Cents, 999)
        : null;

    /// <summary>Of each top-up.</summary>
    public decimal OldDebtShare { get; init; }

    /// <summary>The payment that would have the power on, once an old debt has had its share.</summary>
    public Money ToConnect
    {
        get
        {
            var lacking = Money.Max(Terms.ConnectionBalance - Credit, Money.Zero);
            return Money.Min(new Money((long)decimal.Ceiling(lacking.Cents / (1 - OldDebtShare))), lacking + OldDebt);
        }
    }

    /// <summary>
    /// What to offer someone who wants to top up: enough to connect, or else a week in round figures.
    /// </summary>
    public Money UsualTopUp =>
        Money.Max(ToConnect, Money.Round(Math.Max(1, decimal.Ceiling((Pace?.Dollars ?? 0) * 7 / 10)) * 10));

    /// <summary>Null for an account that is not prepaid.</summary>
    public static PrepaidStanding? Of(Customer customer)
    {
        if (customer.Prepaid is not { } account)
            return null;

        var runs = customer
            .Supplies.Where(supply => !supply.HasEnded)
            .Select(supply => supply.Prepaid)
            .OfType<PrepaidRun>()
            .Where(run => run.LastWeek.Any())
            .ToList();
        var owed = customer.Debts.ToLookup(debt => debt.BeforePrepaid, debt => debt.Unpaid);
        return new(
            account.Terms,
            customer.Credits.Sum(credit => credit.Left) - owed[false].Sum(amount => amount),
            runs.Min(run => (LocalDate?)run.LastWeek.Last().Day),
            runs.Count == 0
                ? null
                : Money.Round(runs.Sum(run => run.LastWeek.Average(day => day.Amount!.Value.Dollars))),
            owed[true].Sum(amount => amount),
            customer.Supplies.Any(supply => supply.IsOff())
        )
        {
            OldDebtShare = account.OldDebt?.Share ?? 0,
        };
    }
}

public static class PrepaidAccounts
{
    public const string DormantCode = "prepaid-dormant";

    public static bool HasPrepaid(this Catalog catalogue) =>
        catalogue.Cached(static c => new Sold(c.All<Product>().Any(product => product.Prepaid is not null))).IsAny;

    /// <summary>A new plan may be prepaid only for someone who may be served that way.</summary>
    public static void ThrowIfBarred(Customer customer, LocalDate today)
    {
        if (NeedsPowerToLive(customer, today))
            throw new Refusal("A critical care or chronic condition customer may not have prepaid service.");
        if (customer.PaymentPlan is { Defaulted: null } || customer.LevelPay is not null)
            throw new Refusal("An account on a payment plan or level pay must leave that before it is prepaid.");
    }

    internal static PrepaidTerms? TermsOn(this Supply supply, LocalDate day, Catalog catalogue) =>
        supply.ContractOn(day)?.Version(catalogue)?.Prepaid;

    /// <summary>After billing and before credits are used: charges the days, and keeps old debts apart.</summary>
    internal static Customer Review(Customer customer, Decision decision)
    {
        if (customer.Contact is null || !decision.Catalogue.HasPrepaid())
            return customer;

        customer = FollowPlans(customer, decision);
        foreach (var supply in customer.Supplies)
            customer = DailyCharges.Review(customer, supply, decision);
        customer = OldDebts.Review(customer, decision);
        if (customer.Prepaid is null)
            return customer;

        if (NeedsPowerToLive(customer, decision.Today))
            Hold(
                customer,
                "prepaid-protected",
                "A critical care or chronic condition customer may not be on prepaid service. Change their product, free of charge.",
                decision
            );
        return customer.ApplyDeposit(decision).With(customer.Deposit.Released().Asking(Money.Zero));
    }

    internal static void Hold(Customer customer, string code, string reason, Decision decision) =>
        decision.Hold(new WorkItem(code, Worklists.Protection, "", reason) { Account = customer.Account });

    private static bool NeedsPowerToLive(Customer customer, LocalDate today) =>
        customer.Protections.Any(each =>
            each.Kind is ProtectionKind.CriticalCare or ProtectionKind.Chronic && !(each.To < today)
        );

    private static Customer FollowPlans(Customer customer, Decision decision)
    {
        var today = decision.Today;
        var catalogue = decision.Catalogue;
        var current = customer
            .Supplies.Where(supply =>
                supply.Service is { Status: not (ServiceStatus.Closed or ServiceStatus.Rejected) }
            )
            .ToList();
        var changes = current.SelectMany(supply =>
            supply.Contracts.Where(next =>
                next.From > today && supply.TermsOn(next.From, catalogue) != supply.TermsOn(today, catalogue)
            )
        );
        foreach (var change in changes)
            decision.WakeOn(change.From);

        var plans = current.Select(supply => supply.TermsOn(today, catalogue)).OfType<PrepaidTerms>().ToList();
        if (plans.Count > 0 && plans.Count < current.Count)
            Hold(
                customer,
                "prepaid-mixed",
                "The account has prepaid and postpaid services, and one balance. Nobody is warned or disconnected for a low balance until all are of one kind.",
                decision
            );
        if (plans.Count == 0 || plans.Count < current.Count)
            return customer with { Prepaid = null };

        var terms = new PrepaidTerms(
            plans.Min(plan => plan.ConnectionBalance),
            plans.Min(plan => plan.DisconnectionBalance)
        );
        return customer with { Prepaid = (customer.Prepaid ?? new(terms)) with { Terms = terms } };
    }

    private sealed record Sold(bool IsAny);
}

using Rep.Domain.Catalogue;
using Rep.Domain.Customers;

namespace Rep.Domain.Collections;

public sealed record CollectionSettings : Settings
{
    [TypedAs(Quantity.Rate)]
    public decimal LateFeeRate { get; init; } = 0.05m;

    /// <summary>For how long a payment that was made in time, and reaches us late, reverses a late fee.</summary>
    public int LateFeeReversalDays { get; init; } = 180;

    /// <summary>After the due date, for each dunning level from 1.</summary>
    public int[] GraceDays { get; init; } = [0, 4, 7, 9];

    /// <summary>The smallest past-due amount that is pursued, for each dunning level from 1.</summary>
    public decimal[] DunningThresholds { get; init; } = [25, 50, 75, 100];

    public int BillsToRise { get; init; } = 3;

    public int BillsToLeaveLevelOne { get; init; } = 6;

    public int NoticesToFall { get; init; } = 2;

    public int NoticeDays { get; init; } = 10;

    /// <summary>A move-out follows a confirmed disconnection after more than so many days.</summary>
    public int MoveOutAfterDays { get; init; } = 5;

    /// <summary>In business days. Until then a payment can still cancel it.</summary>
    public int MoveOutLeadDays { get; init; } = 2;

    public int WriteOffDays { get; init; } = 10;

    public int DailyDisconnectCap { get; init; } = 500;

    /// <summary>
    /// By the market's clock.
    /// Disconnects leave within these hours, when a customer can reach us and a crew can come back.
    /// </summary>
    public int DisconnectFromHour { get; init; } = 8;

    public int DisconnectUntilHour { get; init; } = 17;

    /// <summary>Sources of payments that send on every banking day, besides those that Rep has seen to.</summary>
    public string[] DailyPaymentFiles { get; init; } = [];

    public int HeatAdvisoryDays { get; init; } = 2;

    /// <summary>How long a pledge with no end protects.</summary>
    public int PledgeDays { get; init; } = 45;

    /// <summary>An underbilling older than this is no ground for disconnection.</summary>
    public int UnderbillingMonths { get; init; } = 6;

    public int PlanMinInstallments { get; init; } = 5;

    public int PlanMaxInstallments { get; init; } = 36;

    /// <summary>The largest share of a deferred balance that may be asked for at once.</summary>
    [TypedAs(Quantity.Rate)]
    public decimal PlanMaxDownPayment { get; init; } = 0.5m;

    public int PlanCallDays { get; init; } = 5;

    /// <summary>Our Twilio number. With it, customers who have agreed get recorded calls.</summary>
    public string? CallFrom { get; init; }

    /// <summary>By the clock of the customer's market.</summary>
    public int CallsFromHour { get; init; } = 9;

    public int CallsFromHourOnSunday { get; init; } = 12;

    public int CallsUntilHour { get; init; } = 21;

    public static CollectionSettings Of(Decision decision) => decision.Catalogue.Settings<CollectionSettings>();

    public bool IsDisconnectHour(Instant now, Market.MarketRules market)
    {
        var hour = now.InZone(market.Zone).Hour;
        return hour >= DisconnectFromHour && hour < DisconnectUntilHour;
    }

    public int Grace(Customer customer) => AtLevel(GraceDays, customer);

    public Money Threshold(Customer customer) =>
        Money.Max(Money.Round(AtLevel(DunningThresholds, customer)), new Money(1));

    private static T AtLevel<T>(T[] values, Customer customer)
        where T : struct => values.Take(customer.DunningLevel).LastOrDefault();
}

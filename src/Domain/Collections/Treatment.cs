using System.Text.Json.Serialization;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Prepay;

namespace Rep.Domain.Collections;

/// <param name="Debts">Those that its amount is made of.</param>
public sealed record Notice(
    string Letter,
    LocalDate Date,
    LocalDate DisconnectOn,
    Money Amount,
    ImmutableArray<string> Debts
)
{
    public LocalDate? Sent { get; init; }

    /// <summary>Whether it was written in shadow, where it only counts as sent.</summary>
    [OmitWhenFalse]
    public bool InShadow { get; init; }

    /// <summary>
    /// Since the notice. It counts against the amount even where it went to an older debt that the notice left out.
    /// </summary>
    public Money Paid { get; init; }
}

/// <summary>How far treatment has gone at one service point.</summary>
/// <param name="Disconnect">The order's reference. Null if the power was off already.</param>
public sealed record Disconnection(EsiId EsiId, string? Disconnect)
{
    /// <summary>The day on which we heard of it.</summary>
    [JsonPropertyName("off")]
    public LocalDate? PowerOffOn { get; init; }

    /// <summary>The order's reference.</summary>
    public string? MoveOut { get; init; }

    public TreatmentStep Step =>
        this switch
        {
            { MoveOut: not null } => TreatmentStep.MovingOut,
            { PowerOffOn: not null } => TreatmentStep.Disconnected,
            _ => TreatmentStep.DisconnectOrdered,
        };
}

/// <summary>From a disconnect notice until the debt is paid, protected or written off.</summary>
/// <param name="Call">The id of the call that goes with the notice.</param>
public sealed record Treatment(Notice Notice, string? Call)
{
    [JsonPropertyName("cuts")]
    public ImmutableArray<Disconnection> Disconnections { get; init; } = [];

    /// <summary>
    /// Whether it is for a low prepaid balance. It then has warnings for its notice, and no move-out.
    /// </summary>
    [OmitWhenFalse]
    public bool IsPrepaid { get; init; }

    /// <summary>Why the next order has not been placed.</summary>
    public string? Postponed { get; init; }

    /// <summary>
    /// Whether it waits for a supervisor, because the day's cap was reached or the market refused an order.
    /// </summary>
    public bool Stopped { get; init; }

    public bool Capped { get; init; }

    /// <summary>Whether a live book would have placed the next order by now.</summary>
    [OmitWhenFalse]
    public bool Withheld { get; init; }

    /// <summary>The supervisor who let it past the cap.</summary>
    public string? ReleasedBy { get; init; }

    public TreatmentStep Step => Disconnections.IsEmpty ? TreatmentStep.Noticed : Disconnections.Max(each => each.Step);

    public Disconnection? At(EsiId point) => Disconnections.FirstOrDefault(each => each.EsiId == point);

    public TreatmentStep StepAt(EsiId point) => At(point)?.Step ?? TreatmentStep.Noticed;

    public bool Allows(TreatmentEvent happened, EsiId point) => TreatmentMachine.Table.Allows(StepAt(point), happened);

    /// <param name="order">The reference of the order that was placed.</param>
    public Treatment After(TreatmentEvent happened, EsiId point, LocalDate today, string? order = null)
    {
        if (!Allows(happened, point))
            return this;

        var before = At(point) ?? new Disconnection(point, Disconnect: null);
        var after = happened switch
        {
            TreatmentEvent.DisconnectOrdered => before with { Disconnect = order },
            TreatmentEvent.PowerOff => before with { PowerOffOn = today },
            TreatmentEvent.MoveOutOrdered => before with { MoveOut = order },
            TreatmentEvent.MoveOutFailed => before with { MoveOut = null },
            TreatmentEvent.DisconnectFailed => null,
            _ => throw new ArgumentException("That happens to a whole account.", nameof(happened)),
        };
        return this with
        {
            Disconnections = after is null
                ? Disconnections.Remove(before)
                : Disconnections.Put(each => each.EsiId == point, after),
        };
    }

    /// <param name="amount">Below zero for a payment that is taken back.</param>
    public Treatment AfterPayment(Money amount) =>
        this with
        {
            Notice = Notice with { Paid = Money.Max(Notice.Paid + amount, Money.Zero) },
        };

    /// <summary>What is left of the noticed amount, leaving out what is in dispute.</summary>
    public Money Unpaid(Customer customer, Decision decision)
    {
        if (IsPrepaid)
            return PrepaidStanding.Of(customer)?.ToConnect ?? Money.Zero;

        var noticedDebts = customer.Debts.Where(debt => Notice.Debts.Contains(debt.Id));
        var stillOwed = noticedDebts.Sum(debt => customer.Pursuable(debt, decision)) - customer.Contested;
        return Money.Min(Notice.Amount - Notice.Paid, stillOwed);
    }
}

[Table("treatments", Write.Upsert)]
internal sealed record TreatmentRow(
    AccountNumber Account,
    TreatmentStep Step,
    LocalDate? Since,
    Money Amount,
    LocalDate? DisconnectOn,
    string? Postponed
) : Row
{
    public static TreatmentRow Of(Customer customer) =>
        customer switch
        {
            { Treatment: { Notice: var notice } treatment } => new(
                customer.Account,
                treatment.Step,
                notice.Date,
                notice.Amount - notice.Paid,
                notice.DisconnectOn,
                treatment.Postponed
            ),
            { DropNotice: { Letter: not null } drop } => new(
                customer.Account,
                drop.Drops.IsEmpty ? TreatmentStep.DropNoticed : TreatmentStep.DropOrdered,
                drop.Date,
                AmountOwed.Of(customer, drop.Date).PastDue,
                drop.DropOn,
                null
            ),
            _ => new(customer.Account, TreatmentStep.None, null, Money.Zero, null, null),
        };
}

public static class PowerAtSupply
{
    public static bool IsOff(this Supply supply) =>
        supply.Service is { IsRunning: true, Power: ServiceStatus.Disconnected };

    /// <summary>Only a running service, in a market that allows it, is ever disconnected.</summary>
    public static bool MayBeDisconnected(this Supply supply) =>
        supply is { Service.IsRunning: true, Premise.Rules.Disconnects: true };
}

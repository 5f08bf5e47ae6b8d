using Rep.Domain.Catalogue;
using Rep.Domain.Commissions;
using Rep.Domain.Customers;
using Rep.Domain.Usage;

namespace Rep.Domain.Billing;

/// <summary>
/// All that a bill says apart from its lines, frozen when it is issued so that it can be drawn again, the same, for
/// ever.
/// </summary>
public sealed record Bill(Contact To, CustomerClass Class, Company From, ImmutableArray<BillSection> Sections)
{
    /// <summary>The layout that opens with a table of its meters.</summary>
    public const int Summary = 2;

    /// <summary>The layout that it was sent in.</summary>
    public int Template { get; init; } = 1;

    public ImmutableArray<Movement> Movements { get; init; } = [];

    /// <summary>The cancelled bills that it takes the place of.</summary>
    public ImmutableArray<ReversedPeriod> Replaces { get; init; } = [];

    public Money SavingsToDate { get; init; }

    public bool Final { get; init; }

    /// <summary>Whether it is of prepaid service, and so has no due date.</summary>
    [OmitWhenFalse]
    public bool IsStatement { get; init; }

    public string? Message { get; init; }

    /// <summary>Null in the first market, Texas.</summary>
    public Market.RetailMarket? Market { get; init; }

    /// <summary>The part of the balance that a utility bills for us, which this bill does not ask for.</summary>
    public Money? WithUtility { get; init; }

    /// <summary>Whether autopay will draw all that it asks for.</summary>
    [OmitWhenFalse]
    public bool Autopay { get; init; }

    public Payments.LevelPay? LevelPay { get; init; }

    /// <summary>What level pay took off its total. Null where level pay had no part in it.</summary>
    public Money? SetAside { get; init; }

    /// <summary>The parts of the balance that it does not ask for.</summary>
    public ImmutableArray<NotAsked> NotAsked { get; init; } = [];

    /// <summary>What was written off and is still owed, which it asks for as the agency does.</summary>
    public Money? WithAgency { get; init; }

    public PlanOnBill? Plan { get; init; }
}

public enum NotAskedKind
{
    Deferred,
    Disputed,
    OnItsWay,
    Frozen,
    DueLater,
}

public sealed record NotAsked(NotAskedKind Kind, Money Amount);

/// <summary>The payment plan that a bill was issued under.</summary>
/// <param name="Installment">What the bill asks for under it.</param>
/// <param name="InstallmentsLeft">After that.</param>
public sealed record PlanOnBill(LocalDate Start, Money Installment, int InstallmentsLeft);

/// <summary>One service period on a bill, or the charges of a service that has ended.</summary>
public sealed record BillSection(EsiId EsiId, int Service, string Tdsp, Address Address, LocalDate Start, LocalDate End)
{
    /// <summary>Without its intervals, which stay with the stored usage.</summary>
    public MeterUsage? Usage { get; init; }

    /// <summary>The latest source among the meter-days that it was priced on. Null if none played a part.</summary>
    public long? IntervalSource { get; init; }

    /// <summary>Whether the read was spread over the shape of intervals that did not match it.</summary>
    [OmitWhenFalse]
    public bool Spread { get; init; }

    public BankOnBill? Bank { get; init; }

    public ImmutableArray<LocalDate> FreeDays { get; init; } = [];

    /// <summary>What devices had reported. Null unless its plan prices that.</summary>
    public decimal? DeviceKwh { get; init; }

    /// <summary>Null unless a price depended on them.</summary>
    public BillChoices? Choices { get; init; }

    /// <summary>What earns a broker's fee. It is not printed.</summary>
    public ImmutableArray<BrokeredKwh> Brokered { get; init; } = [];

    public string? UtilityAccount { get; init; }

    public string? Invoice { get; init; }

    public ImmutableArray<StandaloneCharges> Loose { get; init; } = [];

    public string? Product { get; init; }

    public string? ProductName { get; init; }

    public LocalDate? ContractEnds { get; init; }

    /// <summary>Whether the price stays as it was signed, although no fixed term is running.</summary>
    [OmitWhenFalse]
    public bool KeepsPrice { get; init; }

    public Money? Savings { get; init; }

    public string? ComparedWith { get; init; }

    /// <summary>Null on a bill that gave our own number.</summary>
    public OutageContact? Outage { get; init; }

    public ImmutableArray<Release> Releases { get; init; } = [];

    /// <summary>The periods before it, for the chart.</summary>
    public ImmutableArray<PastPeriod> Earlier { get; init; } = [];
}

public enum MovementKind
{
    Payment,
    ReturnedPayment,
    CancelledBill,
    LateFee,
    Fee,
    Deposit,
    Interest,
    Refund,
    WriteOff,
    Adjustment,

    /// <summary>Those of another meter, or of a period that this bill does not cover.</summary>
    PrepaidDays,
}

/// <summary>A change of the balance between two bills. One that lowers it is below zero.</summary>
public sealed record Movement(MovementKind Kind, LocalDate Date, Money Amount, string? Detail = null);

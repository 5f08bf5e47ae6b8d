using Rep.Domain.Billing;
using Rep.Domain.Commercial;

namespace Rep.Domain.Customers;

public sealed partial record Customer
{
    /// <summary>Whether the customer asked for one bill for all their service points.</summary>
    public bool OneBill { get; init; }

    /// <summary>Its own net terms, in place of the book's.</summary>
    public int? DueDays { get; init; }

    /// <summary>Periods that are not billed yet.</summary>
    public ImmutableArray<BillablePeriod> Periods { get; init; } = [];

    /// <summary>Delivery charges that wait for the next bill.</summary>
    public ImmutableArray<StandaloneCharges> StandaloneCharges { get; init; } = [];

    /// <summary>Periods whose bills were cancelled, and which are not billed again yet.</summary>
    public ImmutableArray<ReversedPeriod> ReversedPeriods { get; init; } = [];

    /// <summary>Cancelled bills, with what their rebills are to take over.</summary>
    public ImmutableArray<CancelledBill> CancelledBills { get; init; } = [];

    /// <summary>Bills that a utility worked out otherwise than we did.</summary>
    public ImmutableArray<RateDifference> RateDifferences { get; init; } = [];

    /// <summary>Billed periods whose intervals have since changed enough to matter.</summary>
    public ImmutableArray<IntervalRevision> IntervalRevisions { get; init; } = [];

    public ImmutableArray<MistaxedBill> MistaxedBills { get; init; } = [];

    /// <summary>What has moved the balance since the last bill, which the next one lists.</summary>
    public ImmutableArray<Movement> Movements { get; init; } = [];

    /// <summary>The balance as the last bill left it.</summary>
    public Money LastAmountDue { get; init; }

    public int BillCount { get; init; }

    public bool FinalBilled { get; init; }

    /// <summary>The day on which a final read was last taken back, while none has replaced it.</summary>
    public LocalDate? FinalReadCancelled { get; init; }

    /// <summary>Against the product that each bill was compared with, in all.</summary>
    public Money Savings { get; init; }

    /// <summary>Whether it is closed, and billed to the end.</summary>
    public bool ExpectsNoBill =>
        IsClosed && Periods.IsEmpty && ReversedPeriods.IsEmpty && (FinalBilled || Supplies.All(IsBilledToItsEnd));

    public Customer AddMovement(Movement movement) =>
        movement.Amount == Money.Zero ? this : this with { Movements = Movements.Add(movement) };

    private static bool IsBilledToItsEnd(Supply supply) =>
        supply.Service is not { HasBegun: true } service || supply.Billed.LastOrDefault()?.End >= service.End;
}

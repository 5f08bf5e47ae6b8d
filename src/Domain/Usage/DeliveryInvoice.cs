namespace Rep.Domain.Usage;

public enum InvoiceType
{
    Monthly,
    Final,
    Fees,
    Tampering,

    /// <summary>The wires company's late charge on the retailer.</summary>
    LateCharge,
}

/// <summary>What the wires company charges the retailer for one service point.</summary>
[StoredAsRow(
    nameof(Number),
    nameof(Type),
    nameof(Tdsp),
    nameof(Date),
    nameof(Total),
    nameof(Charges),
    nameof(Source),
    nameof(Usage),
    nameof(Start),
    nameof(End),
    nameof(Due)
)]
public sealed record DeliveryInvoice(
    string Number,
    InvoiceType Type,
    string Tdsp,
    LocalDate Date,
    Money Total,
    ImmutableArray<DeliveryCharge> Charges,
    Source Source
)
{
    /// <summary>The reference of the usage that it belongs to.</summary>
    public string? Usage { get; init; }

    public LocalDate? Start { get; init; }

    public LocalDate? End { get; init; }

    public LocalDate? Due { get; init; }

    /// <summary>It is a utility's working of our own charges, which is neither owed nor passed on.</summary>
    [OmitWhenFalse]
    public bool OfOurCharges { get; init; }

    /// <summary>It is for a calendar month, and goes with a cycle that has days in that month.</summary>
    [OmitWhenFalse]
    public bool ByMonth { get; init; }

    public Money Owed => !OfOurCharges ? Total : Money.Zero;

    public bool PairsWithUsage => Type is InvoiceType.Monthly or InvoiceType.Final;

    public bool BelongsTo(string reference, LocalDate start, LocalDate end) =>
        Usage is not null ? Usage == reference
        : !ByMonth ? Start == start && End == end
        : Start < end && start < End;

    public bool IsForAnotherSpan(LocalDate start, LocalDate end) => ByMonth && (Start != start || End != end);
}

/// <summary>A charge or tax that counts in an invoice's total.</summary>
[StoredAsRow(
    nameof(Code),
    nameof(Amount),
    nameof(Segment),
    nameof(Rate),
    nameof(Quantity),
    nameof(Unit),
    nameof(Description)
)]
public sealed record DeliveryCharge(string Code, Money Amount, int Segment)
{
    public decimal? Rate { get; init; }

    public decimal? Quantity { get; init; }

    public string? Unit { get; init; }

    public string? Description { get; init; }

    /// <summary>When the work was done.</summary>
    public LocalDate? Date { get; init; }

    public ChargeKind Kind { get; init; }

    public bool IsPerKwh => Unit == "KH";
}

public enum ChargeKind
{
    Charge,
    Tax,

    /// <summary>A charge on the retailer itself, which never reaches a customer.</summary>
    Retailer,
}

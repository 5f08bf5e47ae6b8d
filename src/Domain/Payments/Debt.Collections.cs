namespace Rep.Domain.Payments;

// Each of these is unset on an ordinary bill, so that it adds nothing to what is stored.
public sealed partial record Debt
{
    /// <summary>Whether its late fee has been charged, or it bears none.</summary>
    [OmitWhenFalse]
    public bool Penalized { get; init; }

    /// <summary>Whether it waits for the next bill to ask for it.</summary>
    [OmitWhenFalse]
    public bool Unbilled { get; init; }

    /// <summary>Whether it has its due date from a bill that came after it.</summary>
    [OmitWhenFalse]
    public bool AskedByLaterBill { get; init; }

    /// <summary>For a rebill, the date of the first bill for those days.</summary>
    public LocalDate? FirstBilled { get; init; }

    /// <summary>For a rebill, the bill that its late fee was charged on.</summary>
    public string? FeeOn { get; init; }

    /// <summary>For a rebill, what was past due on the bill that it replaces, and still is. Earliest first.</summary>
    public ImmutableArray<OverduePart> Overdue { get; init; } = [];

    /// <summary>What level pay took off the bill's total, so that <see cref="Amount"/> is what it asks for.</summary>
    public Money? SetAside { get; init; }

    /// <summary>The part that is not for electric service, such as a termination fee.</summary>
    public Money? NotService { get; init; }

    /// <summary>For a bill that makes up for an earlier one, when that was issued or should have been.</summary>
    public LocalDate? Underbilled { get; init; }

    /// <summary>Whether it is for too few days to count towards a dunning level.</summary>
    [OmitWhenFalse]
    public bool Short { get; init; }

    /// <summary>Whether it is this book's first bill for someone who moved in before.</summary>
    [OmitWhenFalse]
    public bool MidService { get; init; }

    /// <summary>Whether a utility bills it for us.</summary>
    [OmitWhenFalse]
    public bool ByUtility { get; init; }

    /// <summary>Whether it is a prepaid statement's. Nothing asks for it while the account is prepaid.</summary>
    [OmitWhenFalse]
    public bool IsStatement { get; init; }

    /// <summary>
    /// Whether the account is prepaid now, and this is from before. See <see cref="Prepay.OldDebts"/>.
    /// </summary>
    [OmitWhenFalse]
    public bool BeforePrepaid { get; init; }

    /// <summary>Set when it is first paid off.</summary>
    public bool? PaidOnTime { get; init; }

    /// <summary>The last day on which it is paid in time.</summary>
    public LocalDate LastDay => Due.PlusDays(DaysLate);

    /// <summary>Payments go to the service charges first.</summary>
    public Money UnpaidService => Money.Max(Unpaid - (NotService ?? Money.Zero), Money.Zero);

    /// <summary>What is unpaid, by its own dates.</summary>
    public IEnumerable<Due> Dues()
    {
        var covered = Paid;
        foreach (var part in Overdue)
        {
            if (part.UpTo <= covered)
                continue;
            yield return new Due(this, part.On ?? part.LastDay, part.LastDay, part.UpTo - covered);
            covered = part.UpTo;
        }

        if (Amount > covered)
            yield return new Due(this, Due, LastDay, Amount - covered);
    }
}

/// <param name="UpTo">How much of the debt must be paid, in all, for this part to be paid.</param>
public sealed record OverduePart(LocalDate LastDay, Money UpTo)
{
    /// <summary>The day that the customer was given, where that was earlier. Payments go by it.</summary>
    public LocalDate? On { get; init; }
}

namespace Rep.Domain.Payments;

public enum DebtKind
{
    Bill,
    BroughtForward,
    LateFee,
    Fee,
    Adjustment,
    LevelPay,
    Deposit,
    Refund,

    /// <summary>What had been written off, put back so that money which came afterwards can pay it.</summary>
    Recovery,

    /// <summary>What a service's prepaid days have cost since its last statement.</summary>
    PrepaidDays,
}

/// <summary>Something that the customer was asked to pay. A bill's debt has the bill's number as its id.</summary>
public sealed partial record Debt(string Id, DebtKind Kind, LocalDate Date, LocalDate Due, Money Amount)
{
    public Money Paid { get; init; }

    /// <summary>How many days after its date the bill left. Fees and treatment wait as long.</summary>
    public int DaysLate { get; init; }

    /// <summary>Whether its bill counted on a credit that a later rebill may take back.</summary>
    [OmitWhenFalse]
    public bool BorrowedCredit { get; init; }

    public Money Unpaid => Amount - Paid;

    /// <summary>Time that the customer has been given for another reason is never taken back.</summary>
    public Debt LeftLateBy(int days) => this with { DaysLate = Math.Max(DaysLate, days) };
}

[Table("debts", Write.Upsert)]
public sealed record DebtRow(
    string Id,
    AccountNumber Account,
    DebtKind Kind,
    LocalDate Date,
    LocalDate Due,
    Money Unpaid,
    Debt Debt
) : Row
{
    public static DebtRow Of(AccountNumber account, Debt debt) =>
        new(debt.Id, account, debt.Kind, debt.Date, debt.Due, debt.Unpaid, debt);
}

using Rep.Domain.Collections;

namespace Rep.Domain.Payments;

/// <summary>Adjustments are used before payments.</summary>
public enum CreditKind
{
    Adjustment,
    Payment,
    WriteOff,
}

public sealed record Credit(string Id, CreditKind Kind, LocalDate Date, Money Left);

/// <summary>
/// The open items behind a customer's balance. <see cref="CashApplication"/> matches them to each other.
/// </summary>
public sealed record Receivables
{
    public static readonly Receivables None = new();

    /// <summary>What is not fully paid, oldest first.</summary>
    public ImmutableArray<Debt> Debts { get; init; } = [];

    /// <summary>Payments and credits that have not all been used.</summary>
    public ImmutableArray<Credit> Credits { get; init; } = [];

    public ImmutableArray<InFlight> InFlight { get; init; } = [];

    /// <summary>What is with the collection agency. It is no part of the balance.</summary>
    public Money WrittenOff { get; init; }

    /// <summary>The sales tax in that.</summary>
    public ImmutableArray<RecoveredTax> RecoveredTaxes { get; init; } = [];

    public Money Balance => Debts.Sum(debt => debt.Unpaid) - Credits.Sum(credit => credit.Left);

    /// <summary>With a debt as it now stands. One that is paid off is dropped.</summary>
    public Receivables With(Debt debt)
    {
        var open = Debts.Put(each => each.Id == debt.Id, debt).Where(each => each.Unpaid > Money.Zero);
        return this with { Debts = [.. open.OrderBy(each => each.Date)] };
    }

    public Receivables WithoutDebt(string id) => this with { Debts = Debts.RemoveAll(debt => debt.Id == id) };

    /// <summary>With more credit. It joins what is left of the same payment.</summary>
    public Receivables Plus(Credit credit)
    {
        var already = Credits.FirstOrDefault(each => each.Id == credit.Id)?.Left ?? Money.Zero;
        var joined = credit with { Left = already + credit.Left };
        return this with { Credits = Credits.Put(each => each.Id == credit.Id, joined) };
    }

    public Receivables AfterUsing(Credit credit, Money amount)
    {
        var rest = credit with { Left = credit.Left - amount };
        return this with { Credits = rest.Left == Money.Zero ? Credits.Remove(credit) : Credits.Replace(credit, rest) };
    }

    public Receivables WithoutCredit(string id) => this with { Credits = Credits.RemoveAll(credit => credit.Id == id) };

    public Receivables With(InFlight payment) =>
        this with
        {
            InFlight = InFlight.Put(each => each.Id == payment.Id, payment),
        };

    public Receivables WithoutInFlight(string id) =>
        this with
        {
            InFlight = InFlight.RemoveAll(payment => payment.Id == id),
        };

    public Receivables PlusWrittenOff(Money amount) => this with { WrittenOff = WrittenOff + amount };
}

/// <summary>A payment that has been started and has not settled.</summary>
public sealed record InFlight(string Id, string Source, Money Amount);

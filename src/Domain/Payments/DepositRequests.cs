using Rep.Domain.Billing;
using Rep.Domain.Collections;
using Rep.Domain.Customers;

namespace Rep.Domain.Payments;

/// <summary>
/// Asks for a deposit by letter. Payments beyond what is owed then go to it. Zero waives what was asked.
/// </summary>
public sealed record AskForDeposit(Money Amount) : Message<Customer>
{
    /// <summary>The credit score that it is asked for.</summary>
    public int? Score { get; init; }

    public override Customer Apply(Customer state, Decision decision)
    {
        var settings = PaymentSettings.Of(decision);
        if (Amount < Money.Zero || Amount > Tender.Largest)
            throw new Refusal($"A deposit is from $0.00 to {Tender.Largest}.");
        if (Amount == Money.Zero)
            return state.MustExist().With(state.Deposit.Asking(Money.Zero));
        if (!state.MayBeAskedForDeposit())
        {
            return decision.Actor is null
                ? state
                : throw new Refusal($"A household in {state.Rules.Name} is asked for no deposit.");
        }

        var facts = new LetterFacts
        {
            Amount = Amount,
            DueOn = decision.Catalogue.Calendar.OnOrAfter(decision.Today.PlusDays(settings.DepositDueDays)),
        };
        if (Score is not null)
        {
            // 15 U.S.C. 1681m(a).
            var bureau = decision.Catalogue.Settings<CreditSettings>().CreditBureauContact;
            facts = facts with
            {
                Score = Score,
                Bureau = bureau,
                Enclosures = [Enclosure.Of(LetterType.AdverseAction, state, decision)],
            };
        }

        Letters.Write(state, LetterType.Deposit, facts, decision);
        return state.With(state.Deposit.Asking(Amount));
    }
}

/// <summary>
/// Staff ask for a deposit.
/// Someone who has had a bill can be asked only after two late ones in a year, or a disconnection.
/// </summary>
/// <param name="YearlyBills">Null to go by the account's bills.</param>
public sealed record DemandDeposit(Money Amount, Money? YearlyBills) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var bills = LastYearsBills(state.MustExist(), decision);
        if (state.BillCount > 0 && !HasPaidBadly(state, bills, decision.Today))
            throw new Refusal(
                $"{state.Account} has been neither late twice nor disconnected in the last 12 months, "
                    + "so no deposit may be asked for."
            );

        var year = YearlyBills ?? EstimatedYear(bills);
        if (year is null)
            throw new Refusal($"{state.Account} has no bills to go by, so estimate a year's.");

        var cap = Money.Round(year.Value.Dollars * PaymentSettings.Of(decision).DepositCapShare);
        var most = Money.Max(cap - state.Deposit.Held, Money.Zero);
        if (Amount <= Money.Zero || Amount > most)
            throw new Refusal($"On bills of {year} a year, at most {most} may be asked for.");

        return new AskForDeposit(Amount).Apply(state, decision);
    }

    private static List<Debt> LastYearsBills(Customer customer, Decision decision)
    {
        var yearAgo = decision.Today.PlusYears(-1);
        var numbers = decision.Read<BillRow>(nameof(BillRow.Account), customer.Account).Select(bill => bill.Number);
        var debts = decision.Read<DebtRow>(nameof(DebtRow.Id), numbers).Select(row => row.Debt);
        return [.. debts.Where(debt => debt is { Kind: DebtKind.Bill, Amount.Cents: > 0 } && debt.Date > yearAgo)];
    }

    private static bool HasPaidBadly(Customer customer, List<Debt> bills, LocalDate today)
    {
        var late = bills.Count(bill => bill.PaidOnTime == false || (bill.Unpaid > Money.Zero && bill.LastDay < today));
        return late >= 2 || customer.History?.LastDisconnected > today.PlusYears(-1);
    }

    private static Money? EstimatedYear(List<Debt> bills)
    {
        if (bills.Count == 0)
            return null;

        var averageMonth = bills.Average(bill => bill.Amount.Dollars);
        return Money.Round(averageMonth * 12);
    }
}

/// <param name="Reason">For the audit log.</param>
public sealed record WaiveDeposit(string Reason) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        state.MustExist().With(state.Deposit.Asking(Money.Zero));
}

/// <summary>The customer may have the interest yearly, on request.</summary>
public sealed record CreditDepositInterest : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        if (Deposits.InterestDue(state, decision) == Money.Zero)
            throw new Refusal("The deposit has earned no interest yet.");
        return state.CreditInterest(decision);
    }
}

/// <summary>Credits the deposit to the account before it is due back.</summary>
public sealed record ReturnDeposit : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        state.Deposit.IsHeld ? state.ApplyDeposit(decision) : throw new Refusal($"{state.Account} has no deposit.");
}

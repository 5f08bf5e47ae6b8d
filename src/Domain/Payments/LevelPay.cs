using Rep.Domain.Billing;
using Rep.Domain.Customers;

namespace Rep.Domain.Payments;

/// <summary>Each bill asks for the same amount. The difference is set aside, and settled at the true-up.</summary>
/// <param name="Deferred">What has been used and not asked for. Below zero, the customer is ahead.</param>
/// <param name="Bills">Since the last true-up.</param>
public sealed record LevelPay(Money Amount, Money Deferred, int Bills)
{
    private const string English = "Level pay",
        Spanish = "Pago nivelado";

    /// <summary>
    /// Sets part of a new bill's total aside, and gives how much.
    /// A rebill asks for what the bill that it replaces asked for, so that a month asks once.
    /// </summary>
    public static (Customer Customer, Money? SetAside) Level(
        Customer customer,
        Money total,
        Replacement replaced,
        bool final,
        Decision decision
    )
    {
        if (customer.LevelPay is not { } level)
            return replaced.SetAside == Money.Zero
                ? (customer, null)
                : (Post(customer, replaced.SetAside, decision), replaced.SetAside);

        var added = total - replaced.Total - (replaced.HasNewMonth ? level.Amount : Money.Zero);
        var after = new LevelPay(level.Amount, level.Deferred + added, level.Bills + (replaced.HasNewMonth ? 1 : 0));
        var isTrueUp = replaced.HasNewMonth && after.Bills >= PaymentSettings.Of(decision).LevelPayBills;
        var setAside = replaced.SetAside + (final || isTrueUp ? -level.Deferred : added);
        return (
            Post(customer, setAside, decision) with
            {
                LevelPay =
                    final ? null
                    : isTrueUp ? after.Renewed()
                    : after,
            },
            setAside
        );
    }

    /// <summary>
    /// Takes a cancelled bill's part back out of what is set aside, and gives how much. Its rebill puts it back.
    /// </summary>
    public static (Customer Customer, Money SetAside) TakeBack(Customer customer, BillRow bill, Decision decision)
    {
        if (bill.Bill.SetAside is { } setAside)
            return (Post(customer, -setAside, decision), setAside);

        // In format 2 the bill's debt is its whole total, and what was set aside is a credit of its own.
        var movement = bill.Bill.Movements.LastOrDefault(each => each.Date == bill.Date && IsLabel(each.Detail));
        if (bill.Bill.LevelPay is null || movement is null)
            return (customer, Money.Zero);

        var debt = new Debt(decision.NextId(), DebtKind.LevelPay, bill.Date, bill.Due, -movement.Amount);
        return (Post(customer, movement.Amount, decision).AddDebt(debt, decision), -movement.Amount);
    }

    /// <summary>A cancelled bill will not be billed again, so what it had set aside is not owed.</summary>
    public static Customer Forgo(Customer customer, Money setAside, Decision decision) =>
        customer.LevelPay is { } level
            ? customer with
            {
                LevelPay = level with { Deferred = level.Deferred - setAside },
            }
            : Settle(customer, -setAside, decision);

    /// <summary>Ends level pay with a true-up.</summary>
    public Customer Stop(Customer customer, Decision decision) =>
        Settle(customer, Deferred, decision) with
        {
            LevelPay = null,
        };

    private static bool IsLabel(string? text) =>
        text is not null
        && (text.StartsWith(English, StringComparison.Ordinal) || text.StartsWith(Spanish, StringComparison.Ordinal));

    private static Customer Settle(Customer customer, Money owed, Decision decision)
    {
        if (owed == Money.Zero)
            return customer;

        var due = BillingSettings.NewDueDate(customer, decision);
        var debt = new Debt(decision.NextId(), DebtKind.LevelPay, decision.Today, due, owed) { Unbilled = true };
        return Post(customer, -owed, decision).AddDebt(debt, decision);
    }

    private static Customer Post(Customer customer, Money setAside, Decision decision)
    {
        decision.Post(
            "Level pay",
            new Posting(CashLedger.LevelPay, customer.Account, setAside),
            new Posting(Ledger.Receivable, customer.Account, -setAside)
        );
        var (name, of) = customer.Contact!.Language == Language.Spanish ? (Spanish, "de") : (English, "of");
        var label = customer.LevelPay is { } level ? $"{name} {of} {level.Amount}" : name;
        return customer.AddMovement(new Movement(MovementKind.Adjustment, decision.Today, -setAside, label));
    }

    // The next year's amount is this year's average bill.
    private LevelPay Renewed() =>
        new(Money.Max(Money.Round(Amount.Dollars + (Deferred.Dollars / Bills)), new Money(1)), Money.Zero, 0);
}

/// <param name="Amount">Null for the average of the last year's bills.</param>
public sealed record StartLevelPay(Money? Amount) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        if (state.Prepaid is not null)
            throw new Refusal($"{state.Account} is prepaid, so it has no bills to level.");
        if (state.IsClosed)
            throw new Refusal($"{state.Account} is closed, so it has no bills to level.");
        if (AmountOwed.Of(state.MustExist(), decision.Today).PastDue > Money.Zero)
            throw new Refusal($"{state.Account} has a past-due balance. Level pay can begin once that is paid.");
        var amount = Amount ?? Average(state, decision);
        if (amount <= Money.Zero || amount > Tender.Largest)
            throw new Refusal($"A level amount is from $0.01 to {Tender.Largest}.");
        return state with
        {
            LevelPay = (state.LevelPay ?? new LevelPay(amount, Money.Zero, 0)) with { Amount = amount },
        };
    }

    private static Money Average(Customer customer, Decision decision) =>
        decision
            .Read<BillRow>(nameof(BillRow.Account), customer.Account)
            .Where(b => b.Status == BillStatus.Issued && b.Date > decision.Today.PlusYears(-1))
            .ToArray()
            is [_, ..] bills
            ? Money.Round(bills.Average(b => b.Total.Dollars))
            : throw new Refusal($"{customer.Account} has no bills to take an average from, so give the amount.");
}

/// <summary>Ends level pay with a true-up.</summary>
public sealed record StopLevelPay : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        state.LevelPay is { } level
            ? level.Stop(state, decision)
            : throw new Refusal($"{state.Account} is not on level pay.");
}

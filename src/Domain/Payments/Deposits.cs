using Rep.Domain.Billing;
using Rep.Domain.Collections;
using Rep.Domain.Customers;

namespace Rep.Domain.Payments;

/// <summary>Asks for a deposit by letter. Payments beyond what is owed then go to it. Zero waives what was asked.</summary>
internal sealed record AskForDeposit(Money Amount) : Message<Customer>
{
    /// <summary>The credit score that it is asked for.</summary>
    public int? Score { get; init; }

    public override Customer Apply(Customer state, Decision decision)
    {
        var settings = decision.Catalogue.Settings<PaymentSettings>();
        if (Amount < Money.Zero || Amount > Tender.Largest)
            throw new Refusal($"A deposit is from $0.00 to {Tender.Largest}.");
        if (Amount == Money.Zero)
            return state.Opened() with { DepositAsked = null };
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
        return state with { DepositAsked = Amount };
    }
}

/// <summary>Staff ask for a deposit. Someone who has had a bill can be asked only after two late ones in a year, or a disconnection.</summary>
/// <param name="YearlyBills">Null to go by the account's bills.</param>
internal sealed record DemandDeposit(Money Amount, Money? YearlyBills) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var yearAgo = decision.Today.PlusYears(-1);
        var numbers = decision
            .Read<BillRow>(nameof(BillRow.Account), state.Opened().Account)
            .Select(bill => bill.Number);
        var bills = decision
            .Read<DebtRow>(nameof(DebtRow.Id), numbers)
            .Select(row => row.Debt)
            .Where(debt => debt is { Kind: DebtKind.Bill, Amount.Cents: > 0 } && debt.Date > yearAgo)
            .ToArray();
        var late = bills.Count(bill =>
            bill.PaidOnTime == false || (bill.Unpaid > Money.Zero && bill.LastDay < decision.Today)
        );
        if (state.BillCount > 0 && late < 2 && !(state.Habit?.LastDisconnected > yearAgo))
            throw new Refusal(
                $"{state.Account} has been neither late twice nor disconnected in the last 12 months, so no deposit may be asked for."
            );

        var year = YearlyBills
            ?? (
                bills.Length > 0
                    ? Money.Round(bills.Average(bill => bill.Amount.Dollars) * 12)
                    : throw new Refusal($"{state.Account} has no bills to go by, so estimate a year's.")
            );
        var most =
            Money.Round(year.Dollars * decision.Catalogue.Settings<PaymentSettings>().DepositCapShare) - state.Deposit;
        return Amount > Money.Zero && Amount <= most
            ? new AskForDeposit(Amount).Apply(state, decision)
            : throw new Refusal($"On bills of {year} a year, at most {Money.Max(most, Money.Zero)} may be asked for.");
    }
}

/// <param name="Reason">For the audit log.</param>
internal sealed record WaiveDeposit(string Reason) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) => state.Opened() with { DepositAsked = null };
}

/// <summary>The customer may have the interest yearly, on request.</summary>
internal sealed record CreditDepositInterest : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        state.PayInterest(decision) is var paid && paid.DepositSince != state.DepositSince
            ? paid
            : throw new Refusal("The deposit has earned no interest yet.");
}

/// <summary>Credits the deposit to the account before it is due back.</summary>
internal sealed record ReturnDeposit : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        state.Deposit > Money.Zero
            ? state.ApplyDeposit(decision)
            : throw new Refusal($"{state.Account} has no deposit.");
}

/// <summary>16 TAC 25.478.</summary>
internal static class Deposits
{
    public static bool MayBeAskedForDeposit(this Customer customer) =>
        customer.Class != CustomerClass.Residential || customer.Rules.TakesHouseholdDeposits;

    public static Customer Review(Customer customer, Decision decision)
    {
        // What a cancelled bill has freed waits for its rebill.
        var mayHold = !customer.IsClosed && customer.Reversed.IsEmpty;
        if (
            mayHold
            && customer.DepositAsked is { } asked
            && Money.Min(asked, customer.Refundable()) is { Cents: > 0 } amount
        )
            customer = Hold(customer, amount, decision) with { DepositAsked = asked > amount ? asked - amount : null };

        // It stays asked for, so that another order takes it back out of the credit. One from another system is in that system's totals.
        if (customer is { Deposit.Cents: > 0, DepositBroughtForward: null, WasNeverServed: true })
            return customer.ApplyDeposit(decision).Allocate(decision) with
            {
                DepositAsked = customer.Deposit + (customer.DepositAsked ?? Money.Zero),
            };
        if (customer is { Deposit.Cents: > 0, BillCount: > 0, ExpectsNoBill: true })
            return customer.ApplyDeposit(decision).Allocate(decision);
        if (customer.Deposit == Money.Zero || customer.Habit is not { } habit)
            return customer;
        var settings = decision.Catalogue.Settings<PaymentSettings>();
        var earned =
            habit.OnTime
            >= (
                customer.Class == CustomerClass.Residential
                    ? settings.DepositRefundBills
                    : settings.DepositRefundBillsBusiness
            );
        return earned ? customer.ApplyDeposit(decision).Allocate(decision) : customer;
    }

    /// <summary>Takes back a letter that asks for a deposit, if it has not left.</summary>
    public static void WithdrawRequest(Customer customer, Decision decision)
    {
        if (customer.DepositAsked is null)
            return;

        var requests = decision
            .Read<LetterRow>(nameof(LetterRow.Account), customer.Account)
            .Where(letter => letter is { Kind: LetterType.Deposit, Withdrawn: null });
        foreach (
            var paper in decision.Read<DeliveryRow>(nameof(DeliveryRow.Document), requests.Select(letter => letter.Id))
        )
        {
            if (paper.CanBeWithdrawn)
                decision.Write(new LetterWithdrawn(paper.Document, decision.Today));
        }
    }

    /// <summary>Credits the interest earned so far. A deposit that came with no date was paid as the service began.</summary>
    public static Customer PayInterest(this Customer customer, Decision decision)
    {
        var firstStart = customer.Deposit > Money.Zero ? customer.Supplies.Min(supply => supply.Service?.Start) : null;
        if ((customer.DepositSince ?? firstStart) is not { } since)
            return customer;
        var (settings, today) = (decision.Catalogue.Settings<PaymentSettings>(), decision.Today);
        var interest =
            Money.Round(customer.Deposit.Dollars * settings.DepositInterest(since, today))
            - (customer.DepositInterestPaid ?? Money.Zero);
        if (today.DaysSince(since) <= settings.DepositInterestFreeDays || interest <= Money.Zero)
            return customer;
        decision.Post(
            "Interest on the deposit",
            new Posting(Ledger.Interest, "deposits", interest),
            new Posting(Ledger.Receivable, customer.Account, -interest)
        );
        return (customer with { DepositSince = today, DepositInterestPaid = null })
            .Give(new Credit(decision.NextId(), CreditKind.Adjustment, today, interest))
            .Note(new Movement(MovementKind.Interest, today, -interest));
    }

    private static Customer Hold(Customer customer, Money amount, Decision decision)
    {
        var today = decision.Today;
        customer = customer.PayInterest(decision);
        decision.Post(
            "Deposit received",
            new Posting(Ledger.Receivable, customer.Account, amount),
            new Posting(Ledger.Deposits, customer.Account, -amount)
        );
        var label = customer.Contact!.Language == Language.Spanish ? "Depósito" : "Deposit";
        return (
            customer with
            {
                Deposit = customer.Deposit + amount,
                DepositSince = customer.Deposit > Money.Zero ? customer.DepositSince ?? today : today,
                Habit = customer.Habit is { } habit ? habit with { OnTime = 0 } : null,
            }
        )
            .Keep(new Debt(decision.NextId(), DebtKind.Deposit, today, today, amount), decision)
            .Note(new Movement(MovementKind.Fee, today, amount, label))
            .Allocate(decision);
    }
}

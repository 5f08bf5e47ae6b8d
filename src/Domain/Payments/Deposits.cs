using Rep.Domain.Billing;
using Rep.Domain.Collections;
using Rep.Domain.Customers;

namespace Rep.Domain.Payments;

/// <summary>16 TAC 25.478.</summary>
internal static class Deposits
{
    public static bool MayBeAskedForDeposit(this Customer customer) =>
        customer.Class != CustomerClass.Residential || customer.Rules.TakesHouseholdDeposits;

    public static Customer Review(Customer customer, Decision decision)
    {
        customer = CollectFromCredit(customer, decision);
        var deposit = customer.Deposit;
        if (!deposit.IsHeld)
            return customer;

        // It stays asked for, so that another order takes it back out of the credit.
        // One from another system is in that system's totals, and is left as it is.
        if (customer.WasNeverServed && !deposit.BroughtForward)
        {
            customer = customer.ApplyDeposit(decision).Allocate(decision);
            return customer.With(customer.Deposit.Asking(deposit.Held + (deposit.Asked ?? Money.Zero)));
        }

        var isBilledToTheEnd = customer.BillCount > 0 && customer.ExpectsNoBill;
        return isBilledToTheEnd || HasEarnedItBack(customer, decision)
            ? customer.ApplyDeposit(decision).Allocate(decision)
            : customer;
    }

    /// <summary>Moves the deposit and its interest to the balance.</summary>
    public static Customer ApplyDeposit(this Customer customer, Decision decision)
    {
        var held = customer.Deposit.Held;
        if (held == Money.Zero)
            return customer;

        decision.Post(
            "Deposit applied",
            new Posting(Ledger.Deposits, customer.Account, held),
            new Posting(Ledger.Receivable, customer.Account, -held)
        );
        customer = customer.CreditInterest(decision);
        return customer
            .With(customer.Deposit.Released())
            .AddCredit(new Credit(decision.NextId(), CreditKind.Adjustment, decision.Today, held))
            .AddMovement(new Movement(MovementKind.Deposit, decision.Today, -held));
    }

    /// <summary>Takes back a letter that asks for a deposit, if it has not left.</summary>
    public static void WithdrawRequest(Customer customer, Decision decision)
    {
        if (customer.Deposit.Asked is null)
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

    /// <summary>The interest that is earned and not yet credited.</summary>
    public static Money InterestDue(Customer customer, Decision decision)
    {
        var serviceBegan = customer.Supplies.Min(supply => supply.Service?.Start);
        return customer.Deposit.InterestDue(serviceBegan, decision.Today, PaymentSettings.Of(decision));
    }

    public static Customer CreditInterest(this Customer customer, Decision decision)
    {
        var interest = InterestDue(customer, decision);
        if (interest == Money.Zero)
            return customer;

        var today = decision.Today;
        decision.Post(
            "Interest on the deposit",
            new Posting(Ledger.Interest, "deposits", interest),
            new Posting(Ledger.Receivable, customer.Account, -interest)
        );
        return customer
            .With(customer.Deposit.WithInterestCredited(today))
            .AddCredit(new Credit(decision.NextId(), CreditKind.Adjustment, today, interest))
            .AddMovement(new Movement(MovementKind.Interest, today, -interest));
    }

    private static bool HasEarnedItBack(Customer customer, Decision decision)
    {
        var settings = PaymentSettings.Of(decision);
        var isHousehold = customer.Class == CustomerClass.Residential;
        return customer.History?.OnTime
            >= (isHousehold ? settings.DepositRefundBills : settings.DepositRefundBillsBusiness);
    }

    /// <summary>What is paid beyond the balance goes to a deposit that has been asked for.</summary>
    private static Customer CollectFromCredit(Customer customer, Decision decision)
    {
        // What a cancelled bill has freed waits for its rebill.
        if (customer.Deposit.Asked is not { } asked || customer.IsClosed || !customer.ReversedPeriods.IsEmpty)
            return customer;

        var amount = Money.Min(asked, customer.Refundable());
        if (amount <= Money.Zero)
            return customer;

        var today = decision.Today;
        customer = customer.CreditInterest(decision);
        decision.Post(
            "Deposit received",
            new Posting(Ledger.Receivable, customer.Account, amount),
            new Posting(Ledger.Deposits, customer.Account, -amount)
        );

        // The run of bills that earns it back starts now.
        customer = customer with { History = customer.History is { } history ? history with { OnTime = 0 } : null };
        var label = customer.Contact!.Language == Language.Spanish ? "Depósito" : "Deposit";
        return customer
            .With(customer.Deposit.Receiving(amount, today))
            .SaveDebt(new Debt(decision.NextId(), DebtKind.Deposit, today, today, amount), decision)
            .AddMovement(new Movement(MovementKind.Fee, today, amount, label))
            .Allocate(decision);
    }
}

using Rep.Domain.Billing;
using Rep.Domain.Commissions;
using Rep.Domain.Payments;

namespace Rep.Domain.Customers;

/// <summary>
/// Opens an account, or brings its details up to date. Money is brought forward once, and only before the first bill.
/// </summary>
public sealed record OpenAccount(Contact Contact, CustomerClass? Class) : Message<Customer>
{
    public Money Balance { get; init; }

    public Money Deposit { get; init; }

    public Money? WrittenOff { get; init; }

    public Money? Savings { get; init; }

    public int? DunningLevel { get; init; }

    public string? Agent { get; init; }

    public bool? OneBill { get; init; }

    public int? DueDays { get; init; }

    public static string UndatedId(AccountNumber account) => $"{account}-opening";

    public override Customer Apply(Customer state, Decision decision)
    {
        var old = state.Contact;
        state = state.AssignedTo(Agent ?? state.Agent, decision) with
        {
            Class = state.Supplies.IsEmpty ? Class ?? state.Class : state.Class,
            OneBill = OneBill ?? state.OneBill,
            DueDays = DueDays ?? state.DueDays,
        };
        state = old is null
            ? state with
            {
                Contact = Contact,
                DunningLevel = DunningLevel ?? state.DunningLevel,
                Receivables = state.Receivables with { WrittenOff = WrittenOff ?? Money.Zero },
                Savings = Savings ?? Money.Zero,
            }
            : state with
            {
                Contact = old with
                {
                    Name = Contact.Name,
                    Email = Contact.Email ?? old.Email,
                    Phone = Contact.Phone ?? old.Phone,
                    Mailing = Contact.Mailing ?? old.Mailing,
                },
            };
        return state.BroughtForward || state.BillCount > 0 || (Balance == Money.Zero && Deposit == Money.Zero)
            ? state
            : BringForward(state, decision);
    }

    private Customer BringForward(Customer state, Decision decision)
    {
        var deposit = state.Deposit.BroughtForward ? Money.Zero : Deposit;
        decision.Post(
            "Brought forward",
            new Posting(Ledger.Receivable, state.Account, Balance),
            new Posting(Ledger.Deposits, state.Account, -deposit),
            new Posting(Ledger.Opening, "", deposit - Balance)
        );
        state = state with
        {
            BroughtForward = true,
            Deposit = state.Deposit.BringingForward(deposit),
            LastAmountDue = Balance,
            UndatedBalance = Balance == Money.Zero ? null : Balance,
        };
        var due = BillingSettings.NewDueDate(state, decision);
        return Balance == Money.Zero
            ? state
            : state.AddDebt(
                new Debt(UndatedId(state.Account), DebtKind.BroughtForward, decision.Today, due, Balance),
                decision
            );
    }
}

public sealed record EditAccount(Contact Contact, bool OneBill) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        Contact switch
        {
            _ when string.IsNullOrWhiteSpace(Contact.Name) => throw new Refusal("The account needs a name."),
            { Delivery: DeliveryChannel.Email, Email: null } => throw new Refusal(
                "Bills by e-mail need an e-mail address."
            ),
            _ => state.MustExist() with { Contact = Contact, OneBill = OneBill },
        };
}

using Rep.Domain.Collections;
using Rep.Domain.Customers;

namespace Rep.Domain.Payments;

/// <summary>
/// What a customer owes, and when. Bills, the site, the phone line, the API, lists, autopay and treatment all ask here.
/// The parts add up to the balance: due now, not billed, deferred, disputed, on its way and frozen, less the credit,
/// plus what is with a utility.
/// </summary>
public sealed class AmountOwed
{
    private readonly Customer customer;
    private readonly LocalDate today;
    private readonly List<Due> dues;

    private AmountOwed(Customer customer, LocalDate today)
    {
        (this.customer, this.today, dues) = (customer, today, Due.Schedule(customer));
        NotBilled = customer
            .Debts.Where(debt => customer.StandingOf(debt) == DebtStanding.NotBilled)
            .Sum(debt => debt.Unpaid);
        Frozen = customer
            .Debts.Where(debt => customer.StandingOf(debt) == DebtStanding.Frozen)
            .Sum(debt => debt.Unpaid);

        var credit = customer.Credits.Where(each => !each.IsUtilitys()).Sum(each => each.Left);
        credit -= TakeOff(credit);
        (Credit, Frozen) = (Money.Max(credit - Frozen, Money.Zero), Money.Max(Frozen - credit, Money.Zero));
        Disputed = TakeOff(customer.Disputed);
        foreach (var dispute in customer.Disputes.Where(each => each.IsClosed))
            AskAgain(dispute);
        OnItsWay = TakeOff(customer.AmountInFlight);
    }

    /// <summary>What has been asked for and is unpaid, earliest first. It does not depend on the day.</summary>
    public IReadOnlyList<Due> Dues => dues;

    /// <summary>What is past its last day.</summary>
    public Money PastDue => dues.Where(due => due.LastDay < today).Sum(due => due.Amount);

    /// <summary>All that bills have asked for, and a plan's next installment.</summary>
    public Money DueNow => dues.Sum(due => due.Amount) - Deferred;

    /// <summary>What to offer someone who wants to pay. A closed account has no next bill to wait for.</summary>
    public Money ToPay => DueNow + (customer.IsClosed ? NotBilled : Money.Zero);

    /// <summary>The balance without what a utility bills for us. Below zero it is a credit.</summary>
    public Money OwnBalance => customer.Balance - WithUtility;

    /// <summary>What would leave nothing more to pay us.</summary>
    public Money InFull => dues.Sum(due => due.Amount) + NotBilled + Disputed + Frozen;

    /// <summary>The earliest day by which something is to be paid, of what is not past due.</summary>
    public LocalDate? NextDay => dues.Find(due => due.LastDay >= today)?.On;

    public Due? NextInstallment => dues.Find(due => due.Installment is not null && due.LastDay >= today);

    /// <summary>A plan's later installments.</summary>
    public Money Deferred =>
        dues.Where(due => due.Installment is { BillDue: null } && due.LastDay >= today)
            .Where(due => due.Installment != NextInstallment?.Installment)
            .Sum(due => due.Amount);

    /// <summary>Fees and adjustments that the next bill will ask for.</summary>
    public Money NotBilled { get; private set; }

    public Money Disputed { get; }

    /// <summary>Covered by payments that have been started and have not settled.</summary>
    public Money OnItsWay { get; }

    /// <summary>From before a bankruptcy.</summary>
    public Money Frozen { get; }

    /// <summary>The customer's own money that has nothing to pay.</summary>
    public Money Credit { get; }

    /// <summary>Between us and a utility that bills for us. The customer is never asked for it.</summary>
    public Money WithUtility => customer.WithUtility();

    /// <summary>Not part of the balance. Nobody is asked for a deposit on a service that is not to come.</summary>
    public Money DepositAsked => customer.IsClosed ? Money.Zero : customer.Deposit.Asked ?? Money.Zero;

    /// <summary>The same, less what is on its way with no debt to pay.</summary>
    public Money DepositToPay => Money.Max(DepositAsked - (customer.AmountInFlight - OnItsWay), Money.Zero);

    /// <summary>What the site, the phone line and the desk offer to take.</summary>
    public Money ToPayWithDeposit => ToPay + DepositToPay;

    /// <summary>Anything more would only lie on the account as a credit.</summary>
    public Money InFullWithDeposit => InFull + DepositToPay;

    public static AmountOwed Of(Customer customer, LocalDate today) => new(customer, today);

    public Money DueBy(LocalDate day) => dues.Where(due => due.On <= day).Sum(due => due.Amount);

    /// <summary>
    /// Takes an amount off what is due first, and then off what is not billed. Gives what it found to take.
    /// </summary>
    private Money TakeOff(Money amount)
    {
        var taken = TakeDues(amount).Sum(due => due.Amount);
        var unbilled = Money.Min(amount - taken, NotBilled);
        NotBilled -= unbilled;
        return taken + unbilled;
    }

    private List<Due> TakeDues(Money amount)
    {
        var taken = new List<Due>();
        while (amount > Money.Zero && dues is [var first, ..])
        {
            var part = Money.Min(amount, first.Amount);
            taken.Add(first with { Amount = part });
            amount -= part;
            if (part == first.Amount)
                dues.RemoveAt(0);
            else
                dues[0] = first with { Amount = first.Amount - part };
        }

        return taken;
    }

    private void AskAgain(Dispute closed)
    {
        var held = TakeDues(closed.Amount);
        if (closed.Due is not { } day)
        {
            NotBilled += held.Sum(due => due.Amount);
            return;
        }

        var later = held.Select(due =>
            due with
            {
                On = LocalDate.Max(due.On, day),
                LastDay = LocalDate.Max(due.LastDay, day),
            }
        );
        Due[] all = [.. dues.Concat(later).OrderBy(due => due.On)];
        dues.Clear();
        dues.AddRange(all);
    }
}

/// <summary>What an account is to pay by one day. Lists and reports find what is past due here.</summary>
[Table("dues", Write.Upsert, Keys = 2)]
internal sealed record DueRow(AccountNumber Account, LocalDate LastDay, Money Amount) : Row
{
    public static IEnumerable<DueRow> Of(Customer customer) =>
        customer.Debts.IsEmpty
            ? []
            : AmountOwed
                .Of(customer, today: default)
                .Dues.GroupBy(due => due.LastDay)
                .Select(day => new DueRow(customer.Account, day.Key, day.Sum(due => due.Amount)));

    public override Row Unlisted() => new DueGone(Account, LastDay);

    [Table("dues", Write.Delete, Keys = 2)]
    private sealed record DueGone(AccountNumber Account, LocalDate LastDay) : Row;
}

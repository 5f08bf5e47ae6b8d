using Rep.Domain.Billing;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Work;

namespace Rep.Tests.Lives;

internal sealed class BrokenRule(string rule, string detail) : Exception(detail)
{
    public string Rule => rule;
}

// What must hold after every step.
internal sealed partial class Life
{
    private readonly Dictionary<string, Money> ledger = [];
    private readonly List<BillLineRow> lines = [];
    private readonly List<BankedPeriod> banked = [];
    private readonly List<(string Bill, string Meter, Agreement Agreement)> credited = [];
    private int seen;

    public string State => StoredJson.Write(Customer with { Supplies = [], Orders = [] });

    private static void Require(bool holds, string rule, string detail)
    {
        if (!holds)
            throw new BrokenRule(rule, detail);
    }

    private static void Require(bool holds, string rule, Func<string> detail)
    {
        if (!holds)
            throw new BrokenRule(rule, detail());
    }

    private static void RequireEqual<T>(T expected, T actual, string rule)
    {
        if (!Equals(expected, actual))
            throw new BrokenRule(rule, $"expected {expected}, and found {actual}");
    }

    private void Check(Row row)
    {
        switch (row)
        {
            case PostingRow posting:
                ledger[posting.Ledger] = ledger.GetValueOrDefault(posting.Ledger) + posting.Amount;
                break;
            case BillCancelled cancelled:
                banked.RemoveAll(period => period.Bill == cancelled.Number);
                credited.RemoveAll(credit => credit.Bill == cancelled.Number);
                break;
            case BillRow bill:
                Note($"billed: {bill.Number} of {bill.Total} asks for {bill.AmountDue} by {bill.Due.Iso()}");
                TheBillEqualsThePlainPricers(bill);
                TheBillAsksForWhatIsDue(bill);
                NoteTheFee(bill);
                break;
            case DebtRow { Kind: DebtKind.LateFee, Debt.Paid.Cents: 0, Unpaid.Cents: > 0 } fee:
                Pursued($"late fee: {fee.Id}");
                break;
            case LetterRow { Kind: LetterType.Reminder or LetterType.DisconnectNotice or LetterType.DropNotice } letter:
                Pursued($"{letter.Kind.Word()}: {letter.Letter.Facts.Amount}");
                var pastDue = AmountOwed.Of(Customer, Today).PastDue;
                Require(
                    letter.Letter.Facts.Amount <= pastDue,
                    "Treatment asks for no more than is past due",
                    $"{pastDue} is"
                );
                break;
            case LetterRow { Kind: LetterType.BalanceDue, Letter.Facts: var asked } request:
                Note($"asked by letter: {asked.Amount} by {asked.DueOn?.Iso()}");
                demands.Add(new Demand(request.Id, asked.DueOn.Value, asked.Amount.Value, paidInAll));
                break;
            case LetterRow { Kind: LetterType.FinalNotice }:
                Pursued("final notice");
                break;
            case AgencyReferral { Kind: ReferralKind.Placed } referral:
                Pursued($"written off: {referral.Amount}");
                break;
        }
    }

    private void Pursued(string how)
    {
        Note(how);
        Require(payer == Payer.Erratic, "Someone who pays what each bill asks is never pursued", how);
    }

    private void TheBillEqualsThePlainPricers(BillRow bill)
    {
        lines.Clear();
        lines.AddRange(book.Rows<BillLineRow>().Where(line => line.Bill == bill.Number));
        foreach (var (index, section) in bill.Bill.Sections.Index())
        {
            var (meter, read) = sentReads[section.Usage.Reference];
            Require(meter.TaxArea is not null, "Nothing is billed with no tax area", bill.Number);

            var charges = pricer.Charges(meter, read);
            var service = Customer.LatestAt(section.EsiId).Service;
            var (intoBank, paidOut) = Bank(bill, meter, read, service);
            charges += intoBank + SecondBillCredit(bill, index, meter, read);
            if (read.Final && service.EndReason is null && !hasDied)
                charges += pricer.TerminationFee(meter, read);

            decimal Billed(bool tax) =>
                lines.Where(l => l.Section == index && l.Kind == LineKind.Tax == tax).Sum(l => l.Amount).Dollars;
            RequireEqual(charges - paidOut, Billed(tax: false), "A bill's charges equal the plain pricer's");
            RequireEqual(
                pricer.Taxes(meter, read, charges),
                Billed(tax: true),
                "A bill's taxes equal the plain pricer's"
            );
        }
    }

    private (decimal Banked, decimal PaidOut) Bank(
        BillRow bill,
        Meter meter,
        Reading read,
        Domain.Market.Service service
    )
    {
        var byLine = pricer.ByLine(meter, read);
        var energy = byLine
            .Where(line => line.Line.StartsWith("energy", StringComparison.Ordinal))
            .Sum(line => line.Amount);
        var earned = -byLine.Where(line => line.Line == "banked export").Sum(line => line.Amount);
        var isFinal = service.Status == Domain.Market.ServiceStatus.Closed && service.End == read.End;
        banked.Add(new(bill.Number, meter.Id, read.Start, energy, earned, pricer.LastPlanOf(meter, read), isFinal));
        var (left, intoBank, paidOut) = PlainBank.After(
            banked.Where(period => period.Meter == meter.Id && period.Start <= read.Start)
        );
        if (left > 0)
            Reached.Add("banked");
        return (intoBank, paidOut);
    }

    /// <summary>Cancels make it hard to say which bill is the second. It is given once all the same.</summary>
    private decimal SecondBillCredit(BillRow bill, int section, Meter meter, Reading read)
    {
        var agreement = PlainPricer.AgreementOn(meter, read.End.PlusDays(-1));
        var promised = pricer.VersionOn(agreement.Plan, agreement.Signed).SecondBillCredit;
        var given = lines
            .Where(line => line.Section == section && line.Kind == LineKind.Credit)
            .Sum(line => line.Amount)
            .Dollars;
        var isSecond = meter.Reads.Count(other => other.End > agreement.From && other.Start < read.Start) == 1;
        if (meter.Reads.Count == sentReads.Values.Count(sent => sent.Meter == meter) && meter.Agreements.Count == 1)
            RequireEqual(isSecond ? -promised : 0, given, "A credit is on its bill");
        if (given == 0)
            return 0;

        Require(
            !credited.Exists(credit => (credit.Meter, credit.Agreement) == (meter.Id, agreement)),
            "A credit is given once",
            bill.Number
        );
        credited.Add((bill.Number, meter.Id, agreement));
        return -promised;
    }

    private void TheBillAsksForWhatIsDue(BillRow bill)
    {
        if (book.Rows<DeliveryRow>().Any(paper => paper.Document == bill.Number))
            demands.Add(
                new Demand(bill.Number, bill.Due, bill.AmountDue - (bill.Bill.WithUtility ?? Money.Zero), paidInAll)
            );
        if (bill != book.Rows<BillRow>().Last() || billModel.IsSentByUtility())
            return;

        var owed = AmountOwed.Of(Customer, Today);

        // What is written off on the night of a bill is still owed, to the agency.
        var sinceTheBill = -Customer
            .Movements.Where(each => each.Kind == MovementKind.WriteOff)
            .Sum(each => each.Amount);
        var withAgency = Customer.IsClosed ? Customer.WrittenOff : sinceTheBill;
        RequireEqual(
            owed.DueBy(bill.Due) + withAgency,
            Money.Max(bill.AmountDue, Money.Zero),
            "The bill and the site agree on what is due"
        );
    }

    private void AutopayDrawsWhatIsDue(Customer before)
    {
        if (payer != Payer.Autopay)
            return;

        var drawn = book.Written[seen..].OfType<PaymentRow>().Sum(payment => payment.Amount);
        var due = AmountOwed.Of(before, Today).DueBy(Today);

        // A rebill that is given up tonight, or a letter that gives a later day, may leave less to pay.
        // Then nothing may be left over.
        var askedByLetter = book.Written[seen..].Any(row => row is LetterRow { Kind: LetterType.BalanceDue });
        if ((Customer.CancelledBills.Length < before.CancelledBills.Length || askedByLetter) && drawn < due)
            due = drawn + AmountOwed.Of(Customer, Today).DueBy(Today);
        var billedTonight = before.BillCount != Customer.BillCount;
        Require(
            drawn == due || billedTonight || due < new Money(50),
            "Autopay draws what is due",
            $"it drew {drawn} of {due}"
        );
    }

    private void EveryoneAgreesOnWhatIsDue()
    {
        var customer = Customer;
        var owed = AmountOwed.Of(Customer, Today);
        var listed = book.Rows<DueRow>().Where(row => row.LastDay < Today).Sum(row => row.Amount);
        RequireEqual(owed.PastDue, listed, "Lists and the site agree on what is past due");

        var parts =
            owed.DueNow + owed.NotBilled + owed.Deferred + owed.Disputed + owed.OnItsWay + owed.Frozen - owed.Credit;
        RequireEqual(customer.Balance, parts + owed.WithUtility, "The parts of what is owed add up to the balance");
        if (payer != Payer.Erratic)
            Require(owed.PastDue < new Money(50), "Someone who pays what each bill asks is never past due", () =>
                $"on {Today.Iso()}, {StoredJson.Write(owed.Dues[0])} is"
            );
        if (payer != Payer.Erratic)
            Require(
                customer.PaymentPlan?.Defaulted is null,
                "Someone who pays what each bill asks keeps their plan",
                ""
            );
    }

    private void TheLedgerAgreesWithTheAccount()
    {
        RequireEqual(Money.Zero, ledger.Values.Sum(amount => amount), "The ledger balances");
        RequireEqual(Customer.Balance, ledger.GetValueOrDefault(Ledger.Receivable), "The receivable is the balance");
        RequireEqual(
            Customer.Deposit.Held,
            -ledger.GetValueOrDefault(Ledger.Deposits),
            "Deposits held are the deposit"
        );
        RequireEqual(Customer.WrittenOff, ledger.GetValueOrDefault(Ledger.BadDebt), "Bad debt is what is written off");
        var inBanks = meters.Sum(meter => PlainBank.After(banked.Where(period => period.Meter == meter.Id)).Left);
        RequireEqual(
            inBanks,
            -ledger.GetValueOrDefault(Ledger.ExportBanks).Dollars,
            "The banks are what the standing bills leave"
        );
    }

    /// <summary>
    /// Runs a cancel and its rebill. If the new bills are the old ones over again, nothing else may change.
    /// </summary>
    private void Unchanging(Action cancelAndRebill)
    {
        book.LookAgain(Account);
        Observe();
        var before = Customer;
        var mark = book.Written.Count;
        cancelAndRebill();
        var rows = book.Written[mark..];
        var cancelled = rows.OfType<BillCancelled>()
            .Select(row => book.Rows<BillRow>().First(bill => bill.Number == row.Number))
            .ToArray();
        var issued = rows.OfType<BillRow>().ToArray();
        if (cancelled is not [var old] || issued is not [var rebill] || before.IsClosed != Customer.IsClosed)
            return;

        // The one new bill may be of another period, whose hold the cancel lifted.
        if (!rebill.Bill.Replaces.Any(period => period.Bill == old.Number))
            return;
        if (
            before.PaymentPlan is { Defaulted: null } plan
            && plan.Debts.Contains(old.Number)
            && Customer.Balance > Money.Zero
        )
        {
            var open = Customer.Debts.Any(debt => debt.Id == rebill.Number);
            Require(
                !open || Customer.PaymentPlan?.Debts.Contains(rebill.Number) == true,
                "A rebill takes its bill's place in a plan",
                ""
            );
        }

        if (
            old.Total != rebill.Total
            || old.Bill.Sections.Length != rebill.Bill.Sections.Length
            || billModel == BillModel.RateReady
        )
            return;

        Reached.Add("identical rebill");
        RequireEqual(Standing(before), Standing(Customer), "A cancel and an identical rebill change nothing");
    }

    private string Standing(Customer customer)
    {
        var owed = AmountOwed.Of(customer, Today);
        var dues = owed
            .Dues.GroupBy(due => due.LastDay)
            .Select(day => $"{day.Sum(due => due.Amount)} by {day.Key.Iso()}");
        return $"balance {customer.Balance}, dues {string.Join(" and ", dues)}, frozen {owed.Frozen}, level pay {customer.LevelPay}, "
            + $"written off {customer.WrittenOff}, notice {customer.Treatment?.Notice.Letter}{customer.DropNotice?.Letter}, "
            + $"plan {customer.PaymentPlan?.Start}, dunning level {customer.DunningLevel}, deposit {customer.Deposit.Held}";
    }

    private void NoMoneyIsStranded()
    {
        var customer = Customer;
        var owed = AmountOwed.Of(Customer, Today);
        var hasItem = book.Rows<HeldItem>().Any(item => item.Closed is null && item.Account == Account);
        const string Rule = "No money is stranded without a work item";

        var billed = book.Rows<BillingRow>().Select(row => row.Id).ToHashSet();
        foreach (var meter in meters)
        {
            foreach (var read in meter.Reads.Where(read => Period.DaysBetween(read.End, Today) > 6))
                Require(
                    billed.Contains($"{meter.Id}/{read.Reference}") || hasItem,
                    Rule,
                    $"{read.Reference} is not billed"
                );
        }

        // A cancelled bill's work item is raised once its rebill has had some days to come.
        var awaited = customer.CancelledBills.Where(bill =>
            (bill.PartRebilled ?? bill.On).PlusDays(new BillingSettings().RebillWaitDays) > Today
        );
        var setAside = ledger.GetValueOrDefault(CashLedger.LevelPay) + awaited.Sum(bill => bill.SetAside);
        Require(
            setAside == (customer.LevelPay?.Deferred ?? Money.Zero) || hasItem,
            Rule,
            $"level pay has set aside {setAside}"
        );
        if (!customer.IsClosed || hasItem || meters.Exists(meter => Period.DaysBetween(meter.ReadTo, Today) < 45))
            return;

        Require(customer.RefundDue == owed.Credit, Rule, $"a closed account has a credit of {owed.Credit}");
        Require(customer.Deposit.Held == Money.Zero, Rule, "a closed account has a deposit");
        Require(setAside == Money.Zero, Rule, $"a closed account has {setAside} set aside by level pay");
        Require(owed.DepositAsked == Money.Zero, Rule, "a closed account is asked for a deposit");
    }
}

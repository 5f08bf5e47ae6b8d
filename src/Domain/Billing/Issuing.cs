using Rep.Domain.Customers;
using Rep.Domain.Payments;
using Rep.Domain.Usage;

namespace Rep.Domain.Billing;

/// <summary>Turns drafts into a bill: its number, its frozen text, its entry in the ledger and its place in the post.</summary>
internal static class Issuing
{
    public const int ChartPeriods = 13;

    public static Customer Issue(Customer customer, List<Draft> drafts, Decision decision)
    {
        var (catalogue, today) = (decision.Catalogue, decision.Today);
        var number = $"{customer.Account}-{customer.BillCount + 1:0000}";
        var lines = Lines(number, drafts);
        var total = lines.Sum(line => line.Amount);
        var replaced = new Replacement(customer, drafts, today);
        var final = drafts.Exists(draft => draft.IsFinal) && customer.IsClosed;
        var isLast =
            final || (customer.IsClosed && (customer.FinalBilled || Rebills.HasWaitedOutFinalRead(customer, decision)));
        var settlesUp = isLast && !replaced.IsIdentical;
        var goesToCoop = !drafts[0].IsSentByUtility && Market.UtilityBilling.Takes(drafts, catalogue);
        var due = replaced.KeptDue ?? catalogue.Settings<BillingSettings>().DueDate(today, catalogue);

        decision.Post(
            $"Bill {number}",
            lines.Select(l => l.Posting).Prepend(new Posting(Ledger.Receivable, customer.Account, total))
        );
        var debt = new Debt(number, DebtKind.Bill, today, due, total)
        {
            ByUtility = drafts[0].IsSentByUtility || goesToCoop ? true : null,
        };
        debt = replaced.Inherit(NewBills.Describe(debt, customer, drafts, replaced, decision));
        if (debt.ByUtility == true)
            customer = ChargeUtility(customer, debt, drafts, replaced, decision);
        else
            (customer, debt) = ChargeCustomer(customer, debt, drafts, replaced, decision);

        foreach (var draft in drafts)
        {
            customer = RateReady.Check(MarkBilled(customer, draft, number, decision), draft, number, decision);
            customer = BillWindows.Queue(customer, draft, number);
        }

        if (replaced.IsIdentical && debt.ByUtility is null)
            customer = NewBills.AskInPlaceOfLetter(customer, due, decision);
        customer = CreditInterest(customer, drafts, replaced.Periods, decision);
        if (settlesUp)
            customer = customer.ApplyDeposit(decision);
        if (customer.Periods.IsEmpty)
            customer = Collections.WriteOffs.Recover(customer, decision);

        // The debt may keep an earlier place in the order of payment, but the bill gives its last day.
        debt = debt with { Due = due };
        var bill = BillText.Of(customer, drafts, debt, decision) with { Replaces = replaced.Periods, Final = final };
        decision.Write(RowOf(bill, customer, drafts, debt, decision));
        lines.ForEach(decision.Write);
        if (goesToCoop)
            Market.UtilityBilling.Send(drafts, lines, customer.Account, decision);
        if (debt.ByUtility is null || RateReady.OwnPart(drafts[0]) > Money.Zero)
            decision.Write(new DeliveryRow(number, "bill", customer.Account, today, bill.To.Delivery, bill.To.Email));

        return customer with
        {
            BillCount = customer.BillCount + 1,
            LastAmountDue = customer.Balance,
            Movements = [],
            Disputes = [.. customer.Disputes.Select(dispute => dispute with { WasLeftOffABill = true })],
            Savings = bill.SavingsToDate,

            // A customer who has come back has another final bill to come.
            FinalBilled = final || (customer.FinalBilled && drafts.TrueForAll(d => d.Supply.HasEnded)),
        };
    }

    /// <summary>Moves the deposit to the balance.</summary>
    public static Customer ApplyDeposit(this Customer customer, Decision decision)
    {
        var deposit = customer.Deposit;
        if (deposit == Money.Zero)
            return customer;
        decision.Post(
            "Deposit applied",
            new Posting(Ledger.Deposits, customer.Account, deposit),
            new Posting(Ledger.Receivable, customer.Account, -deposit)
        );
        return (
            customer.PayInterest(decision) with
            {
                Deposit = Money.Zero,
                DepositSince = null,
                DepositInterestPaid = null,
            }
        )
            .Give(new Credit(decision.NextId(), CreditKind.Adjustment, decision.Today, deposit))
            .Note(new Movement(MovementKind.Deposit, decision.Today, -deposit));
    }

    private static (Customer, Debt) ChargeCustomer(
        Customer customer,
        Debt debt,
        List<Draft> drafts,
        Replacement replaced,
        Decision decision
    )
    {
        foreach (var draft in drafts)
            DeliveryAudit.Check(customer, draft, decision);

        // A closed account may get no other bill, even if this one is not of its final read.
        var endsLevelPay = customer.IsClosed && !replaced.IsIdentical;
        (customer, var setAside) = LevelPay.Level(customer, debt.Amount, replaced, endsLevelPay, decision);
        debt = debt with { Amount = debt.Amount - (setAside ?? Money.Zero), SetAside = setAside };
        if (replaced.IsIdentical)
            return (replaced.HandOver(customer.Owe(debt, decision), debt, decision), debt);

        customer = replaced.HandOver(replaced.StopAsking(customer, decision).Owe(debt, decision), debt, decision);
        return (
            NewBills.NoteBorrowedCredit(NewBills.AskForWhatWaits(customer, debt.Due, decision), debt, decision),
            debt
        );
    }

    private static Customer ChargeUtility(
        Customer customer,
        Debt debt,
        List<Draft> drafts,
        Replacement replaced,
        Decision decision
    )
    {
        var own = RateReady.OwnPart(drafts[0]);
        if (own > Money.Zero)
        {
            var fee = new Debt(RateReady.OwnDebt(debt.Id), DebtKind.Fee, debt.Date, debt.Due, own)
            {
                FirstBilled = debt.FirstBilled,
            };
            customer = customer.Keep(fee, decision);
            if (
                customer.PaymentPlan is { } plan
                && replaced.Periods.Any(period => plan.Debts.Contains(RateReady.OwnDebt(period.Bill)))
            )
            {
                var before = customer
                    .Cancelled.Where(bill => replaced.Periods.Any(period => period.Bill == bill.Number))
                    .Sum(bill => bill.OwnPart);
                customer = customer with
                {
                    PaymentPlan = (plan with { Debts = plan.Debts.Add(fee.Id) }).Plus(own - before, debt.Due),
                };
            }
        }

        var amount = debt.Amount - own;
        debt = debt with { Id = amount < Money.Zero ? UtilityDebts.CreditId(debt.Id) : debt.Id, Amount = amount };
        return replaced.HandOver(customer.Owe(debt, decision), debt, decision);
    }

    private static BillRow RowOf(Bill bill, Customer customer, List<Draft> drafts, Debt debt, Decision decision)
    {
        var total = drafts.Sum(draft => draft.Total);
        var taxes = drafts
            .SelectMany(draft => draft.Lines)
            .Where(line => line.Kind == LineKind.Tax)
            .Sum(line => line.Amount);
        var balance = customer.LastAmountDue + customer.Movements.Sum(movement => movement.Amount) + total;
        if (balance != customer.Balance)
            throw new InvalidOperationException(
                $"Bill {debt.Id} would show a balance of {balance}, but it is {customer.Balance}."
            );

        var releases = drafts.SelectMany(draft => draft.Section.Releases);
        return new BillRow(
            debt.Id,
            customer.Account,
            debt.Date,
            debt.Due,
            BillStatus.Issued,
            total - taxes,
            taxes,
            total,
            Savings: bill.SavingsToDate - customer.Savings,
            PreviousBalance: customer.LastAmountDue,
            AmountDue: balance - bill.NotAsked.Sum(part => part.Amount) + (bill.WithAgency ?? Money.Zero),
            Received: drafts.Min(draft => draft.Offer?.Received ?? debt.Date),
            Touched: releases.Any(release => !release.By.StartsWith(Work.Rule.Prefix, StringComparison.Ordinal)),
            decision.Catalogue.Version,
            bill
        );
    }

    private static List<BillLineRow> Lines(string number, List<Draft> drafts)
    {
        var rows = new List<BillLineRow>();
        foreach (var (section, draft) in drafts.Index())
        {
            foreach (var line in draft.Lines)
            {
                rows.Add(
                    new BillLineRow(
                        number,
                        rows.Count + 1,
                        section,
                        draft.Section.EsiId,
                        draft.Section.Start,
                        draft.Section.End,
                        line.Kind,
                        line.Code,
                        line.Label,
                        line.Quantity is { } quantity ? Math.Round(quantity, 6) : null,
                        line.Unit,
                        line.Price,
                        line.Amount,
                        line.OneOff,
                        line.Product,
                        line.Kind == LineKind.Tax ? draft.Supply.TaxArea : null,
                        line.Why,
                        line.Source?.Transaction,
                        line.Source?.Segment,
                        line.Source?.LastSegment
                    )
                );
            }
        }

        return rows;
    }

    private static Customer MarkBilled(Customer customer, Draft draft, string number, Decision decision)
    {
        foreach (var charges in draft.Section.Loose)
            decision.Write(new BillingRow(BillingRow.IdOf(charges), customer.Account, number));
        customer = customer with { Loose = customer.Loose.RemoveRange(draft.Section.Loose) };
        if (draft.Offer is not { } offer)
            return customer;

        decision.Write(new BillingRow(offer.Id, customer.Account, number));
        var supply = customer.Supply(offer.EsiId, offer.Service);
        var billed = supply
            .Billed.Add(new PastPeriod(offer.Usage.Start, offer.Usage.End, offer.Usage.Quantity))
            .OrderBy(p => p.Start)
            .TakeLast(ChartPeriods);
        return customer.With(offer.Usage.BulkAdjustment ? supply : supply with { Billed = [.. billed] }) with
        {
            Periods = customer.Periods.RemoveAll(p => p.Id == offer.Id),
        };
    }

    // 16 TAC 25.480(d): an overbilling that stood for more than three cycles is credited with interest, compounded monthly.
    private static Customer CreditInterest(
        Customer customer,
        List<Draft> drafts,
        ImmutableArray<ReversedPeriod> replaced,
        Decision decision
    )
    {
        var settings = decision.Catalogue.Settings<BillingSettings>();
        if (replaced.IsEmpty || !drafts[0].Supply.Premise.Rules.CreditsOverbillingInterest)
            return customer;
        var since = replaced.Min(r => r.BillDate);
        var over =
            replaced.Sum(r => r.Total)
            - drafts.Where(d => d.Offer is { } offer && replaced.Any(r => r.IsRebilledBy(offer))).Sum(d => d.Total);
        var grown = Enumerable
            .Range(0, Period.Between(since, decision.Today, PeriodUnits.Months).Months)
            .Aggregate(over.Dollars, (sum, _) => sum * (1 + (settings.OverbillingInterestRate / 12)));
        var interest = Money.Round(grown - over.Dollars);
        if (interest <= Money.Zero || decision.Today.DaysSince(since) <= settings.OverbillingInterestDays)
            return customer;

        decision.Post(
            $"Interest on overbilling in {replaced[0].Bill}",
            new Posting(Ledger.Interest, "overbilling", interest),
            new Posting(Ledger.Receivable, customer.Account, -interest)
        );
        return customer
            .Give(new Credit(decision.NextId(), CreditKind.Adjustment, decision.Today, interest))
            .Note(new Movement(MovementKind.Interest, decision.Today, -interest, replaced[0].Bill));
    }
}

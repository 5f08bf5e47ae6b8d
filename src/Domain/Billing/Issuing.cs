using Rep.Domain.Commissions;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Prepay;
using Rep.Domain.Usage;

namespace Rep.Domain.Billing;

/// <summary>
/// Turns drafts into a bill: its number, its frozen text, its entry in the ledger and its place in the post.
/// </summary>
internal static class Issuing
{
    public const int ChartPeriods = 13;

    public static Customer Issue(Customer customer, List<Draft> drafts, Decision decision)
    {
        foreach (var supply in drafts.Select(draft => draft.Supply))
            customer = DailyCharges.TakeBack(customer, customer.Supply(supply.EsiId, supply.Number), decision);

        var today = decision.Today;
        var number = BillNumber.Of(customer.Account, customer.BillCount + 1);
        var lines = BillRecords.Lines(number, today, drafts);
        var total = lines.Sum(line => line.Amount);
        var replaced = new Replacement(customer, drafts, today);
        var isStatement = drafts.TrueForAll(draft => draft.IsPrepaid(decision.Catalogue));
        var due = isStatement ? today : replaced.KeptDue ?? BillingSettings.NewDueDate(customer, decision);
        var isFinal = customer.IsClosed && drafts.Exists(draft => draft.IsFinal);
        var isLast = isFinal || IsPastItsFinalBill(customer, decision);
        var goesToCoop = !drafts[0].IsSentByUtility && UtilityBilling.Takes(drafts, decision.Catalogue);

        // The ledger, and then the account.
        var receivable = new Posting(Ledger.Receivable, customer.Account, total);
        var lapse = ExportBanks.Lapse(drafts.Select(draft => draft.Section));
        decision.Post($"Bill {number}", lines.Select(line => line.Posting).Prepend(receivable).Concat(lapse));
        var debt = new Debt(number, DebtKind.Bill, today, due, total)
        {
            ByUtility = drafts[0].IsSentByUtility || goesToCoop,
        };
        debt = replaced.Inherit(NewBills.Describe(debt, customer, drafts, replaced, decision));
        debt = isStatement ? debt with { IsStatement = true, Unbilled = true, Penalized = true } : debt;
        if (debt.ByUtility)
            customer = ChargeUtility(customer, debt, drafts, replaced, decision);
        else
            (customer, debt) = ChargeCustomer(customer, debt, drafts, replaced, decision);

        foreach (var draft in drafts)
        {
            customer = MarkBilled(customer, draft, number, decision);
            customer = RateReady.Check(customer, draft, number, decision);
            customer = BillWindows.Queue(customer, draft, number);
            var taxing = new Taxing(customer, draft.Supply, draft.Section.Start, decision.Catalogue);
            foreach (var sale in taxing.Exempted(number, draft.Lines))
                decision.Write(sale);
        }

        // What else this bill settles, so that it shows on it.
        if (replaced.IsIdentical && !debt.ByUtility && !isStatement)
            customer = NewBills.AskInPlaceOfLetter(customer, due, decision);
        customer = Overbilling.CreditInterest(customer, drafts, replaced.Periods, decision);
        if (isLast && !replaced.IsIdentical)
            customer = customer.ApplyDeposit(decision);
        if (customer.Periods.IsEmpty)
            customer = Collections.WriteOffs.Recover(customer, decision);

        // The bill itself. Its debt may keep an earlier place in the order of payment, but it gives the last day.
        debt = debt with { Due = due };
        var bill = BillText.Of(customer, drafts, debt, decision) with { Replaces = replaced.Periods, Final = isFinal };
        decision.Write(BillRecords.RowOf(bill, customer, drafts, debt, decision));
        lines.ForEach(decision.Write);
        var brokers = drafts.SelectMany(draft => draft.Section.Brokered).Select(part => part.Broker);
        foreach (var broker in brokers.Distinct())
            decision.Write(new BrokeredBill(number, broker));
        if (goesToCoop)
            UtilityBilling.Send(drafts, lines, customer.Account, decision);
        if (!debt.ByUtility || RateReady.OwnPart(drafts[0]) > Money.Zero)
            decision.Write(new DeliveryRow(number, "bill", customer.Account, today, bill.To.Delivery, bill.To.Email));

        return StartNextBill(customer, bill, drafts);
    }

    private static bool IsPastItsFinalBill(Customer customer, Decision decision) =>
        customer.IsClosed && (customer.FinalBilled || Rebills.HasWaitedOutFinalRead(customer, decision));

    private static Customer StartNextBill(Customer customer, Bill issued, List<Draft> drafts) =>
        customer with
        {
            BillCount = customer.BillCount + 1,
            LastAmountDue = customer.Balance,
            Movements = [],
            Disputes = [.. customer.Disputes.Select(dispute => dispute with { WasLeftOffABill = true })],
            Savings = issued.SavingsToDate,

            // A customer who has come back has another final bill to come.
            FinalBilled = issued.Final || (customer.FinalBilled && drafts.TrueForAll(draft => draft.Supply.HasEnded)),
        };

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

        if (debt.IsStatement)
            return (replaced.HandOver(customer.AddDebt(debt, decision), debt, decision), debt);

        // A closed account may get no other bill, even if this one is not of its final read.
        var endsLevelPay = customer.IsClosed && !replaced.IsIdentical;
        (customer, var setAside) = LevelPay.Level(customer, debt.Amount, replaced, endsLevelPay, decision);
        debt = debt with { Amount = debt.Amount - (setAside ?? Money.Zero), SetAside = setAside };
        if (replaced.IsIdentical)
            return (replaced.HandOver(customer.AddDebt(debt, decision), debt, decision), debt);

        customer = replaced.StopAsking(customer, decision);
        customer = replaced.HandOver(customer.AddDebt(debt, decision), debt, decision);
        customer = NewBills.AskForWhatWaits(customer, debt.Due, decision);
        return (NewBills.NoteBorrowedCredit(customer, debt, decision), debt);
    }

    /// <summary>
    /// The utility owes what it bills for us. What it will not carry, we ask of the customer ourselves.
    /// </summary>
    private static Customer ChargeUtility(
        Customer customer,
        Debt debt,
        List<Draft> drafts,
        Replacement replaced,
        Decision decision
    )
    {
        var ownPart = RateReady.OwnPart(drafts[0]);
        if (ownPart > Money.Zero)
        {
            var fee = new Debt(RateReady.OwnDebt(debt.Id), DebtKind.Fee, debt.Date, debt.Due, ownPart)
            {
                FirstBilled = debt.FirstBilled,
            };
            customer = KeepInPlan(customer.SaveDebt(fee, decision), fee, replaced);
        }

        var amount = debt.Amount - ownPart;
        debt = debt with { Id = amount < Money.Zero ? UtilityDebts.CreditId(debt.Id) : debt.Id, Amount = amount };
        return replaced.HandOver(customer.AddDebt(debt, decision), debt, decision);
    }

    /// <summary>Where a plan deferred our own part of the old bill, it defers that of the new one.</summary>
    private static Customer KeepInPlan(Customer customer, Debt ownPart, Replacement replaced)
    {
        var oldBills = replaced.Periods.Select(period => period.Bill).ToList();
        if (
            customer.PaymentPlan is not { } plan
            || !oldBills.Select(bill => RateReady.OwnDebt(bill)).Any(plan.Debts.Contains)
        )
            return customer;

        var before = customer.CancelledBills.Where(bill => oldBills.Contains(bill.Number)).Sum(bill => bill.OwnPart);
        plan = plan with { Debts = plan.Debts.Add(ownPart.Id) };
        return customer with { PaymentPlan = plan.Plus(ownPart.Amount - before, ownPart.Due) };
    }

    private static Customer MarkBilled(Customer customer, Draft draft, BillNumber number, Decision decision)
    {
        foreach (var charges in draft.Section.Loose)
            decision.Write(new BillingRow(BillingRow.IdOf(charges), customer.Account, number));
        customer = customer with { StandaloneCharges = customer.StandaloneCharges.RemoveRange(draft.Section.Loose) };
        if (draft.Billable is not { } billable)
            return customer;

        decision.Write(new BillingRow(billable.Id, customer.Account, number));
        var supply = ExportBanks.Billed(customer.Supply(billable.EsiId, billable.Service), draft, number);
        supply = supply with { CreditsGiven = supply.CreditsGiven.AddRange(draft.CreditsGiven) };
        var billed = supply
            .Billed.Add(new PastPeriod(billable.Usage.Start, billable.Usage.End, billable.Usage.Quantity))
            .OrderBy(p => p.Start)
            .TakeLast(ChartPeriods);
        return customer.With(billable.Usage.BulkAdjustment ? supply : supply with { Billed = [.. billed] }) with
        {
            Periods = customer.Periods.RemoveAll(p => p.Id == billable.Id),
        };
    }
}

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
        var (settings, today) = (decision.Catalogue.Settings<BillingSettings>(), decision.Today);
        var number = $"{customer.Account}-{customer.BillCount + 1:0000}";
        var lines = Lines(number, drafts);
        var (total, taxes) = (lines.Sum(l => l.Amount), lines.Where(l => l.Kind == LineKind.Tax).Sum(l => l.Amount));
        var savings = drafts.Sum(d => d.Section.Savings ?? Money.Zero);
        var replaced = customer.Reversed.RemoveAll(r => !drafts.Exists(d => d.Offer is { } offer && r.IsRebilledBy(offer)));
        var due = settings.DueDate(today, decision.Catalogue);

        decision.Post($"Bill {number}", lines.Select(l => l.Posting).Prepend(new Posting(Ledger.Receivable, customer.Account, total)));
        customer = customer.OweBill(new Debt(number, DebtKind.Bill, today, due, total) { ByUtility = drafts[0].IsSentByUtility ? true : null }, drafts, replaced, decision);
        foreach (var draft in drafts)
        {
            RateReady.Check(draft, customer.Account, decision);
            customer = BillWindows.Queue(MarkBilled(customer, draft, number, decision), draft, number);
        }

        var final = drafts.Exists(d => d.IsFinal) && customer.IsClosed;
        customer = CreditInterest(customer, drafts, replaced, decision);
        customer = final ? customer.ApplyDeposit(decision) : customer;

        var contact = customer.Contact!;
        var bill = new Bill(contact, customer.Class, decision.Catalogue.Company, [.. drafts.Select(d => d.Section)])
        {
            Movements = customer.Movements,
            Replaces = replaced,
            SavingsToDate = customer.Savings + savings,
            Final = final,
            Market = drafts[0].Supply.Premise.Market is not default(Market.RetailMarket) and var market ? market : null,
            WithUtility = customer.WithUtility() is { Cents: not 0 } withUtility ? withUtility : null,
            Autopay = customer is { Wallet.Autopay: true, PaymentPlan: null, Disputes.IsEmpty: true } && !drafts[0].IsSentByUtility ? true : null,
            LevelPay = customer.LevelPay,
            Message = contact.Language == Language.Spanish ? settings.BillMessageSpanish ?? settings.BillMessage : settings.BillMessage,
        };
        var amountDue = customer.LastAmountDue + customer.Movements.Sum(m => m.Amount) + total;
        if (amountDue != customer.Balance)
            throw new InvalidOperationException($"Bill {number} would ask for {amountDue}, but the balance is {customer.Balance}.");

        decision.Write(new BillRow(
            number, customer.Account, today, due, BillStatus.Issued, total - taxes, taxes, total, savings, customer.LastAmountDue, amountDue,
            drafts.Min(d => d.Offer?.Received ?? today), drafts.Exists(d => d.Section.Releases.Any(r => !r.By.StartsWith(Work.Rule.Prefix, StringComparison.Ordinal))), decision.Catalogue.Version, bill));
        lines.ForEach(decision.Write);
        if (!drafts[0].IsSentByUtility && !Market.UtilityBilling.Takes(drafts, lines, customer.Account, decision))
            decision.Write(new DeliveryRow(number, "bill", customer.Account, today, contact.Delivery, contact.Email));
        return customer with
        {
            BillCount = customer.BillCount + 1,
            LastAmountDue = amountDue,
            Movements = [],
            Reversed = customer.Reversed.RemoveRange(replaced),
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
        decision.Post("Deposit applied", new Posting(Ledger.Deposits, customer.Account, deposit), new Posting(Ledger.Receivable, customer.Account, -deposit));
        return (customer.PayInterest(decision) with { Deposit = Money.Zero, DepositSince = null, DepositInterestPaid = null })
            .Give(new Credit(decision.NextId(), CreditKind.Adjustment, decision.Today, deposit)).Note(new Movement(MovementKind.Deposit, decision.Today, -deposit));
    }

    private static List<BillLineRow> Lines(string number, List<Draft> drafts)
    {
        var rows = new List<BillLineRow>();
        foreach (var (section, draft) in drafts.Index())
        {
            foreach (var line in draft.Lines)
            {
                rows.Add(new BillLineRow(
                    number, rows.Count + 1, section, draft.Section.EsiId, draft.Section.Start, draft.Section.End, line.Kind, line.Code, line.Label,
                    line.Quantity is { } quantity ? Math.Round(quantity, 6) : null, line.Unit, line.Price, line.Amount, line.OneOff, line.Product,
                    line.Kind == LineKind.Tax ? draft.Supply.TaxArea : null, line.Why, line.Source?.Transaction, line.Source?.Segment, line.Source?.LastSegment));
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
        var billed = supply.Billed.Add(new PastPeriod(offer.Usage.Start, offer.Usage.End, offer.Usage.Quantity)).OrderBy(p => p.Start).TakeLast(ChartPeriods);
        return customer.With(offer.Usage.BulkAdjustment ? supply : supply with { Billed = [.. billed] }) with { Periods = customer.Periods.RemoveAll(p => p.Id == offer.Id) };
    }

    // 16 TAC 25.480(d): an overbilling that stood for more than three cycles is credited with interest, compounded monthly.
    private static Customer CreditInterest(Customer customer, List<Draft> drafts, ImmutableArray<ReversedPeriod> replaced, Decision decision)
    {
        var settings = decision.Catalogue.Settings<BillingSettings>();
        if (replaced.IsEmpty || !drafts[0].Supply.Premise.Rules.CreditsOverbillingInterest)
            return customer;
        var since = replaced.Min(r => r.BillDate);
        var over = replaced.Sum(r => r.Total) - drafts.Where(d => d.Offer is { } offer && replaced.Any(r => r.IsRebilledBy(offer))).Sum(d => d.Total);
        var grown = Enumerable.Range(0, Period.Between(since, decision.Today, PeriodUnits.Months).Months)
            .Aggregate(over.Dollars, (sum, _) => sum * (1 + (settings.OverbillingInterestRate / 12)));
        var interest = Money.Round(grown - over.Dollars);
        if (interest <= Money.Zero || decision.Today.DaysSince(since) <= settings.OverbillingInterestDays)
            return customer;

        decision.Post($"Interest on overbilling in {replaced[0].Bill}", new Posting(Ledger.Interest, "overbilling", interest), new Posting(Ledger.Receivable, customer.Account, -interest));
        return customer.Give(new Credit(decision.NextId(), CreditKind.Adjustment, decision.Today, interest))
            .Note(new Movement(MovementKind.Interest, decision.Today, -interest, replaced[0].Bill));
    }
}

using Rep.Domain.Customers;
using Rep.Domain.Payments;

namespace Rep.Domain.Billing;

/// <summary>The rows that store a bill.</summary>
internal static class BillRecords
{
    public static BillRow RowOf(Bill bill, Customer customer, List<Draft> drafts, Debt debt, Decision decision)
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
            new BillNumber(debt.Id),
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
            Received: drafts.Min(draft => draft.Billable?.Received ?? debt.Date),
            Touched: releases.Any(release => !release.By.StartsWith(Work.Rule.Prefix, StringComparison.Ordinal)),
            decision.Catalogue.Version,
            bill
        );
    }

    public static List<BillLineRow> Lines(BillNumber number, LocalDate date, List<Draft> drafts)
    {
        var rows = new List<BillLineRow>();
        foreach (var (section, draft) in drafts.Index())
        {
            foreach (var line in draft.Lines)
            {
                rows.Add(
                    new BillLineRow(
                        number,
                        date,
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
}

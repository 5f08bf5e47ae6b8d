using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Commissions;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.TakingOver;
using Rep.Domain.Usage;
using Rep.Operations.Payments;
using Rep.Storage.Care;
using Rep.Storage.Commissions;
using Rep.Storage.Customers;
using Rep.Storage.Payments;
using Rep.Storage.TakingOver;
using Rep.Storage.Work;

namespace Rep.Operations.TakingOver;

// The bills that have been sent, and their lines.
internal static partial class BookTables
{
    private static async Task<IEnumerable<object>> PastBills(BookPage page, CommissionSettings settings)
    {
        var points = await page.Points();
        var customers = page.Customers.ToDictionary(c => c.Account);
        var bills = await page.Bills();
        var reader = page.Reader;
        var ids = bills.Select(bill => bill.Id).Distinct().ToArray();
        var debts = (await reader.DebtsNamed(ids.Concat(ids.Select(LateFee.IdOf)))).ToDictionary(
            row => row.Id,
            row => row.Debt
        );
        var paid = (await reader.AllocationsToDebts(ids)).ToLookup(part => part.Debt);
        var earnings = (await reader.EarningsOfBills(ids)).ToDictionary(e => e.Bill.Text);
        var reckoned = await reader.FinishedDay();
        var rows = new List<object>();
        foreach (var periods in bills.GroupBy(bill => bill.Id))
        {
            var first = periods.First();
            var customer = customers[first.Account];
            var debt = debts.GetValueOrDefault(first.Id);
            var earning = earnings.GetValueOrDefault(first.Id);
            var lateFee = debts.GetValueOrDefault(LateFee.IdOf(first.Id))?.Amount ?? Money.Zero;
            var total = periods.Sum(bill => bill.Total);
            var writtenOff = paid[first.Id].Where(part => part.Kind == CreditKind.WriteOff).Sum(part => part.Amount);
            var amountPaid = debt is null ? earning?.Paid ?? total : total - debt.Unpaid - writtenOff;
            var isPaid = amountPaid >= total && first.Cancelled is null;
            var lastPaidOn = paid[first.Id].Max(part => (LocalDate?)part.Date) ?? first.Date;
            var paidOn =
                debt is null ? first.PaidOn
                : isPaid ? lastPaidOn
                : null;

            var standing = new BillStanding(
                new BillNumber(first.Id),
                first.Account,
                first.Date,
                0,
                total,
                amountPaid,
                first.Date,
                first.Cancelled is not null
            );
            var agent = earning?.Agent ?? (first.Date >= reckoned ? customer.Agent : null);
            var isUnreckoned =
                earning is { Settled: false } || standing.Earns(settings) != (earning?.Earned is not null);
            rows.AddRange(
                periods.Select(bill => new
                {
                    bill.Account,
                    bill.Date,
                    Start = bill.StartDate,
                    End = bill.EndDate,
                    Kwh = bill.Quantity,
                    bill.Total,
                    Bill = bill.Number,
                    bill.Esiid,
                    bill.Due,
                    bill.Taxes,
                    bill.OtherCharges,
                    LateFee = bill == first ? Money.Max(bill.LateFee, lateFee) : bill.LateFee,
                    UsageReference = UsageWaits(bill, points[bill.Esiid], customer) ? null : bill.Usage,
                    InvoiceNumber = InvoiceWaits(bill, points[bill.Esiid], customer) ? null : bill.Invoice,
                    DemandKw = bill.Demand,
                    ExportedKwh = bill.Exported,
                    PaidOn = paidOn,
                    bill.Cancelled,
                    Agent = agent,
                    CommissionDue = agent is not null && isUnreckoned,
                    bill.Pdf,
                })
            );
        }

        return rows;
    }

    // What is to be billed again must not be taken for a repeat of the bill that was cancelled.
    private static bool UsageWaits(PastBill bill, ServicePoint point, Customer customer) =>
        bill.Cancelled is not null
        && (
            point.Usages.Any(waiting => waiting.Usage.Reference == bill.Usage)
            || customer.Periods.Any(period => period.Usage.Reference == bill.Usage)
        );

    private static bool InvoiceWaits(PastBill bill, ServicePoint point, Customer customer) =>
        bill.Cancelled is not null
        && (
            point.Invoices.Any(waiting => waiting.Invoice.Number == bill.Invoice)
            || customer.Periods.Any(period => period.Invoice?.Number == bill.Invoice)
        );

    private static async Task<IEnumerable<object>> Lines(BookPage page)
    {
        var accounts = (await page.Carried())
            .DistinctBy(bill => bill.Id)
            .ToDictionary(bill => bill.Id, bill => bill.Account);
        var carried = (await page.Reader.PastLinesInOrder(accounts.Keys)).Select(row =>
            (Account: accounts[row.Bill], row.Bill, Lines: row.Unpack())
        );
        return from bill in carried.Concat(
                (await page.Issued()).Select(bill =>
                    (bill.Row.Account, Bill: bill.Row.Number.Text, Lines: bill.Lines.Select(BillComparison.LineOf))
                )
            )
            from line in bill.Lines
            select new
            {
                bill.Account,
                Bill = PastBill.NumberOf(bill.Account, bill.Bill),
                line.Label,
                line.Amount,
                line.Kind,
                line.Code,
                line.Quantity,
                line.Price,
            };
    }
}

using Rep.Domain.Billing;
using Rep.Domain.Settlement;
using Rep.Storage.Accounting;

namespace Rep.Operations.Accounting;

internal sealed class RevenueReport(Database database)
    : Report(
        "revenue",
        "Revenue",
        "As posted each month, before tax. A cancelled bill is taken back in the month of its cancelling"
    )
{
    private static readonly string[] Kinds = ["Energy", "Delivery", "Fees", "Accrued"];

    public override async Task<ReportTable> Table(Actor actor, DateInterval days)
    {
        var posted = await database.DailyPostings(Ledger.Revenue, days);
        return new(
            ["Month", .. Kinds, "Total"],
            [
                .. Months(days)
                    .Select(
                        object?[] (month) =>
                        {
                            var sums = Array.ConvertAll(Kinds, kind =>
                                -posted.Where(p => month.Contains(p.Date) && KindOf(p.Party) == kind).Sum(p => p.Amount)
                            );
                            return [MonthName(month.Start), .. sums, sums.Sum(sum => sum)];
                        }
                    ),
            ]
        )
        {
            Charted = [1, 2],
            Sums = true,
        };
    }

    private static string KindOf(string party) =>
        party == LineKind.Delivery.Word() ? "Delivery"
        : party is Ledger.MonthEnd or Ledger.PrepaidDays ? "Accrued"
        : party.EndsWith("fee", StringComparison.Ordinal) ? "Fees"
        : "Energy";
}

internal sealed class TaxesReport(Database database)
    : Report("taxes", "Taxes due by area", "Billed in these days, less what was cancelled in them")
{
    public override async Task<ReportTable> Table(Actor actor, DateInterval days)
    {
        var due = (await database.DailyPostings(Ledger.TaxesPayable, days))
            .Select(p =>
                (
                    Area: p.Party[..Math.Max(0, p.Party.LastIndexOf(':'))],
                    Code: p.Party[(p.Party.LastIndexOf(':') + 1)..],
                    p.Amount
                )
            )
            .ToList();
        var codes = due.Select(tax => tax.Code).Distinct().Order(StringComparer.Ordinal).ToArray();
        return new(
            ["Area", .. codes, "Total"],
            [
                .. due.GroupBy(tax => tax.Area)
                    .OrderBy(area => area.Key, StringComparer.Ordinal)
                    .Select(
                        object?[] (area) =>
                            [
                                area.Key,
                                .. codes.Select(code => -area.Where(tax => tax.Code == code).Sum(tax => tax.Amount)),
                                -area.Sum(tax => tax.Amount),
                            ]
                    ),
            ]
        )
        {
            Charted = [codes.Length + 1],
            Sums = true,
        };
    }
}

internal sealed class CashReport(Database database)
    : Report("cash", "Cash by source", "Money in, net of returns and refunds, and money out as a negative")
{
    public override async Task<ReportTable> Table(Actor actor, DateInterval days)
    {
        var posted = await database.DailyPostings(Ledger.Cash, days);
        var sources = posted
            .GroupBy(p => p.Party)
            .OrderByDescending(source => source.Sum(p => p.Amount))
            .Select(source => source.Key)
            .ToArray();
        return new(
            ["Month", .. sources, "Net"],
            [
                .. Months(days)
                    .Select(
                        object?[] (month) =>
                        {
                            var sums = Array.ConvertAll(sources, source =>
                                posted.Where(p => month.Contains(p.Date) && p.Party == source).Sum(p => p.Amount)
                            );
                            return [MonthName(month.Start), .. sums, sums.Sum(sum => sum)];
                        }
                    ),
            ]
        )
        {
            Charted = [.. Enumerable.Range(1, Math.Min(5, sources.Length))],
            Sums = true,
        };
    }
}

internal sealed class DepositsReport(Database database)
    : Report("deposits", "Deposits", "What is held for customers, and how it moved")
{
    public override async Task<ReportTable> Table(Actor actor, DateInterval days)
    {
        var moves = await database.DepositFlows();
        return new(
            ["Month", "Received", "Applied or refunded", "Held at the end"],
            [
                .. Months(days)
                    .Select(
                        object?[] (month) =>
                            [
                                MonthName(month.Start),
                                moves.Where(m => month.Contains(m.Date)).Sum(m => m.Taken),
                                moves.Where(m => month.Contains(m.Date)).Sum(m => m.Given),
                                moves.Where(m => m.Date <= month.End).Sum(m => m.Taken - m.Given),
                            ]
                    ),
            ]
        )
        {
            Charted = [3],
        };
    }
}

internal sealed class TrialBalance(Database database)
    : Report("trial-balance", "Trial balance", "Every ledger account. A credit balance is negative")
{
    public override async Task<ReportTable> Table(Actor actor, DateInterval days) =>
        new(
            ["Account", "Opening", "Debits", "Credits", "Closing"],
            [
                .. (await database.TrialBalance(days)).Select(
                    object?[] (row) =>
                        [row.Ledger, row.Opening, row.Debits, row.Credits, row.Opening + row.Debits - row.Credits]
                ),
            ]
        )
        {
            Sums = true,
        };
}

internal sealed class GeneralLedger(Database database)
    : Report(
        "general-ledger",
        "General-ledger export",
        "One balanced entry a day, for your accounting system. Customers' and agents' own lines are added up"
    )
{
    /// <summary>The accounts that are shown by party.</summary>
    public static readonly string[] Detailed =
    [
        Ledger.Cash,
        Ledger.Revenue,
        Ledger.TaxesPayable,
        Ledger.TaxesRecovered,
        Ledger.DeliveryPayable,
        Ledger.DeliveryCost,
        PowerLedger.Cost,
    ];

    public override async Task<ReportTable> Table(Actor actor, DateInterval days)
    {
        var lines = await database.DailyLedgerTotals(Detailed, days);
        return new(
            ["Date", "Account", "Debit", "Credit"],
            [
                .. lines.Select(
                    object?[] (l) =>
                        [l.Date, l.Account, Money.Max(l.Amount, Money.Zero), Money.Max(-l.Amount, Money.Zero)]
                ),
            ]
        )
        {
            Sums = true,
        };
    }
}

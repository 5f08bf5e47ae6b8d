using Rep.Domain.Commissions;
using Rep.Domain.TakingOver;
using Rep.Operations.Imports;
using Rep.Storage.Commissions;
using Rep.Storage.Customers;
using Rep.Storage.Payments;
using Rep.Storage.TakingOver;

namespace Rep.Operations.TakingOver;

/// <summary>
/// Past bills earn for agents as our own do: when they are paid here, and no longer once they are cancelled.
/// </summary>
internal sealed class PastEarnings(
    Staging staging,
    Dictionary<string, Earning> known,
    Dictionary<string, Money> unpaid,
    HashSet<string> writtenOff
)
{
    /// <summary>For some bills that are about to be staged.</summary>
    public static async Task<PastEarnings> Load(Staging staging, PastBill[] bills)
    {
        var ids = Array.ConvertAll(bills, bill => bill.Id);
        var reader = staging.Transaction;
        return bills.Length == 0
            ? new(staging, [], [], [])
            : new(
                staging,
                (await reader.EarningsOfBills(ids)).ToDictionary(e => e.Bill.Text),
                (await reader.UnpaidOfDebts(ids)).ToDictionary(),
                [.. await reader.WrittenOffAmong(bills.Select(bill => bill.Account).Distinct())]
            );
    }

    /// <summary>The past bills on which money has moved, or that were cancelled, since a day.</summary>
    public static async Task<IEnumerable<Envelope>> Changed(Reader reader, LocalDate since)
    {
        if (!await reader.HasPastBills())
            return [];
        var parts = await reader.PastBillsChangedForAgents(since);
        return parts
            .GroupBy(part => part.Agent)
            .Select(own =>
                Envelope.For(
                    own.Key,
                    new BillsAssessedForCommission([
                        .. own.GroupBy(part => part.Id)
                            .Select(bill =>
                            {
                                var first = bill.First();
                                var standing = bill.Where(part => part.Cancelled is null).ToArray();
                                var total = standing.Sum(part => part.Total);
                                var paid = first.Unpaid is { } open
                                    ? total - open - first.Lost
                                    : Money.Min(first.PaidBefore, total);
                                return new BillStanding(
                                    new BillNumber(first.Id),
                                    new AccountNumber(first.Account),
                                    first.Date,
                                    standing.Sum(part => part.Quantity),
                                    total,
                                    paid,
                                    first.LastPaid,
                                    standing.Length == 0
                                );
                            }),
                    ])
                )
            );
    }

    /// <param name="due">Whether it has begun or ceased to earn since the old system's last release.</param>
    public void Add(PastBill bill, string agent, bool due)
    {
        var before = known.GetValueOrDefault(bill.Id);
        var month = new CustomerMonth(bill.Account, ReleaseCalendar.MonthOf(bill.Date));
        var total = bill.Total + (before?.Total ?? Money.Zero);
        var paid =
            unpaid.TryGetValue(bill.Id, out var open) ? total - open
            : bill.PaidOn is null && writtenOff.Contains(bill.Account) ? Money.Zero
            : total;
        var standing = new BillStanding(
            new BillNumber(bill.Id),
            bill.Account,
            bill.Date,
            bill.Quantity + (before?.Kwh ?? 0),
            total,
            paid,
            bill.PaidOn ?? bill.Date,
            bill.Cancelled is not null
        );
        var earned = standing.Earns(staging.Catalogue.Settings<CommissionSettings>())
            ? standing.LastPaid
            : (LocalDate?)null;
        staging.Write(
            known[bill.Id] = new Earning(
                new BillNumber(bill.Id),
                agent,
                bill.Account,
                month.Month,
                standing.Kwh,
                total,
                paid,
                earned,
                !due && before?.Settled != false,
                month.Slot,
                []
            )
        );
    }
}

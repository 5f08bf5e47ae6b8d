using Rep.Domain.Commissions;
using Rep.Domain.Payments;
using Rep.Domain.TakingOver;
using Rep.Operations.Imports;

namespace Rep.Operations.TakingOver;

/// <summary>Past bills earn for agents as our own do: when they are paid here, and no longer once they are cancelled.</summary>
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
        var (ids, reader) = (Sql.In(bills.Select(bill => bill.Id)), staging.Transaction);
        return bills.Length == 0
            ? new(staging, [], [], [])
            : new(
                staging,
                (await reader.Query<Earning>($"SELECT * FROM earnings WHERE bill {ids}")).ToDictionary(e => e.Bill),
                (await reader.Query<(string, Money)>($"SELECT id, unpaid FROM debts WHERE id {ids}")).ToDictionary(),
                [
                    .. await reader.Query<string>(
                        $"SELECT account FROM balances WHERE account {Sql.In(bills.Select(bill => bill.Account).Distinct())} AND written_off > 0"
                    ),
                ]
            );
    }

    /// <summary>The past bills on which money has moved, or that were cancelled, since a day.</summary>
    public static async Task<IEnumerable<Envelope>> Changed(Reader reader, LocalDate since)
    {
        if (!await reader.First<bool>($"SELECT EXISTS (SELECT 1 FROM past_bills)"))
            return [];
        var parts = await reader.Query<Part>(
            $"""
            SELECT e.agent, p.id, p.account, p.date, p.quantity, p.total, p.cancelled, e.paid AS paid_before, d.unpaid,
                (SELECT coalesce(sum(amount), 0) FROM allocations WHERE debt = p.id AND credit_kind = {CreditKind.WriteOff}) AS lost,
                (SELECT coalesce(max(date), p.date) FROM allocations WHERE debt = p.id) AS last_paid
            FROM past_bills p JOIN earnings e ON e.bill = p.id LEFT JOIN debts d ON d.id = p.id
            WHERE p.id IN (SELECT debt FROM allocations WHERE date >= {since} UNION SELECT id FROM past_bills WHERE cancelled >= {since})
            """
        );
        return parts
            .GroupBy(part => part.Agent)
            .Select(own =>
                Envelope.For(
                    own.Key,
                    new BillsReckoned([
                        .. own.GroupBy(part => part.Id)
                            .Select(bill =>
                            {
                                var (first, standing) = (
                                    bill.First(),
                                    bill.Where(part => part.Cancelled is null).ToArray()
                                );
                                var total = standing.Sum(part => part.Total);
                                var paid = first.Unpaid is { } open
                                    ? total - open - first.Lost
                                    : Money.Min(first.PaidBefore, total);
                                return new BillStanding(
                                    first.Id,
                                    first.Account,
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
        var (before, month) = (
            known.GetValueOrDefault(bill.Id),
            new CustomerMonth(bill.Account, ReleaseCalendar.MonthOf(bill.Date))
        );
        var total = bill.Total + (before?.Total ?? Money.Zero);
        var paid =
            unpaid.TryGetValue(bill.Id, out var open) ? total - open
            : bill.PaidOn is null && writtenOff.Contains(bill.Account) ? Money.Zero
            : total;
        var standing = new BillStanding(
            bill.Id,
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
                bill.Id,
                agent,
                bill.Account,
                month.Month,
                standing.Kwh,
                total,
                paid,
                earned,
                !due && before?.Settled != false,
                month.Slot
            )
        );
    }

    private sealed record Part(
        string Agent,
        string Id,
        string Account,
        LocalDate Date,
        decimal Quantity,
        Money Total,
        LocalDate? Cancelled,
        Money PaidBefore,
        Money? Unpaid,
        Money Lost,
        LocalDate LastPaid
    );
}

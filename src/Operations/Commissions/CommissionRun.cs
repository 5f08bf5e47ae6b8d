using Rep.Domain.Billing;
using Rep.Domain.Commissions;
using Rep.Domain.Payments;
using Rep.Domain.Usage;
using Rep.Operations.Work;

namespace Rep.Operations.Commissions;

/// <summary>Each night, brings earnings up to date. On a release day it also releases them and pays the agents.</summary>
internal sealed class CommissionRun : Job
{
    private const int PageSize = 2000;

    public override string Name => "commissions";

    public override Permission Permission => Permission.ManageAgents;

    public override async Task<string?> Run(Book book, LocalDate today, CancellationToken cancel)
    {
        if (
            !await book.Database.First<bool>(
                $"SELECT EXISTS (SELECT 1 FROM customers WHERE agent IS NOT NULL) OR EXISTS (SELECT 1 FROM former_agents)"
            )
        )
            return null;
        var finished = await book.Database.First<LocalDate>($"SELECT finished_day FROM book");
        var bills = await Reckon(book, finished, cancel);
        await Tell(book, await TakingOver.PastEarnings.Changed(book.Database, finished), cancel);
        var months = (await book.Catalogue()).Settings<CommissionSettings>().MonthsDue(finished, today).ToArray();
        foreach (var month in months)
            await Release(book, month, cancel);
        if (months.Length == 0)
            return bills == 0 ? null : $"{bills} bills reckoned";

        var owed = await book.Database.Query<string>(
            $"SELECT agent FROM agents WHERE balance > 0 AND (account IS NOT NULL OR bank IS NOT NULL)"
        );
        await Tell(book, owed.Select(agent => Envelope.For(agent, new PayAgent())), cancel);
        await AgentPay.SendToBank(book, cancel);
        return $"{bills} bills reckoned, {string.Join(" and ", months)} released";
    }

    // Only bills that were issued, cancelled, paid or unpaid since the last finished night can have changed.
    private static async Task<int> Reckon(Book book, LocalDate since, CancellationToken cancel)
    {
        var changed = book.Database.Stream<ChangedBill>(
            $"""
            SELECT * FROM (
                SELECT b.number, b.account, b.date, b.status, b.total, b.bill,
                    CASE WHEN f.until IS NULL THEN c.agent ELSE f.agent END AS agent,
                    (SELECT coalesce(sum(amount), 0) FROM allocations WHERE debt IN (b.number, b.number || '-own') AND credit_kind IN ({CreditKind.Payment}, {CreditKind.Adjustment})) AS paid,
                    (SELECT coalesce(max(date), b.date) FROM allocations WHERE debt = b.number) AS last_paid
                FROM bills b JOIN customers c ON c.account = b.account
                LEFT JOIN former_agents f ON f.account = b.account AND f.until = (SELECT min(until) FROM former_agents WHERE account = b.account AND until > b.date)
                WHERE b.number IN (
                    SELECT debt FROM allocations WHERE date >= {since} UNION SELECT number FROM bills WHERE date >= {since} UNION SELECT number FROM bills WHERE cancelled >= {since})
            ) AS changed WHERE agent IS NOT NULL
            """,
            cancel
        );
        var count = 0;
        await foreach (var page in changed.Chunk(PageSize))
        {
            await Tell(
                book,
                page.GroupBy(bill => bill.Agent)
                    .Select(bills =>
                        Envelope.For(bills.Key, new BillsReckoned([.. bills.Select(bill => bill.Standing)]))
                    ),
                cancel
            );
            count += page.Length;
        }

        return count;
    }

    // The oldest month comes first, so that a referral fee goes with the customer's first bill that earns.
    private static async Task Release(Book book, string open, CancellationToken cancel)
    {
        var months = book.Database.Stream<(string Month, string Agent, string Account)>(
            $"""
            SELECT month, agent, account FROM earnings WHERE month = {open} UNION SELECT month, agent, account FROM earnings WHERE NOT settled AND month < {open} ORDER BY 1, 2, 3
            """,
            cancel
        );
        await foreach (var page in months.Chunk(PageSize))
            await Tell(
                book,
                page.GroupBy(m => m.Agent)
                    .Select(own =>
                        Envelope.For(
                            own.Key,
                            new ReleaseCommissions(open, [.. own.Select(m => new CustomerMonth(m.Account, m.Month))])
                        )
                    ),
                cancel
            );
    }

    // A page is applied before the next is sent, so one agent with a large book never has it all in one turn.
    private static async Task Tell(Book book, IEnumerable<Envelope> messages, CancellationToken cancel)
    {
        await book.Database.Write(messages.Select(message => book.Message(message, "commissions")));
        await book.Settle(cancel);
    }

    private sealed record ChangedBill(
        string Number,
        string Account,
        LocalDate Date,
        BillStatus Status,
        Money Total,
        Bill Bill,
        string Agent,
        Money Paid,
        LocalDate LastPaid
    )
    {
        public BillStanding Standing =>
            new(
                Number,
                Account,
                Date,
                Bill.Sections.Sum(s => s.Usage is { Unit: MeterUsage.Kwh } usage ? usage.Quantity : 0),
                Total,
                Paid + (Bill.SetAside ?? Money.Zero),
                LastPaid,
                Status == BillStatus.Cancelled
            );
    }
}

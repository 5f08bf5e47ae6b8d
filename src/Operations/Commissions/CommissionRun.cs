using Rep.Domain.Commissions;
using Rep.Operations.Work;
using Rep.Storage.Commissions;

namespace Rep.Operations.Commissions;

/// <summary>Each night, brings earnings up to date. On a release day it also releases them and pays the agents.</summary>
internal sealed class CommissionRun : Job
{
    private const int PageSize = 2000;

    public override string Name => "commissions";

    public override Permission Permission => Permission.ManageAgents;

    public override async Task<string?> Run(Book book, LocalDate today, CancellationToken cancel)
    {
        if (!await book.Database.HasAgentSales())
            return null;
        var finished = await book.Database.FinishedDay();
        var bills = await Reckon(book, finished, cancel);
        await Tell(book, await TakingOver.PastEarnings.Changed(book.Database, finished), cancel);
        var months = (await book.Catalogue()).Settings<CommissionSettings>().MonthsDue(finished, today).ToArray();
        foreach (var month in months)
            await Release(book, month, cancel);
        if (months.Length == 0)
            return bills == 0 ? null : $"{bills} bills reckoned";

        var owed = await book.Database.AgentsToPay();
        await Tell(book, owed.Select(agent => Envelope.For(agent, new PayAgent())), cancel);
        await AgentPay.SendToBank(book, cancel);
        return $"{bills} bills reckoned, {string.Join(" and ", months)} released";
    }

    // Only bills that were issued, cancelled, paid or unpaid since the last finished night can have changed.
    private static async Task<int> Reckon(Book book, LocalDate since, CancellationToken cancel)
    {
        var changed = book.Database.BillsChangedForAgents(since, cancel);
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
        var months = book.Database.MonthsToRelease(open, cancel);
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
}

using Rep.Domain.Commissions;
using Rep.Operations.Work;
using Rep.Storage.Commissions;

namespace Rep.Operations.Commissions;

/// <summary>
/// Each night, brings earnings up to date. On a release day it also releases them and pays the agents.
/// </summary>
internal sealed class CommissionRun(Database database, Outbox outbox, CatalogueStore catalogues, AgentPay agentPay)
    : Job
{
    private const int PageSize = 2000;

    public override Permission Permission => Permission.ManageAgents;

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        if (!await database.HasAgentSales())
            return null;
        var finished = await database.FinishedDay();
        var bills = await AssessBills(finished, cancel);
        await Tell(await TakingOver.PastEarnings.Changed(database, finished), cancel);
        await AssessAdvances(today, cancel);
        var months = (await catalogues.Current()).Settings<CommissionSettings>().MonthsDue(finished, today).ToArray();
        foreach (var month in months)
            await Release(month, cancel);
        if (months.Length == 0)
            return bills == 0 ? null : $"{bills} bills reckoned";

        var owed = await database.AgentsToPay();
        await Tell(owed.Select(agent => Envelope.For(agent, new PayAgent())), cancel);
        await agentPay.SendToBank(cancel);
        return $"{bills} bills reckoned, {string.Join(" and ", months)} released";
    }

    // Only bills that were issued, cancelled, paid or unpaid since the last finished night can have changed.
    private async Task<int> AssessBills(LocalDate since, CancellationToken cancel)
    {
        var changed = database.BillsChangedForAgents(since, cancel);
        var count = 0;
        await foreach (var page in changed.Chunk(PageSize))
        {
            await Tell(
                page.GroupBy(bill => bill.Agent)
                    .Select(bills =>
                        Envelope.For(
                            bills.Key,
                            new BillsAssessedForCommission([.. bills.Select(bill => bill.Standing)])
                        )
                    ),
                cancel
            );
            count += page.Length;
        }

        return count;
    }

    private async Task AssessAdvances(LocalDate today, CancellationToken cancel)
    {
        foreach (var page in (await database.AdvancesChanged(today)).Chunk(PageSize))
            await Tell(
                page.GroupBy(
                    each => each.Broker,
                    (broker, own) => Envelope.For(broker, new AdvancesAssessed([.. own.Select(each => each.Due)]))
                ),
                cancel
            );
    }

    // The oldest month comes first, so that a referral fee goes with the customer's first bill that earns.
    private async Task Release(string open, CancellationToken cancel)
    {
        var months = database.MonthsToRelease(open, cancel);
        await foreach (var page in months.Chunk(PageSize))
            await Tell(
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
    private async Task Tell(IEnumerable<Envelope> messages, CancellationToken cancel)
    {
        await database.Write(messages.Select(message => outbox.Message(message, "commissions")));
        await outbox.Settle(cancel);
    }
}

using Rep.Domain.Billing;

namespace Rep.Domain.Commissions;

/// <summary>Writes what one turn releases to an agent, and posts its total.</summary>
internal sealed class Releases(Agent agent, string openMonth, Decision decision)
{
    private Money total;

    public string OpenMonth => openMonth;

    /// <param name="earning">The bills that it rests on.</param>
    public void Add(
        CustomerMonth month,
        CommissionKind kind,
        Money amount,
        IReadOnlyList<Earning> earning,
        string? id = null
    )
    {
        if (amount == Money.Zero)
            return;

        decision.Write(
            new Commission(
                id ?? decision.NextId(),
                agent.Id,
                month.Account,
                openMonth,
                kind,
                decision.Today,
                amount,
                month.Month,
                earning.Sum(each => each.Kwh),
                [.. earning.Select(each => each.Bill)],
                month.Slot
            )
        );
        total += amount;
    }

    public Dictionary<(AccountNumber Account, string Deal), Advance> AdvancesOf(
        IEnumerable<(AccountNumber Account, string Deal, EsiId EsiId)> deals
    )
    {
        var blank = deals.Select(each => Advance.None(agent.Id, each.Account, each.Deal, each.EsiId)).ToList();
        return decision
            .Read<Advance>(nameof(Advance.Id), blank.Select(each => each.Id))
            .UnionBy(blank, each => each.Id)
            .ToDictionary(each => (each.Account, each.Deal));
    }

    /// <returns>What the broker gains by it, which is below zero as an advance is paid off.</returns>
    public Money Move(Advance before, Advance after)
    {
        var change = after.Left - before.Left;
        if (after != before)
            decision.Write(after);
        if (change != Money.Zero)
            decision.Write(Line(CommissionKind.Advance, after.Account, after.Esiid, change));
        return change;
    }

    /// <summary>Releases a bill's fee, or takes it back, and lets it pay off its meters' advances.</summary>
    /// <returns>What that changes in the advances.</returns>
    public Money MoveFee(Earning bill, bool earns, Dictionary<(AccountNumber Account, string Deal), Advance> advances)
    {
        var change = Money.Zero;
        foreach (var fee in bill.Fees)
        {
            var amount = earns ? fee.Amount : -fee.Amount;
            decision.Write(
                Line(CommissionKind.Broker, bill.Account, fee.EsiId, amount) with
                {
                    Bill = bill.Bill,
                    StartDate = fee.Start,
                    EndDate = fee.End,
                    Kwh = earns ? fee.Kwh : -fee.Kwh,
                    Mils = fee.Mils,
                }
            );
            var before = advances[(bill.Account, fee.Deal)];
            change += Move(
                before,
                advances[(bill.Account, fee.Deal)] = before with { Earned = before.Earned + amount }
            );
        }

        return change;
    }

    public Agent Post()
    {
        decision.Post(
            $"Commissions for {openMonth}",
            new Posting(Commission.Expense, "", total),
            new Posting(Commission.Payable, agent.Id, -total)
        );
        return agent with { Balance = agent.Balance + total };
    }

    private BrokerLine Line(CommissionKind kind, AccountNumber account, EsiId esiid, Money amount) =>
        new(
            decision.NextId("line"),
            agent.Id,
            openMonth,
            decision.Today,
            kind,
            account,
            esiid,
            null,
            null,
            null,
            null,
            null,
            amount
        );
}

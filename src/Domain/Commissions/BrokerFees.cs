using Rep.Domain.Billing;

namespace Rep.Domain.Commissions;

/// <summary>The kWh of a period that were billed under a broker's contract.</summary>
/// <param name="Deal">Its id in <see cref="DealRow"/>.</param>
public sealed record BrokeredKwh(string Broker, string Deal, decimal Mils, decimal Kwh);

/// <summary>One meter's part of what a bill earns a broker.</summary>
public sealed record MeterFee(
    string Deal,
    EsiId EsiId,
    LocalDate Start,
    LocalDate End,
    decimal Kwh,
    decimal Mils,
    Money Amount
)
{
    /// <summary>The bill's fee is rounded once, and the meters' parts add up to it.</summary>
    public static ImmutableArray<MeterFee> Of(Bill bill, string broker)
    {
        var fees = ImmutableArray.CreateBuilder<MeterFee>();
        var exact = 0m;
        foreach (var section in bill.Sections)
        {
            foreach (var part in section.Brokered.Where(part => part.Broker == broker))
            {
                var before = Money.Round(exact);
                exact += part.Kwh * part.Mils / 1000;
                fees.Add(
                    new(
                        part.Deal,
                        section.EsiId,
                        section.Start,
                        section.End,
                        part.Kwh,
                        part.Mils,
                        Money.Round(exact) - before
                    )
                );
            }
        }

        return fees.ToImmutable();
    }
}

/// <summary>A bill has a broker's fee in it.</summary>
[Table("brokered_bills", Keys = 2)]
internal sealed record BrokeredBill(BillNumber Bill, string Broker) : Row;

/// <summary>A line of a broker's statement: one meter's fee on one bill, or a change in its advance.</summary>
/// <param name="Month">That of the statement.</param>
[Table("broker_lines")]
public sealed record BrokerLine(
    string Id,
    string Agent,
    string Month,
    LocalDate Date,
    CommissionKind Kind,
    AccountNumber Account,
    EsiId Esiid,
    BillNumber? Bill,
    LocalDate? StartDate,
    LocalDate? EndDate,
    decimal? Kwh,
    decimal? Mils,
    Money Amount
) : Row;

/// <summary>What a broker has had in advance for one contract, and what that contract has earned since.</summary>
/// <param name="Amount">Zero until the service starts, and again once the contract is over.</param>
[Table("advances", Write.Upsert)]
public sealed record Advance(
    string Id,
    string Agent,
    AccountNumber Account,
    string Deal,
    EsiId Esiid,
    Money Amount,
    Money Earned
) : Row
{
    /// <summary>What the broker still has to earn.</summary>
    public Money Left => Amount == Money.Zero ? Money.Zero : Money.Max(Amount - Earned, Money.Zero);

    public static Advance None(string broker, AccountNumber account, string deal, EsiId esiid) =>
        new($"{broker}/{account}/{deal}", broker, account, deal, esiid, Money.Zero, Money.Zero);
}

/// <param name="IsCarried">Whether another system has paid it.</param>
public sealed record AdvanceDue(AccountNumber Account, string Deal, EsiId Esiid, Money Amount, bool IsCarried);

/// <summary>Contracts have started or ended.</summary>
public sealed record AdvancesAssessed(ImmutableArray<AdvanceDue> Advances) : Message<Agent>
{
    public override Agent Apply(Agent state, Decision decision)
    {
        if (state.IsHeld)
            return state;

        var release = new Releases(state, ReleaseCalendar.MonthOf(decision.Today), decision);
        var advances = release.AdvancesOf(Advances.Select(due => (due.Account, due.Deal, due.Esiid)));
        foreach (var ofAccount in Advances.GroupBy(due => due.Account))
        {
            var change = Money.Zero;
            foreach (var due in ofAccount)
            {
                var before = advances[(due.Account, due.Deal)];
                var after = before with
                {
                    Amount = state.Terminated is null ? due.Amount : Money.Min(due.Amount, before.Amount),
                };
                if (due.IsCarried && due.Amount > Money.Zero)
                    decision.Write(after);
                else
                    change += release.Move(before, after);
            }

            release.Add(new(ofAccount.Key, release.OpenMonth), CommissionKind.Advance, change, []);
        }

        return release.Post();
    }
}

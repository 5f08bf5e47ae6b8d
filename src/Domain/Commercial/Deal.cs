using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Market;

namespace Rep.Domain.Commercial;

/// <summary>What a business's contract has beyond its product and price.</summary>
/// <param name="Id">It stays the same when the contract's start moves with its service.</param>
public sealed record Deal(string Id)
{
    public string? Broker { get; init; }

    /// <summary>The broker's fee, in thousandths of a dollar a kWh. The contract's price includes it.</summary>
    public decimal Mils { get; init; }

    /// <summary>The part of a year's expected fee that the broker gets when the service starts.</summary>
    public decimal? AdvanceShare { get; init; }

    /// <summary>What was left of an advance that another system had paid. Null if it is ours to pay.</summary>
    public Money? AdvanceCarried { get; init; }

    /// <summary>In a year.</summary>
    public decimal? ExpectedKwh { get; init; }

    /// <summary>The fraction by which a year's usage may differ from that, at the contract's price.</summary>
    public decimal? Bandwidth { get; init; }

    public string? Offer { get; init; }

    /// <summary>Dollars a MWh, after the broker's fee.</summary>
    public decimal? SoldMargin { get; init; }

    public Money Advance => AdvanceCarried ?? Money.Round(ExpectedKwh * AdvanceShare * Mils / 1000 ?? 0);

    public string IdAt(Supply supply) => $"{Id}/{supply.Number}";
}

/// <summary>A contract that has a <see cref="Deal"/>.</summary>
/// <param name="EndDate">Its end, or the start of the next if that is sooner.</param>
[Table("deals", Write.Upsert, Keys = 2)]
public sealed record DealRow(
    AccountNumber Account,
    string Id,
    EsiId Esiid,
    int Service,
    LocalDate StartDate,
    LocalDate? EndDate,
    string? Broker,
    decimal Mils,
    Money Advance,
    bool IsAdvanceCarried,
    string? Offer,
    decimal? SoldMargin
) : Row
{
    public static IEnumerable<DealRow> Of(Customer customer)
    {
        foreach (var supply in customer.Supplies)
        {
            // An enrolment that failed may have been sent again, with the same deal.
            if (supply.Service is null or { HasBegun: false, Status: not ServiceStatus.PendingEnrolment })
                continue;

            foreach (var contract in supply.Contracts)
            {
                if (contract.Deal is not { } deal)
                    continue;

                var end = supply.CutShort(contract, contract.End);
                yield return new(
                    customer.Account,
                    deal.IdAt(supply),
                    supply.EsiId,
                    supply.Number,
                    contract.From,
                    end,
                    deal.Broker,
                    deal.Mils,
                    deal.Advance,
                    deal.AdvanceCarried is not null,
                    deal.Offer,
                    deal.SoldMargin
                );
            }
        }
    }

    public override Row Unlisted() => new DealWithdrawn(Account, Id);
}

[Table("deals", Write.Delete, Keys = 2)]
internal sealed record DealWithdrawn(AccountNumber Account, string Id) : Row;

/// <summary>A service that we already have goes on an accepted offer's terms.</summary>
public sealed record RenewContract(EsiId EsiId, Contract Contract) : Message<Customer>
{
    /// <summary>A fixed term that is running is seen out first.</summary>
    public static LocalDate Begins(Supply supply, LocalDate asked, Catalog catalogue) =>
        supply
            .Contracts.Where(contract => contract.HasFixedTerm(catalogue))
            .Select(contract => contract.Ends(catalogue)!.Value)
            .Append(asked)
            .Max();

    public override Customer Apply(Customer state, Decision decision)
    {
        var supply = state.LatestAt(EsiId);
        return state.With(
            supply with
            {
                Contracts = [.. supply.Contracts.Where(contract => contract.From < Contract.From), Contract],
            }
        );
    }
}

/// <summary>Null goes back to the book's setting.</summary>
public sealed record SetNetTerms(int? DueDays) : Message<Customer>
{
    /// <summary>16 TAC 25.480(b), for homes and small businesses.</summary>
    public const int LegalDays = 16;

    private const int MostDays = 180;

    public static string? ReasonToRefuse(int? days, CustomerClass customerClass) =>
        days switch
        {
            < 1 or > MostDays => $"A bill is due in 1 to {MostDays} days.",
            < LegalDays when customerClass != CustomerClass.Commercial =>
                $"A {customerClass.Phrase()} customer has at least {LegalDays} days to pay, by law.",
            _ => null,
        };

    public override Customer Apply(Customer state, Decision decision) =>
        ReasonToRefuse(DueDays, state.MustExist().Class) is { } reason
            ? throw new Refusal(reason)
            : state with
            {
                DueDays = DueDays,
            };
}

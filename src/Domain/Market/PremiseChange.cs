using Rep.Domain.Customers;

namespace Rep.Domain.Market;

public sealed record Meter(string Number, decimal? Multiplier = null, int? Dials = null, string? RateClass = null);

/// <summary>What the wires company says of a premise from a date. What it leaves out stays as it was.</summary>
public sealed record PremiseChange(string Reference, LocalDate From)
{
    public Address? Address { get; init; }

    public string? LoadProfile { get; init; }

    public string? LossCode { get; init; }

    public string? Membership { get; init; }

    public string? ReadCycle { get; init; }

    public bool? SwitchHold { get; init; }

    public bool Retires { get; init; }

    /// <summary>Meters that are added, or whose details change.</summary>
    public ImmutableArray<Meter> Meters { get; init; } = [];

    public ImmutableArray<string> Removed { get; init; } = [];

    /// <summary>Whether <see cref="Meters"/> are all that there now are.</summary>
    public bool Replaces { get; init; }

    /// <summary>
    /// One that comes after a later change is applied beneath it, so the order of arrival does not matter.
    /// </summary>
    public ServicePoint ApplyTo(ServicePoint point, Decision decision)
    {
        decision.Write(new PremiseChangeRow(point.Id, Reference, From, this));
        var later =
            point.Site?.AsOf >= From
                ? decision
                    .Read<PremiseChangeRow>(nameof(PremiseChangeRow.Esiid), point.Id.Text)
                    .Select(row => row.Change)
                    .Where(change => change.From >= From)
                : [this];
        var after = later
            .OrderBy(change => change.From)
            .ThenBy(change => change.Reference, StringComparer.Ordinal)
            .Aggregate(point, (each, change) => change.Over(each));
        return (after with { Premise = point.Premise }).With(after.Premise, decision);
    }

    private ServicePoint Over(ServicePoint point)
    {
        var site = point.Site ?? new PremiseRecord(From);
        var kept = site.Meters.Where(old =>
            !Replaces && !Removed.Contains(old.Number) && Meters.All(m => m.Number != old.Number)
        );
        var given = Meters.Select(m =>
            site.Meters.FirstOrDefault(old => old.Number == m.Number) is { } old
                ? new Meter(
                    m.Number,
                    m.Multiplier ?? old.Multiplier,
                    m.Dials ?? old.Dials,
                    m.RateClass ?? old.RateClass
                )
                : m
        );
        return point with
        {
            Premise = point.Premise with
            {
                Address = Address?.Over(point.Premise.Address) ?? point.Premise.Address,
                LoadProfile = LoadProfile ?? point.Premise.LoadProfile,
                LossCode = LossCode ?? point.Premise.LossCode,
                Membership = Membership ?? point.Premise.Membership,
            },
            Site = new PremiseRecord(
                From,
                ReadCycle ?? site.ReadCycle,
                SwitchHold ?? site.SwitchHold,
                Retires ? From : site.Retired
            )
            {
                Meters = [.. kept.Concat(given).OrderBy(m => m.Number, StringComparer.Ordinal)],
            },
        };
    }
}

/// <summary>What the market has said of a premise that its customers need not know.</summary>
/// <param name="AsOf">The date of the latest change.</param>
public sealed record PremiseRecord(
    LocalDate AsOf,
    string? ReadCycle = null,
    bool? SwitchHold = null,
    LocalDate? Retired = null
)
{
    public ImmutableArray<Meter> Meters { get; init; } = [];
}

[Table("premise_changes", Write.Upsert, Keys = 2)]
internal sealed record PremiseChangeRow(EsiId Esiid, string Reference, LocalDate FromDate, PremiseChange Change) : Row;

/// <summary>814_20.</summary>
public sealed record PremiseChanged(TransactionHeader Header, PremiseChange Change) : MarketNews(Header)
{
    protected override NewsResult ApplyIfPossible(ServicePoint state, Decision decision) =>
        state.Services.IsEmpty && state.Landlord is null ? NoSuchPoint(state)
        : Change.From > decision.Today ? new NewsResult(null, Until: Change.From)
        : Change.ApplyTo(state, decision);
}

/// <summary>814_PC.</summary>
public sealed record ContactChanged(TransactionHeader Header, GivenContact Contact) : MarketNews(Header)
{
    protected override NewsResult ApplyIfPossible(ServicePoint state, Decision decision)
    {
        if (state.Current is not { } service)
            return NoSuchPoint(state);
        decision.Send(service.Account, new MergeContact(Contact));
        return state;
    }
}

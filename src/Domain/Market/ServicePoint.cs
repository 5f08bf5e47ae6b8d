using Rep.Domain.Customers;
using Rep.Domain.Usage;

namespace Rep.Domain.Market;

/// <summary>One ESI ID: who holds it when, and what waits to be billed.</summary>
public sealed partial record ServicePoint(EsiId Id) : IState<ServicePoint>
{
    public static string Kind => "point";

    public Premise Premise { get; init; } = new("");

    /// <summary>In order of their start.</summary>
    public ImmutableArray<Service> Services { get; init; } = [];

    public static ServicePoint Blank(string key) => new(EsiId.Parse(key));

    /// <summary>
    /// A service that starts on schedule can make room for news that waited, so that is tried on both sides.
    /// </summary>
    public ServicePoint Review(Decision decision)
    {
        var point = MarketReview.CatchUp(this, decision);
        point = UtilityOrders.StartOnSchedule(point, decision);
        point = MarketReview.CatchUp(point, decision);
        point = PeriodReview.Run(point, decision);
        return MarketReview.ReviewOrders(point, decision);
    }

    public IEnumerable<Row> Listed()
    {
        var holder = Services.LastOrDefault(service => service.Status != ServiceStatus.Rejected)?.Account;
        foreach (var row in Premise.UtilityAccount?.Rows(Id, Premise.Tdsp, holder) ?? [])
            yield return row;
        if (Services.IsEmpty)
            yield break;
        var address = Premise.Address;
        yield return new PointRow(
            Id,
            Premise.Tdsp,
            Premise.Market,
            address.Street,
            address.City,
            address.Zip,
            address.County,
            Premise.LoadProfile,
            Premise.LoadZone,
            Premise.LossCode,
            address.Street?.ToUpperInvariant()
        );
        foreach (var word in SearchWords.RowsOf(Id, address.Street))
            yield return word;
        foreach (var service in Services)
            yield return new ServiceRow(
                Id,
                service.Number,
                service.Account,
                service.Status.Code(),
                service.Start,
                service.End
            );
    }

    /// <summary>The service that holds the whole of a period.</summary>
    public Service? Covering(ReadPeriod period)
    {
        var service = Services.LastOrDefault(each => each.HasBegun && each.Start <= period.Start);
        return service is null || LastDayOf(service) < period.End ? null : service;
    }

    /// <summary>Puts a service in its place, and tells its customer.</summary>
    public ServicePoint With(Service service, Decision decision)
    {
        decision.Send(service.Account, new ServiceChanged(Id, service, Premise));
        return this with
        {
            Services =
            [
                .. Services.Put(s => s.Number == service.Number, service).OrderBy(s => s.Start).ThenBy(s => s.Number),
            ],
        };
    }

    // An end that is only planned gives way to the meter: the final read may come on another day.
    private LocalDate? LastDayOf(Service service) =>
        service.Status == ServiceStatus.PendingEnd || service.EndInDoubt || service.End is null
            ? Services.FirstOrDefault(s => s.HasBegun && s.Start > service.Start)?.Start
            : service.End;
}

/// <summary>What is known of the place, whoever lives there.</summary>
public sealed record Premise(string Tdsp)
{
    public RetailMarket Market { get; init; }

    public Address Address { get; init; } = new();

    public string? LoadProfile { get; init; }

    public string? LoadZone { get; init; }

    public string? LossCode { get; init; }

    /// <summary>The customer's number at a municipal or co-op utility, which wants it on all that we send.</summary>
    public string? Membership { get; init; }

    /// <summary>Null where a service point has an ESI ID.</summary>
    public UtilityAccount? UtilityAccount { get; init; }

    public MarketRules Rules => MarketRules.Of(Market);

    public Commodity Commodity => UtilityAccount?.Commodity ?? Commodity.Electric;
}

[Table("service_points", Write.Upsert)]
public sealed record PointRow(
    EsiId Esiid,
    string Tdsp,
    RetailMarket Market,
    string? Street,
    string? City,
    string? Zip,
    string? County,
    string? LoadProfile,
    string? LoadZone,
    string? LossCode,
    string? StreetKey
) : Row;

[Table("services", Write.Upsert, Keys = 2)]
public sealed record ServiceRow(
    EsiId Esiid,
    int Number,
    AccountNumber Account,
    string Status,
    LocalDate StartDate,
    LocalDate? EndDate
) : Row;

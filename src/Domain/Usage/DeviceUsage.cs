using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Domain.Turns;

namespace Rep.Domain.Usage;

/// <summary>
/// The kWh of a car or other device that qualify for its price. One with the same id takes its place.
/// </summary>
/// <param name="Id">Its point, device and times.</param>
/// <param name="EndDate">Excluded. A session that runs past midnight belongs to the day on which it starts.</param>
[Table("device_usage", Write.Upsert)]
public sealed record DeviceUsage(
    string Id,
    EsiId Esiid,
    string Device,
    LocalDate StartDate,
    LocalDate EndDate,
    decimal Kwh
) : Row
{
    public const int MostDays = 400;

    public static DeviceUsage Of(EsiId esiid, string? device, LocalDateTime start, LocalDateTime end, decimal kwh)
    {
        if (end < start || end.Date.DaysSince(start.Date) > MostDays)
            throw new Refusal($"The end must be at or after the start, and within {MostDays} days of it.");
        if (kwh is < 0 or > MicroKwh.MostKwh)
            throw new Refusal($"The kWh are from 0 to {MicroKwh.MostKwh.Spelled()}.");

        var name = device?.ToUpperInvariant() ?? "";
        var id = $"{esiid}/{start:s}/{end:s}/{name}";
        return new(id, esiid, name, start.Date, LocalDate.Max(end.Date, start.Date.PlusDays(1)), kwh);
    }

    /// <summary>One that reaches past the days is shared evenly among its own.</summary>
    public static decimal KwhIn(EsiId esiid, ReadPeriod days, Decision decision) =>
        decision
            .Read<DeviceUsage>(nameof(Esiid), esiid.Text)
            .Sum(row =>
            {
                var within = ReadPeriod.Between(
                    LocalDate.Max(row.StartDate, days.Start),
                    LocalDate.Min(row.EndDate, days.End)
                );
                return row.Kwh * (within?.Days ?? 0) / row.EndDate.DaysSince(row.StartDate);
            });
}

/// <summary>A device's kWh have come, or changed. A bill that lacked them is put to a person.</summary>
public sealed record DeviceReported(EsiId EsiId, LocalDate Start, LocalDate End) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var isBilled = state.Supplies.Any(supply =>
            supply.EsiId == EsiId && supply.Billed.Any(past => past.End > Start)
        );
        if (!isBilled)
            return state;

        var reads = decision
            .Read<UsageRow>(nameof(UsageRow.Esiid), EsiId.Text)
            .Where(row => row.StartDate < End && Start < row.EndDate);
        return reads.Aggregate(state, (customer, read) =>
            IntervalRevisions.AfterDeviceReport(customer, read.Id, decision)
        );
    }
}

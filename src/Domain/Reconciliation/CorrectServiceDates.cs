using Rep.Domain.Market;
using Rep.Domain.Usage;

namespace Rep.Domain.Reconciliation;

/// <summary>
/// ERCOT sends no transaction for a correction, so staff move a span's ends themselves. A read that straddles the new
/// dates is billed again for the days served. One that lies wholly outside them comes off its bill and waits as a work
/// item; usage that waited and now lies inside is billed.
/// </summary>
/// <param name="Now">Null when we never served those days.</param>
public sealed record CorrectServiceDates(ServedSpan Was, ServedSpan? Now) : Message<ServicePoint>
{
    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        var services = state.Services.Where(s => s.HasBegun && ServedSpan.Until(s.Start, s.End).Overlaps(Was)).ToList();
        if (services.Count == 0)
            throw new Refusal($"{state.Id} has no service from {Was}.");
        if (
            Now is not null
            && state.Services.FirstOrDefault(s =>
                s.HasBegun && !services.Contains(s) && ServedSpan.Until(s.Start, s.End).Overlaps(Now)
            )
                is { } other
        )
            throw new Refusal($"The dates {Now} overlap the service of {other.Account} from {other.Start.Iso()}.");

        var kept = services.FindAll(s => Now?.Overlaps(ServedSpan.Until(s.Start, s.End)) == true);
        foreach (var service in services)
        {
            var start =
                kept is [var first, ..] && service == first && Now!.First != Was.First ? Now.First : service.Start;
            var end =
                !kept.Contains(service) ? start
                : service == kept[^1] && Now!.Last != Was.Last ? Now.Last?.PlusDays(1)
                : service.End;
            if (start == service.Start && end == service.End)
                continue;
            var status =
                end == service.End ? service.Status
                : end <= decision.Today || end == start ? ServiceStatus.Closed
                : ServiceStatus.Energized;
            state = state.With(
                service with
                {
                    Start = start,
                    End = end,
                    Status = status,
                    EndInDoubt = false,
                    EndReason = end is null ? null : service.EndReason,
                },
                decision
            );
        }

        foreach (var row in decision.Read<UsageRow>(nameof(UsageRow.Esiid), state.Id.Text))
        {
            if (row is { Standing: not Standing.Void, Usage.Period: { } period } && IsTouched(state, row))
                state = BillAgain(state, row, DaysServed(state, period), decision);
        }

        return state;
    }

    /// <summary>Null if one service holds all of the period, or none holds any of it.</summary>
    private static ReadPeriod? DaysServed(ServicePoint point, ReadPeriod period)
    {
        if (point.Covering(period) is not null)
            return null;

        var parts = point
            .Services.Where(service => service.HasBegun)
            .Select(service =>
                ReadPeriod.Between(
                    LocalDate.Max(service.Start, period.Start),
                    LocalDate.Min(service.End ?? period.End, period.End)
                )
            );
        return parts.OfType<ReadPeriod>().ToArray() is [var only] ? only : null;
    }

    private static bool IsTouched(ServicePoint point, UsageRow row)
    {
        var period = row.Usage.Period!;
        var served = DaysServed(point, row.Usage.Period!);
        return served != row.Usage.Served
            || (row.Standing == Standing.Passed && point.Covering(served ?? period) is null);
    }

    private static ServicePoint BillAgain(ServicePoint point, UsageRow row, ReadPeriod? served, Decision decision)
    {
        var waiting = new WaitingUsage(row.Usage with { Served = served }, decision.Today);
        point = Cancels.VoidUsage(point, row, "The service's dates were corrected to agree with ERCOT.", decision);
        decision.Write(UsageRow.Of(point.Id, waiting, Standing.Waiting));
        return point with { Usages = point.Usages.Add(waiting) };
    }
}

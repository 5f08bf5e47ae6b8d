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
        var services = state.Services.Where(service => IsServedIn(service, Was)).ToList();
        if (services.Count == 0)
            throw new Refusal($"{state.Id} has no service from {Was}.");
        if (state.Services.Except(services).FirstOrDefault(service => IsServedIn(service, Now)) is { } other)
            throw new Refusal($"The dates {Now} overlap the service of {other.Account} from {other.Start.Iso()}.");

        var kept = services.FindAll(service => IsServedIn(service, Now));
        foreach (var service in services)
        {
            var (start, end) = kept.Contains(service) ? DatesOf(service, kept) : (service.Start, service.Start);
            if (start != service.Start || end != service.End)
                state = state.With(Redated(service, start, end, decision.Today), decision);
        }

        foreach (var row in decision.Read<UsageRow>(nameof(UsageRow.Esiid), state.Id.Text))
        {
            if (row is { Standing: not Standing.Void, Usage.Period: { } period } && IsTouched(state, row))
                state = BillAgain(state, row, DaysServed(state, period), decision);
        }

        return state;
    }

    private static bool IsServedIn(Service service, ServedSpan? span) =>
        span is not null && service.HasBegun && ServedSpan.Until(service.Start, service.End).Overlaps(span);

    /// <summary>Only the start of the first service, and the end of the last, can move.</summary>
    private (LocalDate Start, LocalDate? End) DatesOf(Service service, List<Service> kept)
    {
        var startMoves = service == kept[0] && Now!.First != Was.First;
        var endMoves = service == kept[^1] && Now!.Last != Was.Last;
        return (startMoves ? Now!.First : service.Start, endMoves ? Now!.Last?.PlusDays(1) : service.End);
    }

    private static Service Redated(Service service, LocalDate start, LocalDate? end, LocalDate today) =>
        service with
        {
            Start = start,
            End = end,
            Status =
                end == service.End ? service.Status
                : end <= today || end == start ? ServiceStatus.Closed
                : ServiceStatus.Energized,
            EndInDoubt = false,
            EndReason = end is null ? null : service.EndReason,
        };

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

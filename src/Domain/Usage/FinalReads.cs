using Rep.Domain.Market;
using Rep.Domain.Work;

namespace Rep.Domain.Usage;

/// <summary>A final read ends its service, and an ordinary one in its place undoes that.</summary>
internal static class FinalReads
{
    public static (ServicePoint Point, Service Service) Follow(
        ServicePoint point,
        Service service,
        MeterUsage usage,
        Decision decision
    )
    {
        var after = usage.Final ? Ended(service, usage.End, point) : AfterOrdinaryRead(service, usage, point, decision);
        return (after == service ? point : point.With(after, decision), after);
    }

    private static Service Ended(Service service, LocalDate end, ServicePoint point)
    {
        if (service is { Status: ServiceStatus.Closed, EndInDoubt: false } && service.End != end)
            return service;

        var nextOccupantMovedIn = point.Services.Any(next => next.Start == end && next.Account != service.Account);
        return service.After(ServiceEvent.FinalRead) with
        {
            End = end,
            EndInDoubt = false,
            EndReason = service.EndReason ?? (nextOccupantMovedIn ? EndReason.Move : null),
        };
    }

    private static Service AfterOrdinaryRead(Service service, MeterUsage usage, ServicePoint point, Decision decision)
    {
        var replacesFinalRead = service.EndInDoubt && usage.End >= service.End && !usage.BulkAdjustment;
        if (!replacesFinalRead)
            return service;

        var isExplained =
            service.EndReason is not null || point.Services.Any(s => s.HasBegun && s.Start > service.Start);
        if (!isExplained)
            return service.Reopened(point.Orders);

        var reason =
            $"An ordinary read for {usage.Period} has replaced the final one, but an order ended the service on "
            + $"{service.End?.Iso()}. It stays closed. Ask the wires company which is right.";
        decision.Raise(
            new WorkItem("final-read-replaced", Worklists.Billing, usage.Reference, reason)
            {
                Account = service.Account,
                EsiId = point.Id,
                Transaction = usage.Source.Transaction,
            }
        );
        return service with { EndInDoubt = usage.End > service.End };
    }
}

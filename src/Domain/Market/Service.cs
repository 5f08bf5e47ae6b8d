namespace Rep.Domain.Market;

/// <summary>The time for which one customer holds a service point.</summary>
/// <param name="Number">Counts the point's services from 1.</param>
public sealed partial record Service(int Number, AccountNumber Account, ServiceStatus Status, LocalDate Start)
{
    /// <summary>Excluded, like the end of a period.</summary>
    public LocalDate? End { get; init; }

    /// <summary>The final usage that ended it has been cancelled, and its replacement may end on another day.</summary>
    public bool EndInDoubt { get; init; }

    public EndReason? EndReason { get; init; }

    /// <summary>Usage up to this day was billed by another system.</summary>
    public LocalDate? BilledThrough { get; init; }

    /// <summary>Whether its end is known, and is on the day or before it.</summary>
    public bool EndsBy(LocalDate day) => End <= day;

    /// <summary>Whether power has flowed under it.</summary>
    public bool HasBegun =>
        Status is not (ServiceStatus.PendingEnrolment or ServiceStatus.Rejected)
        && (Status != ServiceStatus.Closed || End > Start);
}

public enum EndReason
{
    Switch,
    Move,
    NonPayment,
    MassTransition,

    /// <summary>Rescinded, or gained by mistake.</summary>
    Returned,
}

internal static class ServiceStatuses
{
    public static string Code(this ServiceStatus status) =>
        status switch
        {
            ServiceStatus.PendingEnrolment => "PE",
            ServiceStatus.Energized => "E",
            ServiceStatus.PendingDisconnect => "PD",
            ServiceStatus.Disconnected => "D",
            ServiceStatus.PendingEnd => "PM",
            ServiceStatus.Rejected => "R",
            _ => "C",
        };
}

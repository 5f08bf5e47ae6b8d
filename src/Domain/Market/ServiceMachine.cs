using static Rep.Domain.Market.ServiceStatus;

namespace Rep.Domain.Market;

public enum ServiceStatus
{
    PendingEnrolment,
    Energized,
    PendingDisconnect,
    Disconnected,
    PendingEnd,
    Rejected,
    Closed,
}

public enum ServiceEvent
{
    Started,
    EnrolmentRejected,
    EnrolmentCancelled,
    DisconnectOrdered,
    PowerOff,

    /// <summary>It is reconnected, or the disconnect will not happen.</summary>
    PowerOn,
    EndScheduled,
    EndCancelled,
    FinalRead,

    /// <summary>The final read was cancelled, and an ordinary one came in its place.</summary>
    FinalReadReplaced,
}

/// <summary>
/// A service's life. When an end is undone, the power's own events then bring it back to where it was.
/// </summary>
internal static class ServiceMachine
{
    public static readonly StatusMachine<ServiceStatus, ServiceEvent> Table = new(
        ([PendingEnrolment], ServiceEvent.Started, Energized),
        ([PendingEnrolment], ServiceEvent.EnrolmentRejected, Rejected),
        ([PendingEnrolment], ServiceEvent.EnrolmentCancelled, Closed),
        ([Energized, Disconnected], ServiceEvent.DisconnectOrdered, PendingDisconnect),
        ([Energized, PendingDisconnect], ServiceEvent.PowerOff, Disconnected),
        ([PendingDisconnect, Disconnected], ServiceEvent.PowerOn, Energized),
        ([Energized, PendingDisconnect, Disconnected], ServiceEvent.EndScheduled, PendingEnd),
        ([PendingEnd], ServiceEvent.EndCancelled, Energized),
        ([Energized, PendingDisconnect, Disconnected, PendingEnd], ServiceEvent.FinalRead, Closed),
        ([Closed], ServiceEvent.FinalReadReplaced, Energized)
    );
}

using static Rep.Domain.Commissions.AgentStatus;

namespace Rep.Domain.Commissions;

public enum AgentStatus
{
    Applied,
    Active,
    Suspended,
    Terminated,
}

internal enum AgentEvent
{
    Approved,
    Suspended,
    Terminated,
}

/// <summary>What staff can do to an agent. Nobody goes back to applying, or comes back from termination.</summary>
internal static class AgentMachine
{
    public static readonly StatusMachine<AgentStatus, AgentEvent> Table = new(
        ([Applied, Suspended], AgentEvent.Approved, Active),
        ([Applied, Active], AgentEvent.Suspended, Suspended),
        ([Applied, Active, Suspended], AgentEvent.Terminated, Terminated)
    );
}

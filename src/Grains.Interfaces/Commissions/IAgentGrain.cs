using Rep.Domain.Commissions;
using Rep.Domain.Payments;

namespace Rep.Grains.Interfaces.Commissions;

/// <summary>A sales agent. Earnings and releases come from the night's commission run, by the outbox.</summary>
public interface IAgentGrain : IGrainWithStringKey
{
    /// <summary>Enters an agent, or brings their details up to date.</summary>
    Task<ChangeResult> Enter(ChangeRequest request, EnterAgent details);

    Task<ChangeResult> ChangeStatus(ChangeRequest request, AgentStatus status);

    /// <summary>Payouts go to the agent's own energy account or to a bank. With neither, their balance waits.</summary>
    Task<ChangeResult> ChoosePayout(ChangeRequest request, AccountNumber? account, PayMethod? bank);
}

using Rep.Domain.Commissions;
using Rep.Domain.Payments;
using Rep.Grains.Interfaces;
using Rep.Grains.Interfaces.Commissions;

namespace Rep.Grains.Commissions;

[GrainType("agent")]
internal sealed class AgentGrain(Turns turns) : BookGrain<Agent>(turns), IAgentGrain
{
    public Task<ChangeResult> Enter(ChangeRequest request, EnterAgent details) => Change(request, details);

    public Task<ChangeResult> ChangeStatus(ChangeRequest request, AgentStatus status) =>
        Change(request, new ChangeAgentStatus(status));

    public Task<ChangeResult> ChoosePayout(ChangeRequest request, AccountNumber? account, PayMethod? bank) =>
        Change(request, new ChoosePayout(account, bank));
}

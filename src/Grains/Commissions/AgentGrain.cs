using Rep.Domain.Commissions;
using Rep.Domain.Payments;
using Rep.Grains.Interfaces;
using Rep.Grains.Interfaces.Commissions;

namespace Rep.Grains.Commissions;

[GrainType("agent")]
internal sealed class AgentGrain(Turns turns) : BookGrain<Agent>(turns), IAgentGrain
{
    public Task Enter(ChangeRequest request, EnterAgent details) => Commit(request, details);

    public Task ChangeStatus(ChangeRequest request, AgentStatus status) =>
        Commit(request, new ChangeAgentStatus(status));

    public Task ChoosePayout(ChangeRequest request, AccountNumber? account, PayMethod? bank) =>
        Commit(request, new ChoosePayout(account, bank));
}

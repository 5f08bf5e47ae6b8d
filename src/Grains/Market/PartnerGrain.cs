using Rep.Domain.Market;
using Rep.Grains.Interfaces;
using Rep.Grains.Interfaces.Market;

namespace Rep.Grains.Market;

[GrainType("partner")]
internal sealed class PartnerGrain(Turns turns) : BookGrain<Partner>(turns), IPartnerGrain
{
    public async Task<PartnerRow> Standing() => (await CurrentState()).Listed().OfType<PartnerRow>().Single();

    public Task SealFile(ChangeRequest request, SealFile file) => Commit(request, file);

    public Task SealFlatFile(ChangeRequest request, OutboundFile file) => Commit(request, new SealFlatFile(file));

    public Task RecordDelivery(ChangeRequest request, OutboundFile file) => Commit(request, new FileDelivered(file));

    public Task RecordFailure(ChangeRequest request, string cause) => Commit(request, new DeliveryFailed(cause));

    public Task AbandonFile(ChangeRequest request, OutboundFile file, ImmutableArray<string> uncleared) =>
        Commit(request, new AbandonFile(file, uncleared));

    public Task RejectOutbound(ChangeRequest request, string outbound, string faults) =>
        Commit(request, new OutboundInvalid(outbound, faults));

    public Task PauseSending(ChangeRequest request, string what, bool isPaused) =>
        Commit(request, new PauseSending(what, isPaused));

    public Task MoveControlNumbers(ChangeRequest request, long highestUsed) =>
        Commit(request, new MoveControlNumbers(highestUsed));
}

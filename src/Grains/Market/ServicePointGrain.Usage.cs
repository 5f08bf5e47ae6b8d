using Rep.Domain.Payments;
using Rep.Domain.Usage;
using Rep.Grains.Interfaces;
using Rep.Grains.Interfaces.Usage;

namespace Rep.Grains.Market;

internal sealed partial class ServicePointGrain : IServicePointUsage
{
    public Task Release(ChangeRequest request, string check, string reference, string? note) =>
        Commit(request, new ReleaseAtPoint(check, reference, note));

    public Task WriteOff(ChangeRequest request, string reference, string reason) =>
        Commit(request, new WriteOffAtPoint(reference, reason));

    public Task MarkBulkAdjustment(ChangeRequest request, string reference) =>
        Commit(request, new MarkBulkAdjustment(reference));

    public Task AwaitNextCycle(ChangeRequest request) => Commit(request, new AwaitNextCycle());

    public Task RejectInvoice(ChangeRequest request, RejectInvoice rejection) => Commit(request, rejection);
}

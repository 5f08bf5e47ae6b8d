using Rep.Domain.Payments;
using Rep.Domain.Usage;
using Rep.Grains.Interfaces;
using Rep.Grains.Interfaces.Usage;

namespace Rep.Grains.Market;

internal sealed partial class ServicePointGrain : IServicePointUsage
{
    public Task<ChangeResult> Release(ChangeRequest request, string check, string reference, string? note) =>
        Change(request, new ReleaseAtPoint(check, reference, note));

    public Task<ChangeResult> WriteOff(ChangeRequest request, string reference, string reason) =>
        Change(request, new WriteOffAtPoint(reference, reason));

    public Task<ChangeResult> MarkBulkAdjustment(ChangeRequest request, string reference) =>
        Change(request, new MarkBulkAdjustment(reference));

    public Task<ChangeResult> AwaitNextCycle(ChangeRequest request) => Change(request, new AwaitNextCycle());

    public Task<ChangeResult> RejectInvoice(ChangeRequest request, RejectInvoice rejection) =>
        Change(request, rejection);
}

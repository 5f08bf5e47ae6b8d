using Rep.Domain.Collections;
using Rep.Domain.Market;
using Rep.Grains.Interfaces;
using Rep.Grains.Interfaces.Collections;

namespace Rep.Grains.Customers;

internal sealed partial class CustomerGrain : ICustomerCollections
{
    public Task<ChangeResult> Protect(ChangeRequest request, Protection protection) =>
        Change(request, new Protect(protection));

    public Task<ChangeResult> RemoveProtection(ChangeRequest request, RemoveProtection removal) =>
        Change(request, removal);

    public Task<ChangeResult> ConfirmLifeSupport(ChangeRequest request) => Change(request, new LifeSupportConfirmed());

    public Task<ChangeResult> StartPaymentPlan(ChangeRequest request, StartPaymentPlan plan) => Change(request, plan);

    public Task<ChangeResult> RecordPlanSigned(ChangeRequest request) => Change(request, new PlanAgreementSigned());

    public Task<ChangeResult> ConsentToRecordedCalls(ChangeRequest request, bool isGiven) =>
        Change(request, new ConsentToRecordedCalls(isGiven));

    public async Task<TreatmentStep> ReleaseTreatment(ChangeRequest request) =>
        (await Commit(request, new ReleaseTreatment())).State.Treatment?.Step ?? TreatmentStep.None;

    public Task<ChangeResult> ClearOrder(ChangeRequest request, ClearOrder order) => Change(request, order);
}

using Rep.Domain.Collections;
using Rep.Domain.Market;
using Rep.Grains.Interfaces;
using Rep.Grains.Interfaces.Collections;

namespace Rep.Grains.Customers;

internal sealed partial class CustomerGrain : ICustomerCollections
{
    public Task Protect(ChangeRequest request, Protection protection) => Commit(request, new Protect(protection));

    public Task ConfirmLifeSupport(ChangeRequest request) => Commit(request, new LifeSupportConfirmed());

    public Task StartPaymentPlan(ChangeRequest request, StartPaymentPlan plan) => Commit(request, plan);

    public Task RecordPlanSigned(ChangeRequest request) => Commit(request, new PlanAgreementSigned());

    public Task ConsentToRecordedCalls(ChangeRequest request, bool isGiven) =>
        Commit(request, new ConsentToRecordedCalls(isGiven));

    public async Task<TreatmentStep> ReleaseTreatment(ChangeRequest request) =>
        (await Commit(request, new ReleaseTreatment())).State.Treatment?.Step ?? TreatmentStep.None;

    public Task ClearOrder(ChangeRequest request, ClearOrder order) => Commit(request, order);
}

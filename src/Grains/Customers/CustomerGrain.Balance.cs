using Rep.Domain.Payments;
using Rep.Grains.Interfaces;
using Rep.Grains.Interfaces.Payments;

namespace Rep.Grains.Customers;

internal sealed partial class CustomerGrain : ICustomerBalance
{
    public async Task<AdjustmentResult> Adjust(ChangeRequest request, Adjust adjustment)
    {
        var outcome = await Commit(request, adjustment);
        if (outcome.IsRepeat)
            return AdjustmentResult.AlreadyRecorded;

        var recorded = outcome.Rows.OfType<Adjustment>().First();
        return recorded.Status == AdjustmentStatus.Waiting ? AdjustmentResult.AwaitsApproval : AdjustmentResult.Posted;
    }

    public Task<ChangeResult> DecideAdjustment(ChangeRequest request, string adjustment, bool approved) =>
        Change(request, new DecideAdjustment(adjustment, approved));

    public Task<ChangeResult> RefundCredit(ChangeRequest request, Money amount) =>
        Change(request, new RefundCredit(amount));

    public Task<ChangeResult> RecordReferral(ChangeRequest request, string referrer) =>
        Change(request, new ReferredBy(referrer));

    public Task<ChangeResult> StartLevelPay(ChangeRequest request, Money? amount) =>
        Change(request, new StartLevelPay(amount));

    public Task<ChangeResult> StopLevelPay(ChangeRequest request) => Change(request, new StopLevelPay());
}

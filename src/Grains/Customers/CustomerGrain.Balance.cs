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

    public Task DecideAdjustment(ChangeRequest request, string adjustment, bool approved) =>
        Commit(request, new DecideAdjustment(adjustment, approved));

    public Task RefundCredit(ChangeRequest request, Money amount) => Commit(request, new RefundCredit(amount));

    public Task RecordReferral(ChangeRequest request, string referrer) => Commit(request, new ReferredBy(referrer));

    public Task StartLevelPay(ChangeRequest request, Money? amount) => Commit(request, new StartLevelPay(amount));

    public Task StopLevelPay(ChangeRequest request) => Commit(request, new StopLevelPay());
}

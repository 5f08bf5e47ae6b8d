using Rep.Domain.Billing;
using Rep.Domain.Commercial;
using Rep.Grains.Interfaces;
using Rep.Grains.Interfaces.Billing;

namespace Rep.Grains.Customers;

internal sealed partial class CustomerGrain : ICustomerBilling
{
    public async Task<string[]> Rebill(ChangeRequest request, BillNumber bill, string reason)
    {
        var outcome = await Commit(request, new Rebill(bill, reason));
        return [.. outcome.Rows.OfType<BillRow>().Select(issued => issued.Number)];
    }

    public Task<ChangeResult> ReleasePeriod(ChangeRequest request, string check, string period, string? note) =>
        Change(request, new ReleaseBill(check, period, note));

    public Task<ChangeResult> WriteOffPeriod(ChangeRequest request, string period) =>
        Change(request, new WriteOffPeriod(period));

    public Task<ChangeResult> GiveUpRebill(ChangeRequest request, BillNumber bill) =>
        Change(request, new GiveUpRebill(bill));

    public Task<ChangeResult> SettleRateDifference(ChangeRequest request, BillNumber bill, bool withCustomer) =>
        Change(request, new SettleRateDifference(bill, withCustomer));

    public Task<ChangeResult> SendChargesNow(ChangeRequest request, BillNumber bill) =>
        Change(request, new SendChargesNow(bill));

    public Task<ChangeResult> BillDirectly(ChangeRequest request, BillNumber bill) =>
        Change(request, new BillDirectly(bill));

    public Task<ChangeResult> SpreadRead(ChangeRequest request, string period, string? note) =>
        Change(request, new ReleaseBill(IntervalData.Mismatch, period, note) { Spread = true });

    public Task<ChangeResult> KeepBill(ChangeRequest request, BillNumber bill, string reason) =>
        Change(request, new KeepBill(bill, reason));

    public Task<ChangeResult> DecideTermination(ChangeRequest request, string period, bool isApproved, string? note) =>
        Change(request, new DecideTermination(period, isApproved, note));
}

using Rep.Domain.Billing;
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

    public Task ReleasePeriod(ChangeRequest request, string check, string period, string? note) =>
        Commit(request, new ReleaseBill(check, period, note));

    public Task WriteOffPeriod(ChangeRequest request, string period) => Commit(request, new WriteOffPeriod(period));

    public Task GiveUpRebill(ChangeRequest request, BillNumber bill) => Commit(request, new GiveUpRebill(bill));

    public Task SettleRateDifference(ChangeRequest request, BillNumber bill, bool withCustomer) =>
        Commit(request, new SettleRateDifference(bill, withCustomer));

    public Task SendChargesNow(ChangeRequest request, BillNumber bill) => Commit(request, new SendChargesNow(bill));

    public Task BillDirectly(ChangeRequest request, BillNumber bill) => Commit(request, new BillDirectly(bill));
}

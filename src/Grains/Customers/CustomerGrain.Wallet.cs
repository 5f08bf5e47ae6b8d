using Rep.Domain.Customers;
using Rep.Domain.Payments;
using Rep.Grains.Interfaces;
using Rep.Grains.Interfaces.Payments;

namespace Rep.Grains.Customers;

internal sealed partial class CustomerGrain : ICustomerWallet
{
    public Task<ChangeResult> SavePayMethod(ChangeRequest request, PayMethod method, bool? autopay) =>
        Change(request, new SavePayMethod(method, autopay));

    public async Task<Customer> ForgetPayMethod(ChangeRequest request) =>
        (await Commit(request, new ForgetPayMethod())).State;

    public async Task<string> KeepCardOwner(ChangeRequest request, string owner) =>
        (await Commit(request, new KeepCardOwner(owner))).State.Wallet!.CardOwner!;

    public Task<ChangeResult> SwitchAutopay(ChangeRequest request, bool isOn) =>
        Change(request, new SwitchAutopay(isOn));

    public async Task<string> PayBySavedMethod(ChangeRequest request, PayBySavedMethod payment)
    {
        var outcome = await Commit(request, payment);
        return Domain.Payments.PayBySavedMethod.Key(outcome.State.Account, payment.Reference);
    }
}

using Rep.Domain.Payments;
using Rep.Grains.Interfaces;
using Rep.Grains.Interfaces.Payments;

namespace Rep.Grains.Payments;

[GrainType("payment")]
internal sealed class PaymentGrain(Turns turns) : BookGrain<Payment>(turns), IPaymentGrain
{
    public async Task<PaymentResult?> Result()
    {
        var payment = await CurrentState();
        return payment.Tender is null ? null : PaymentResult.Of(payment);
    }

    public async Task<PaymentResult> Pay(ChangeRequest request, ReceivePayment receipt)
    {
        var outcome = await Commit(request, receipt);
        var result = PaymentResult.Of(outcome.State);
        return outcome.Before.Tender is null ? result : result.AsRepeat();
    }

    public async Task<string?> MoveTo(ChangeRequest request, AccountNumber account) =>
        (await Commit(request, new MovePayment(account))).Before.Account;

    public Task<ChangeResult> RecordReturn(ChangeRequest request, string reason) =>
        Change(request, new ReturnPayment(null, reason));

    public Task<ChangeResult> Void(ChangeRequest request, string reason) => Change(request, new VoidPayment(reason));

    public Task<ChangeResult> StopDebit(ChangeRequest request) => Change(request, new StopDebit());

    public async Task<PaymentResult> LeavePending(ChangeRequest request) =>
        PaymentResult.Of((await Commit(request, new PayerLeftWaiting())).State);
}

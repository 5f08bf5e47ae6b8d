using Rep.Domain.Payments;

namespace Rep.Grains.Interfaces.Payments;

/// <summary>One payment, from pending to settled or returned. It tells its customer by the outbox.</summary>
public interface IPaymentGrain : IGrainWithStringKey
{
    /// <summary>How it stands once every waiting message is applied. Null if there is no such payment.</summary>
    Task<PaymentResult?> Result();

    /// <summary>Records money that has arrived. With no account, it goes to suspense.</summary>
    Task<PaymentResult> Pay(ChangeRequest request, ReceivePayment receipt);

    /// <summary>Takes it out of suspense, or off the wrong account. Returns the account that it was on.</summary>
    Task<string?> MoveTo(ChangeRequest request, AccountNumber account);

    /// <summary>The bank has sent it back.</summary>
    Task<ChangeResult> RecordReturn(ChangeRequest request, string reason);

    /// <summary>It was recorded by mistake, and brought no money.</summary>
    Task<ChangeResult> Void(ChangeRequest request, string reason);

    /// <summary>Takes back a bank debit that is in no file yet.</summary>
    Task<ChangeResult> StopDebit(ChangeRequest request);

    /// <summary>The payer is told that a card payment is on its way, so they get a letter if it then fails.</summary>
    Task<PaymentResult> LeavePending(ChangeRequest request);
}

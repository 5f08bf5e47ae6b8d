using Rep.Domain.Catalogue;
using Rep.Domain.Payments;
using Rep.Grains.Interfaces;
using Rep.Grains.Interfaces.Payments;
using Rep.Operations.Customers;
using Rep.Storage.Customers;

namespace Rep.Operations.Payments;

/// <summary>What staff, and cash agents through the API, do with money that has come in.</summary>
public sealed class Cashier(
    Database database,
    GrainClient grains,
    Outbox outbox,
    CatalogueStore catalogues,
    BookClock clock,
    Auditor auditor,
    AccountNumbers accountNumbers
)
{
    /// <summary>
    /// Records a payment. The same source, account, date and reference pay once, whether by hand or by file.
    /// </summary>
    public async Task<PaymentResult> Take(Actor actor, AccountNumber account, Tender tender)
    {
        var request = actor.Request(Permission.TakePayments);
        var catalogue = await catalogues.Current();
        var today = catalogue.DateAt(clock.Now);
        if (tender.Date > today)
            throw new Refusal($"A payment cannot be received on {tender.Date.Iso()}, which is still to come.");
        tender.CheckDate(today);

        var receipt = Receipt.For(account, tender);
        var matching = await Matching.Load(database, catalogue.Settings<PaymentSettings>(), [receipt]);
        var result = matching.Match(receipt) is { } news
            ? await grains.Payment(receipt.Key).Call(payment => payment.Pay(request, news))
            : (await grains.Payment(receipt.Key).Call(payment => payment.Result()))?.AsRepeat();

        // The same reference with another amount is a payment of its own, in suspense.
        if (result?.Payment.Amount != tender.Amount)
        {
            var otherKey = ReceivePayment.KeyOfOtherAmount(receipt.Key, tender.Amount);
            result = await grains.Payment(otherKey).Call(payment => payment.Result());
        }

        if (result is null)
            throw new Refusal("That payment was recorded by the system that this book took over from.");
        await grains.CatchUp(result.Payment.Account);
        return result;
    }

    public async Task<ChangeResult> Move(Actor actor, string payment, AccountNumber account)
    {
        var request = actor.Request(Permission.TakePayments);
        var to = await accountNumbers.AsTyped(account);
        var from = await grains.Payment(payment).Call(grain => grain.MoveTo(request, to));
        await grains.CatchUp(AccountNumber.From(from));
        await grains.CatchUp(to);
        return from == to ? ChangeResult.NothingToChange : ChangeResult.Changed;
    }

    /// <summary>A cheque or debit that the bank has sent back, other than in a NACHA file.</summary>
    public Task<ChangeResult> Return(Actor actor, string payment, string reason, string? requestId = null)
    {
        var request = actor.Request(Permission.TakePayments, requestId);
        return grains.Payment(payment).Call(grain => grain.RecordReturn(request, reason));
    }

    public Task<ChangeResult> Void(Actor actor, string payment, string reason, string? requestId = null)
    {
        var request = actor.Request(Permission.Approve, requestId);
        return grains.Payment(payment).Call(grain => grain.Void(request, reason));
    }

    /// <summary>
    /// Pays back a credit balance: to the saved bank account in the next NACHA file, or else by cheque.
    /// </summary>
    public Task<ChangeResult> Refund(Actor actor, AccountNumber account, Money amount, string? requestId = null)
    {
        var request = actor.Request(Permission.Approve, requestId);
        return grains.Balance(account).Call(balance => balance.RefundCredit(request, amount));
    }

    /// <summary>Pays back every credit balance that a final bill has left.</summary>
    public async Task<string?> RefundClosed(Actor actor)
    {
        actor.Need(Permission.Approve);
        if (await database.AccountsDueARefund() is not [_, ..] accounts)
            return null;
        await auditor.Change(
            actor,
            Permission.Approve,
            "RefundClosedAccounts",
            "refunds",
            $"{accounts.Count} accounts",
            transaction =>
                transaction.Write(
                    accounts.Select(account => outbox.Message(Envelope.For(account, new RefundCredit(null)), "refunds"))
                )
        );
        return $"{accounts.Count} refunded";
    }

    /// <summary>The debits and refunds that are in no file yet.</summary>
    public Task<List<Transfer>> WaitingForBank(Actor actor)
    {
        actor.Need(Permission.TakePayments);
        return SendToBank.Waiting(database);
    }

    /// <summary>Takes back a bank debit that is in no file yet.</summary>
    public async Task<ChangeResult> StopDebit(Actor actor, string payment)
    {
        var request = actor.Request(Permission.TakePayments);

        // With the lock held no file is being drawn up, and the grain hears of every earlier one before it takes a
        // command.
        await using var only = await database.Lock(BankFiles.Lock, default);
        return await grains.Payment(payment).Call(grain => grain.StopDebit(request));
    }

    public static Money LimitOf(Actor actor, Catalog catalogue) =>
        actor.AdjustmentLimit ?? Money.Round(catalogue.Settings<PaymentSettings>().AdjustmentLimit);

    /// <summary>
    /// Posts an adjustment that is within the actor's limit. A larger one waits in the approvals worklist.
    /// A credit is below zero.
    /// </summary>
    public async Task<AdjustmentResult> Adjust(
        Actor actor,
        AccountNumber account,
        Money amount,
        AdjustmentReason reason,
        string? note,
        string? requestId = null
    )
    {
        var request = actor.Request(Permission.Adjust, requestId);
        var adjustment = new Adjust(amount, reason, note, LimitOf(actor, await catalogues.Current()));
        return await grains.Balance(account).Call(balance => balance.Adjust(request, adjustment));
    }

    public Task<ChangeResult> Decide(Actor actor, AccountNumber account, string adjustment, bool approved)
    {
        var request = actor.Request(Permission.Approve);
        return grains.Balance(account).Call(balance => balance.DecideAdjustment(request, adjustment, approved));
    }

    public Task<ChangeResult> StartLevelPay(Actor actor, AccountNumber account, Money? amount, string? requestId = null)
    {
        var request = actor.Request(Permission.TakePayments, requestId);
        return grains.Balance(account).Call(balance => balance.StartLevelPay(request, amount));
    }

    public Task<ChangeResult> StopLevelPay(Actor actor, AccountNumber account, string? requestId = null)
    {
        var request = actor.Request(Permission.TakePayments, requestId);
        return grains.Balance(account).Call(balance => balance.StopLevelPay(request));
    }

    public async Task<ChangeResult> RecordReferral(
        Actor actor,
        AccountNumber account,
        string typedReferrer,
        string? requestId = null
    )
    {
        var request = actor.Request(Permission.Adjust, requestId);
        var referrer = await accountNumbers.AsTyped(typedReferrer);
        return await grains.Balance(account).Call(balance => balance.RecordReferral(request, referrer));
    }
}

using Rep.Domain.Catalogue;
using Rep.Domain.Payments;
using Rep.Grains.Interfaces.Payments;
using Rep.Storage.Customers;

namespace Rep.Operations.Payments;

/// <summary>What staff, and cash agents through the API, do with money that has come in.</summary>
internal static class Cashier
{
    /// <summary>Records a payment. The same source, account, date and reference pay once, whether by hand or by file.</summary>
    public static async Task<PaymentResult> Take(Book book, Actor actor, string account, Tender tender)
    {
        var request = actor.Request(Permission.TakePayments);
        var catalogue = await book.Catalogue();
        var today = catalogue.DateAt(book.Now);
        if (tender.Date > today)
            throw new Refusal($"A payment cannot be received on {tender.Date.Iso()}, which is still to come.");
        tender.CheckDate(today);

        var receipt = Receipt.For(account, tender);
        var matching = await Matching.Load(book.Database, catalogue.Settings<PaymentSettings>(), [receipt]);
        var result = matching.Match(receipt) is { } news
            ? await book.Grains.Payment(receipt.Key).Call(payment => payment.Pay(request, news))
            : (await book.Grains.Payment(receipt.Key).Call(payment => payment.Result()))?.AsRepeat();

        // The same reference with another amount is a payment of its own, in suspense.
        if (result?.Payment.Amount != tender.Amount)
        {
            var otherKey = ReceivePayment.KeyOfOtherAmount(receipt.Key, tender.Amount);
            result = await book.Grains.Payment(otherKey).Call(payment => payment.Result());
        }

        if (result is null)
            throw new Refusal("That payment was recorded by the system that this book took over from.");
        await book.Grains.CatchUp(result.Payment.Account);
        return result;
    }

    public static async Task Move(Book book, Actor actor, string payment, string account)
    {
        var request = actor.Request(Permission.TakePayments);
        var to = await Account(book, account);
        var from = await book.Grains.Payment(payment).Call(grain => grain.MoveTo(request, to));
        await book.Grains.CatchUp(from);
        await book.Grains.CatchUp(to);
    }

    /// <summary>A cheque or debit that the bank has sent back, other than in a NACHA file.</summary>
    public static Task Return(Book book, Actor actor, string payment, string reason, string? requestId = null)
    {
        var request = actor.Request(Permission.TakePayments, requestId);
        return book.Grains.Payment(payment).Call(grain => grain.RecordReturn(request, reason));
    }

    public static Task Void(Book book, Actor actor, string payment, string reason, string? requestId = null)
    {
        var request = actor.Request(Permission.Approve, requestId);
        return book.Grains.Payment(payment).Call(grain => grain.Void(request, reason));
    }

    /// <summary>Pays back a credit balance: to the saved bank account in the next NACHA file, or else by cheque.</summary>
    public static Task Refund(Book book, Actor actor, string account, Money amount, string? requestId = null)
    {
        var request = actor.Request(Permission.Approve, requestId);
        return book.Grains.Balance(account).Call(balance => balance.RefundCredit(request, amount));
    }

    /// <summary>Pays back every credit balance that a final bill has left.</summary>
    public static async Task<string?> RefundClosed(Book book, Actor actor)
    {
        actor.Need(Permission.Approve);
        if (await book.Database.AccountsDueARefund() is not [_, ..] accounts)
            return null;
        await book.Change(
            actor,
            Permission.Approve,
            "RefundClosedAccounts",
            "refunds",
            $"{accounts.Count} accounts",
            transaction =>
                transaction.Write(
                    accounts.Select(account => book.Message(Envelope.For(account, new RefundCredit(null)), "refunds"))
                )
        );
        return $"{accounts.Count} refunded";
    }

    /// <summary>Takes back a bank debit that is in no file yet.</summary>
    public static async Task StopDebit(Book book, Actor actor, string payment)
    {
        var request = actor.Request(Permission.TakePayments);

        // With the lock held no file is being drawn up, and the grain hears of every earlier one before it takes a command.
        await using var only = await book.Database.Lock(BankFiles.Lock, default);
        await book.Grains.Payment(payment).Call(grain => grain.StopDebit(request));
    }

    public static Money LimitOf(Actor actor, Catalog catalogue) =>
        actor.AdjustmentLimit ?? Money.Round(catalogue.Settings<PaymentSettings>().AdjustmentLimit);

    /// <summary>Posts an adjustment that is within the actor's limit. A larger one waits in the approvals worklist. A credit is below zero.</summary>
    public static async Task<AdjustmentResult> Adjust(
        Book book,
        Actor actor,
        string account,
        Money amount,
        AdjustmentReason reason,
        string? note,
        string? requestId = null
    )
    {
        var request = actor.Request(Permission.Adjust, requestId);
        var adjustment = new Adjust(amount, reason, note, LimitOf(actor, await book.Catalogue()));
        return await book.Grains.Balance(account).Call(balance => balance.Adjust(request, adjustment));
    }

    public static Task Decide(Book book, Actor actor, string account, string adjustment, bool approved)
    {
        var request = actor.Request(Permission.Approve);
        return book.Grains.Balance(account).Call(balance => balance.DecideAdjustment(request, adjustment, approved));
    }

    public static Task StartLevelPay(Book book, Actor actor, string account, Money? amount, string? requestId = null)
    {
        var request = actor.Request(Permission.TakePayments, requestId);
        return book.Grains.Balance(account).Call(balance => balance.StartLevelPay(request, amount));
    }

    public static Task StopLevelPay(Book book, Actor actor, string account, string? requestId = null)
    {
        var request = actor.Request(Permission.TakePayments, requestId);
        return book.Grains.Balance(account).Call(balance => balance.StopLevelPay(request));
    }

    public static async Task RecordReferral(
        Book book,
        Actor actor,
        string account,
        string typedReferrer,
        string? requestId = null
    )
    {
        var request = actor.Request(Permission.Adjust, requestId);
        var referrer = await Account(book, typedReferrer);
        await book.Grains.Balance(account).Call(balance => balance.RecordReferral(request, referrer));
    }

    /// <summary>An account's number as the book spells it.</summary>
    public static async Task<string> Account(Book book, string typed) =>
        await book.Database.AccountAsTyped(typed.Trim(), typed.Trim().ToUpperInvariant())
        ?? throw new Refusal($"There is no account {typed}.");
}

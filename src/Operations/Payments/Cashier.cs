using Rep.Domain.Catalogue;
using Rep.Domain.Payments;

namespace Rep.Operations.Payments;

/// <summary>What staff, and cash agents through the API, do with money that has come in.</summary>
internal static class Cashier
{
    /// <summary>Records a payment and returns it. The same source, account, date and reference pay once, whether by hand or by file.</summary>
    public static async Task<PaymentRow> Take(Book book, Actor actor, string account, Tender tender)
    {
        actor.Need(Permission.TakePayments);
        if (tender.Date > await book.Today())
            throw new Refusal($"A payment cannot be received on {tender.Date.Iso()}, which is still to come.");
        tender.CheckDate(await book.Today());
        var receipt = Receipt.For(account, tender);
        var matching = await Matching.Load(
            book.Database,
            (await book.Catalogue()).Settings<PaymentSettings>(),
            [receipt]
        );
        if (matching.Match(receipt) is { } payment)
            await book.Ask(actor, Permission.TakePayments, Envelope.For(receipt.Key, payment));
        string[] keys = [receipt.Key, ReceivePayment.KeyOfOtherAmount(receipt.Key, tender.Amount)];
        return await Soon(book, $"SELECT * FROM payments WHERE id {Sql.In(keys)} AND amount = {tender.Amount}");
    }

    /// <summary>A payment's row, once its messages have made it. Payments go ahead of bulk work, so this does not wait for an import.</summary>
    public static async Task<PaymentRow> Soon(Book book, Sql payment)
    {
        var cause = Messages.CauseAt(book.Now);
        while (await book.Database.AnyPending(cause, urgentOnly: true))
        {
            await book.Cluster.Grains();
            await Task.Delay(10);
        }

        return await book.Database.First<PaymentRow>(payment)
            ?? throw new Refusal("The payment is recorded but could not be applied. See the inbound-errors worklist.");
    }

    public static async Task Move(Book book, Actor actor, string payment, string account)
    {
        actor.Need(Permission.TakePayments);
        await book.Ask(
            actor,
            Permission.TakePayments,
            Envelope.For(payment, new MovePayment(await Account(book, account)))
        );
        await book.Settle();
    }

    /// <summary>A cheque or debit that the bank has sent back, other than in a NACHA file.</summary>
    public static Task Return(Book book, Actor actor, string payment, string reason, string? request = null) =>
        book.Ask(actor, Permission.TakePayments, Envelope.For(payment, new ReturnPayment(null, reason)), request);

    /// <summary>Pays back a credit balance: to the saved bank account in the next NACHA file, or else by cheque.</summary>
    public static Task Refund(Book book, Actor actor, string account, Money amount, string? request = null) =>
        book.Ask(actor, Permission.Approve, Envelope.For(account, new RefundCredit(amount)), request);

    /// <summary>Pays back every credit balance that a final bill has left.</summary>
    public static async Task<string?> RefundClosed(Book book, Actor actor)
    {
        actor.Need(Permission.Approve);
        if (
            await book.Database.Query<string>($"SELECT account FROM balances WHERE refund_due > 0")
            is not [_, ..] accounts
        )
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
        actor.Need(Permission.TakePayments);

        // With the lock held no file is being drawn up, and the grain hears of every earlier one before it takes a command.
        await using var only = await book.Database.Lock(BankFiles.Lock, default);
        await book.Ask(actor, Permission.TakePayments, Envelope.For(payment, new StopDebit()));
    }

    public static Money LimitOf(Actor actor, Catalog catalogue) =>
        actor.AdjustmentLimit ?? Money.Round(catalogue.Settings<PaymentSettings>().AdjustmentLimit);

    /// <summary>Posts an adjustment that is within the actor's limit. A larger one waits in the approvals worklist. A credit is below zero.</summary>
    public static async Task Adjust(
        Book book,
        Actor actor,
        string account,
        Money amount,
        AdjustmentReason reason,
        string? note,
        string? request = null
    )
    {
        var limit = LimitOf(actor, await book.Catalogue());
        await book.Ask(
            actor,
            Permission.Adjust,
            Envelope.For(account, new Adjust(amount, reason, note, limit)),
            request
        );
    }

    public static Task Decide(Book book, Actor actor, string account, string adjustment, bool approved) =>
        book.Ask(actor, Permission.Approve, Envelope.For(account, new DecideAdjustment(adjustment, approved)));

    /// <summary>An account's number as the book spells it.</summary>
    public static async Task<string> Account(Book book, string typed) =>
        await book.Database.First<string>(
            $"SELECT account FROM customers WHERE account = {typed.Trim()} OR account = {typed.Trim().ToUpperInvariant()} ORDER BY account DESC"
        ) ?? throw new Refusal($"There is no account {typed}.");
}

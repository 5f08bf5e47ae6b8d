using Microsoft.AspNetCore.Components;
using Rep.Domain.Payments;
using Rep.Domain.Turns;
using Rep.Operations.Payments;
using Rep.Storage.Payments;

namespace Rep.Portal.Payments;

public partial class PaymentTable
{
    [Parameter]
    public AccountNumber? Account { get; set; }

    [Parameter]
    public bool Suspense { get; set; }

    private static ShownVersion VersionOf(ShownPayment row) => PaymentVersion.Of(row.Id, row.Account, row.Status);

    /// <summary>What every review of a payment begins with. It refuses a row that is no longer true.</summary>
    private async Task<Review> ReviewOf(ShownPayment row, string button, params (string, object?)[] more)
    {
        var now = (await Database.PaymentOf(row.Id))!;
        if ((now.Account, now.Status, now.Kept) != (row.Account, row.Status, row.Kept))
        {
            var place = now.Account is null ? "in suspense" : $"on {now.Account}";
            throw new Refusal(
                $"Someone else has changed this payment since you opened the list. It is now {now.Status.Phrase()}, {place}."
            );
        }

        return new(
            button,
            [
                ("Payment", $"{row.Kept}, {Show.Phrase(row.Source)} {row.Reference}"),
                ("Now", row.Account is null ? "In suspense" : $"On {row.Account}"),
                .. more,
            ]
        );
    }

    private async Task Move(ShownPayment row)
    {
        var likely = row.Account is null ? await LikelyMatches.For(Actor, row.Payer, row.Amount) : [];
        var note = likely.Count == 0 ? row.Note : $"{row.Note}\n\nLikely matches:\n{string.Join('\n', likely)}";
        await PromptAndReview(
            $"Move the payment of {row.Kept}",
            [Question.Required("Account")],
            Look,
            Send,
            note,
            VersionOf(row)
        );

        async Task<Review> Look(Form form)
        {
            var to = await Grains.CustomerOf(await AccountNumbers.AsTyped(form.Text("Account")));
            var review = await ReviewOf(
                row,
                "Move it",
                ("To", $"{to.Contact!.Name}, {to.Account}"),
                ("Their balance", Show.Balance(to.Balance))
            );
            return review.Warn(
                OddAmounts.IsFarAbove(row.Kept, Money.Max(to.Balance, Money.Zero)),
                "That is far more than they owe."
            );
        }

        Task<Feedback?> Send(Form form) =>
            Cashier.Move(Actor, row.Id, new AccountNumber(form.Text("Account"))).Says("The payment is moved.");
    }

    private Task Return(ShownPayment row) =>
        PromptAndReview(
            "The bank returned a payment",
            [Question.Required("Reason")],
            _ => ReviewOf(row, "Reverse the payment"),
            form => Cashier.Return(Actor, row.Id, form.Text("Reason"), form.Request).Says("The payment is reversed."),
            row.Account is null
                ? null
                : "What it paid is open again. The customer is charged the returned-payment fee and gets a letter.",
            VersionOf(row)
        );

    private Task Void(ShownPayment row) =>
        PromptAndReview(
            "Void a payment",
            [Question.Required("Reason")],
            _ => ReviewOf(row, "Void it"),
            form => Cashier.Void(Actor, row.Id, form.Text("Reason"), form.Request).Says("The payment is void."),
            "For a payment that was recorded by mistake and brought no money. There is no fee and no letter.",
            VersionOf(row)
        );

    private Task Refund(ShownPayment row)
    {
        return PromptAndReview(
            "Refund to the card",
            [Question.Amount("Amount", row.Kept)],
            Look,
            form => CardDesk.Refund(Actor, row.Id, form.Money("Amount"), form.Request).Says("The refund is sent."),
            "What the payment had paid is open again."
        );

        Task<Review> Look(Form form) =>
            form.Money("Amount") is { Cents: > 0 } amount && amount <= row.Kept
                ? ReviewOf(row, $"Refund {amount}")
                : throw new Refusal($"Amount: it is from $0.01 to {row.Kept}.");
    }

    private Task Stop(ShownPayment row) =>
        Prompt(
            $"Stop the debit of {row.Amount}?",
            "Stop it",
            [],
            _ => Cashier.StopDebit(Actor, row.Id).Says("The debit will not go to the bank."),
            saw: VersionOf(row)
        );
}

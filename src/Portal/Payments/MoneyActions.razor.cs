using Rep.Domain.Customers;
using Rep.Domain.Payments;
using Rep.Grains.Interfaces.Payments;
using Rep.Operations.Payments;

namespace Rep.Portal.Payments;

public partial class MoneyActions
{
    private const string Saved = "saved";
    private const string NewCard = "new-card";

    private bool CardsAreOn => Cards.Settings(Catalogue) is not null;

    private static Tender TenderOf(Form form) =>
        new(form.Text("Paid by"), form.Text("Reference"), form.Date("Received on"), form.Money("Amount"));

    private static Money Positive(Form form) =>
        form.Money("Amount") is { Cents: > 0 } amount ? amount : throw new Refusal("Amount: it must be above zero.");

    private static Money Signed(Form form) => form.Text("Kind") == "credit" ? -Positive(form) : Positive(form);

    private static string Repeats(PaymentRow earlier, Money amount)
    {
        var place = earlier.Account is null ? "is in suspense" : $"is on {earlier.Account}";
        var told =
            $"A payment of {earlier.Amount} with this reference, received on {Show.Value(earlier.Date)}, {place} already.";
        return earlier.Amount == amount
            ? $"{told} Is this another payment?"
            : $"{told} If that one was mistyped, void it too.";
    }

    private static Feedback? Told(PaymentResult result) =>
        result.Outcome switch
        {
            PaymentOutcome.Paid => $"The payment of {result.Payment.Amount} is posted.",
            PaymentOutcome.Pending => $"The payment of {result.Payment.Amount} is on its way. Do not take it again.",
            PaymentOutcome.AlreadyRecorded => Feedback.Caution(
                $"A payment of {result.Payment.Amount} with that reference has just been recorded, so this one was not."
            ),
            PaymentOutcome.InSuspense => Feedback.Caution($"The payment is in suspense. {result.Payment.Note}"),
            _ => Feedback.Caution($"The payment was declined, and nothing was taken. {result.Payment.Note}"),
        };

    private IEnumerable<(string Way, string Label)> Ways()
    {
        foreach (var source in Sources.AtTheDesk)
            yield return (source, source == Sources.Assistance ? "Assistance agency" : Show.Title(source));
        if (Customer.Wallet?.Method is { } method && (CardsAreOn || method.Source != Sources.Card))
            yield return (Saved, method.Label);
        if (CardsAreOn)
            yield return (NewCard, "A card, on Stripe's page");
    }

    private Task TakePayment()
    {
        var toPay = AmountOwed.Of(Customer, Today).ToPayWithDeposit;
        Question[] questions =
        [
            Question.Amount("Amount", toPay > Money.Zero ? toPay : null),
            Question.OneOf("Paid by", Ways()),
            new("Reference") { Hint = "The cheque's or receipt's number. A card or bank debit needs none." },
            Question.Date("Received on", Today),
        ];
        List<PaymentRow> earlier = [];
        return PromptAndReview(
            "Take a payment",
            questions,
            Look,
            form => Pay(form, earlier),
            CardsAreOn ? null : "Card payments are off."
        );

        async Task<Review> Look(Form form)
        {
            var amount = Positive(form);
            var way = form.Text("Paid by");
            earlier = way is Saved or NewCard ? [] : await CashDesk.Like(Account, TenderOf(form));
            return ReviewOfPayment(await Grains.CustomerOf(Account), amount, way, earlier);
        }
    }

    private Review ReviewOfPayment(Customer customer, Money amount, string way, List<PaymentRow> earlier)
    {
        var owed = AmountOwed.Of(customer, Today).InFullWithDeposit;
        var review = new Review(
            earlier.Count == 0 ? $"Take {amount}" : $"Take another {amount}",
            ("From", $"{customer.Contact!.Name}, {Account}"),
            ("Amount", amount),
            ("Paid by", Ways().FirstOrDefault(each => each.Way == way).Label),
            (
                customer.Prepaid is null ? "Left to pay" : "Balance after",
                Show.Balance((customer.Prepaid is null ? owed : customer.Balance) - amount)
            )
        )
        {
            Warnings = earlier.ConvertAll(payment => Repeats(payment, amount)),
        };
        return review
            .Warn(
                customer.Prepaid is null ? OddAmounts.IsFarAbove(amount, owed) : OddAmounts.IsOddTopUp(amount, owed),
                owed == Money.Zero ? "They owe nothing." : $"They owe only {owed}."
            )
            .Warn(
                customer.AmountInFlight > Money.Zero,
                $"A payment of {customer.AmountInFlight} is already on its way."
            );
    }

    private async Task<Feedback?> Pay(Form form, List<PaymentRow> earlier)
    {
        switch (form.Text("Paid by"))
        {
            case NewCard:
                var back = PaymentRoutes.BackFromStripe(Navigation, Account);
                Navigation.NavigateTo(
                    await CardDesk.Checkout(Actor, Account, Positive(form), autopay: false, back, form.Request),
                    forceLoad: true
                );
                return null;
            case Saved:
                return Told(await Wallets.Pay(Actor, Account, Positive(form), form.Request, Mandate.Tel));
            default:
                return Told(await CashDesk.Take(Actor, Account, TenderOf(form), earlier, form.Request));
        }
    }

    private Task AdjustBalance()
    {
        Question[] questions =
        [
            Question.OneOf("Kind", [("credit", "Credit the customer"), ("charge", "Charge the customer")]),
            Question.Amount("Amount"),
            Question.OneOf<AdjustmentReason>("Reason"),
            new("Note"),
        ];
        var limit = Cashier.LimitOf(Actor, Catalogue);
        return PromptAndReview(
            "Adjust the balance",
            questions,
            ReviewOfAdjustment,
            Adjust,
            $"Alone, you may adjust an account by {limit} in a day. More waits for a second person."
        );
    }

    private Task<Review> ReviewOfAdjustment(Form form)
    {
        var amount = Signed(form);
        var review = new Review(
            amount < Money.Zero ? $"Credit {amount.Abs()}" : $"Charge {amount}",
            ("Account", $"{Customer.Contact!.Name}, {Account}"),
            ("Reason", form.Word<AdjustmentReason>("Reason")),
            ("Balance now", Show.Balance(Customer.Balance)),
            ("Balance after", Show.Balance(Customer.Balance + amount))
        );
        return Task.FromResult(
            review.Warn(
                OddAmounts.IsFarAbove(amount.Abs(), Customer.Balance.Abs()),
                "That is far more than the balance."
            )
        );
    }

    private async Task<Feedback?> Adjust(Form form) =>
        await Cashier.Adjust(
            Actor,
            Account,
            Signed(form),
            form.Word<AdjustmentReason>("Reason"),
            form.Optional("Note"),
            form.Request
        ) switch
        {
            AdjustmentResult.Posted => "The adjustment is posted.",
            AdjustmentResult.AwaitsApproval => Feedback.Caution(
                "The adjustment is past your limit, and waits for approval."
            ),
            _ => Feedback.Caution("That adjustment was already recorded."),
        };
}

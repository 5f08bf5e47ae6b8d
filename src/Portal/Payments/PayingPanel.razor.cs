using Rep.Domain.Payments;
using Rep.Operations.Payments;

namespace Rep.Portal.Payments;

public partial class PayingPanel
{
    private const string EachBill = "Pay each bill on its due date";

    private bool May => Actor.May(Permission.TakePayments);

    private bool Autopays => Customer.Wallet?.Autopay == true;

    private string AutopayInWords()
    {
        var retry = Customer.Wallet?.Retry is { } next ? $", to try again on {Show.Value(next.On)}" : "";
        return (Autopays ? "On" : "Off") + retry;
    }

    private string DepositInWords()
    {
        var deposit = Customer.Deposit;
        var since = deposit.Since is null ? "" : $", earning interest from {Show.Value(deposit.Since)}";
        var held = deposit.IsHeld ? $"{deposit.Held} held{since}" : "None held";
        return AmountOwed.Of(Customer, Today).DepositAsked is { Cents: > 0 } asked
            ? $"{held}, {asked} asked for"
            : held;
    }

    private Task SaveBank()
    {
        Question[] questions =
        [
            Question.Required("Routing number"),
            Question.Required("Account number"),
            Question.OneOf("Authorized", [("ppd", "In writing"), ("tel", "By phone"), ("web", "Online")]),
            new("Savings account", false),
            new(EachBill, Autopays),
        ];
        return Prompt("Save a bank account", "Save", questions, form =>
        {
            var bank = new BankAccount(
                form.Text("Routing number"),
                form.Text("Account number"),
                form.Has("Savings account")
            );
            return Wallets
                .SaveBank(Actor, Account, bank, form.Word<Mandate>("Authorized"), form.Has(EachBill), form.Request)
                .Says("The bank account is saved.");
        });
    }

    private Task SaveCard() =>
        Prompt(
            "Save a card",
            "Go to Stripe",
            [new(EachBill, Autopays)],
            GoToStripe,
            "The card's number is typed on Stripe's page, and never reaches us."
        );

    private async Task<Feedback?> GoToStripe(Form form)
    {
        var back = PaymentRoutes.BackFromStripe(Navigation, Account);
        Navigation.NavigateTo(
            await CardDesk.Checkout(Actor, Account, null, form.Has(EachBill), back, form.Request),
            forceLoad: true
        );
        return null;
    }

    private Task Forget() =>
        Prompt(
            $"Remove {Customer.Wallet!.Method!.Label}",
            "Remove it",
            [],
            _ => Wallets.Forget(Actor, Account).Says("It is removed."),
            "Autopay stops too."
        );

    private Task SwitchAutopay() =>
        Act(() => Wallets.SetAutopay(Actor, Account, !Autopays).Says(Autopays ? "Autopay is off." : "Autopay is on."));

    private Task Level() =>
        Prompt(
            "Level pay",
            "Save",
            [
                Question.OptionalAmount(
                    "Amount",
                    Customer.LevelPay?.Amount,
                    "Leave it empty for the average of the last year's bills."
                ),
            ],
            form =>
                Cashier
                    .StartLevelPay(Actor, Account, form.OptionalMoney("Amount"), form.Request)
                    .Says("Level pay begins with the next bill."),
            $"Each bill asks for the same amount. The difference is settled every {Catalogue.Settings<PaymentSettings>().LevelPayBills} bills."
        );

    private Task StopLevel() =>
        Prompt(
            "Stop level pay",
            "Stop level pay",
            [],
            form => Cashier.StopLevelPay(Actor, Account, form.Request).Says("Level pay has stopped."),
            $"The {Customer.LevelPay!.Deferred} that is set aside goes on the balance."
        );

    private Task AskDeposit() =>
        Prompt(
            "Ask for a deposit",
            "Send the letter",
            [
                Question.Amount("Amount"),
                Question.OptionalAmount(
                    "A year's bills",
                    hint: "An estimate. Leave it empty to go by the account's bills."
                ),
            ],
            form =>
                DepositDesk
                    .Demand(Actor, Account, form.Money("Amount"), form.OptionalMoney("A year's bills"), form.Request)
                    .Says("The letter is queued."),
            "Ask none of a victim of family violence, nor of someone who is 65 or older and owes nothing past due."
        );

    private Task WaiveDeposit() =>
        Prompt("Waive the deposit", "Waive it", [Question.Required("Reason")], form =>
            DepositDesk.Waive(Actor, Account, form.Text("Reason"), form.Request).Says("The deposit is waived.")
        );

    private Task PayInterest() =>
        Prompt(
            "Credit the deposit's interest",
            "Credit it",
            [],
            _ => DepositDesk.CreditInterest(Actor, Account).Says("The interest so far is credited."),
            $"The interest on {Customer.Deposit.Held} since {Show.Value(Customer.Deposit.Since)} is credited to the account."
        );

    private Task GiveDepositBack() =>
        Prompt(
            "Return the deposit",
            "Return it",
            [],
            form => DepositDesk.Return(Actor, Account, form.Request).Says("The deposit is credited."),
            $"{Customer.Deposit.Held} and its interest are credited to the account."
        );

    private Task Refund() =>
        PromptAndReview("Refund the credit", [Question.Amount("Amount", Customer.Refundable())], ReviewOfRefund, form =>
            Cashier.Refund(Actor, Account, form.Money("Amount"), form.Request).Says("The refund is recorded.")
        );

    private Task<Review> ReviewOfRefund(Form form)
    {
        var amount = form.Money("Amount");
        if (amount <= Money.Zero || amount > Customer.Refundable())
            throw new Refusal($"Amount: a refund is at most the credit, which is {Customer.Refundable()}.");

        var way = Customer.Wallet?.Method is { Source: Sources.Bank } bank
            ? $"{bank.Label}, in the next bank file"
            : "A cheque, to be written from Payments, Refunds";
        return Task.FromResult(
            new Review(
                $"Refund {amount}",
                ("To", Customer.Contact!.Name),
                ("Paid by", way),
                ("Balance after", Show.Balance(Customer.Balance + amount))
            )
        );
    }

    private Task Refer() =>
        Prompt("Record a referral", "Save", [Question.Required("Referring account")], form =>
            Cashier
                .RecordReferral(Actor, Account, form.Text("Referring account"), form.Request)
                .Says("They are credited once a bill here is paid.")
        );
}

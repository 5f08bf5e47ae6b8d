using System.ComponentModel;
using Rep.Domain.Payments;
using Rep.Operations.Payments;
using Rep.Storage.Integrators;

namespace Rep.Portal.Integrators;

internal sealed record NewPayment(AccountNumber Account, Money Amount);

internal sealed record NewBankAccount(
    AccountNumber Account,
    string Routing,
    string Number,
    bool? Savings,
    [Description("How the customer authorized debits. web by default.")] Mandate? Mandate,
    bool? Autopay
);

internal sealed record NewCardVisit(
    AccountNumber Account,
    [Description("Where the customer is sent afterwards.")] string ReturnUrl,
    [Description("With none, the card is only saved.")] Money? Amount,
    bool? Autopay
);

internal sealed record CardPage([Description("Send the customer here. Card numbers never reach us.")] string Url);

internal sealed record AutopayChoice(AccountNumber Account, bool On);

internal sealed record SavedMethod(
    AccountNumber Account,
    [Description("As in Visa ····4242. Absent if none is saved.")] string? Method,
    bool Autopay
);

internal sealed class PaymentService(GrainClient grains, Cards cardDesk, Wallets wallets) : ApiService(Scope.Payments)
{
    public override IEnumerable<ApiCall> Calls =>
        [
            Post<NewPayment, AccountPayment>(
                "/accounts/{account}/payments",
                Pay,
                "Pay with the saved card or bank account. A declined card gives a payment that has failed."
            ),
            Get<AccountId, SavedMethod>(
                "/accounts/{account}/payment-method",
                GetPaymentMethod,
                "The saved card or bank account, and whether autopay is on."
            ),
            Post<NewBankAccount, SavedMethod>(
                "/accounts/{account}/bank-account",
                SaveBankAccount,
                "Save a bank account in place of any other method."
            ),
            Post<NewCardVisit, CardPage>(
                "/accounts/{account}/card-visits",
                StartCardVisit,
                "A page on which the customer pays by card, or saves one."
            ),
            Post<AutopayChoice, SavedMethod>("/accounts/{account}/autopay", SetAutopay, "Turn autopay on or off."),
        ];

    private async Task<AccountPayment> Pay(Caller caller, NewPayment payment)
    {
        var account = await caller.Own(payment.Account);
        var result = await wallets.Pay(caller.Actor, account, Checked(payment.Amount), caller.Request);
        return AccountPayment.Of(result.Payment);
    }

    private async Task<SavedMethod> GetPaymentMethod(Caller caller, AccountId id)
    {
        var wallet = (await grains.CustomerOf(await caller.Own(id.Account))).Wallet;
        return new(id.Account, wallet?.Method?.Label, wallet?.Autopay == true);
    }

    private async Task<SavedMethod> SaveBankAccount(Caller caller, NewBankAccount bank)
    {
        var account = await caller.Own(bank.Account);
        await wallets.SaveBank(
            caller.Actor,
            account,
            new BankAccount(bank.Routing, bank.Number, bank.Savings == true),
            bank.Mandate ?? Mandate.Web,
            bank.Autopay,
            caller.Request
        );
        return await GetPaymentMethod(caller, new AccountId(account));
    }

    private async Task<CardPage> StartCardVisit(Caller caller, NewCardVisit visit)
    {
        var account = await caller.Own(visit.Account);
        if (!Uri.TryCreate(visit.ReturnUrl, UriKind.Absolute, out var back) || back.Scheme is not ("https" or "http"))
            throw new FieldRefusal("returnUrl", "It must be a web address.");
        return new(
            await cardDesk.Checkout(
                caller.Actor,
                account,
                visit.Amount is { } amount ? Checked(amount) : null,
                visit.Autopay == true,
                visit.ReturnUrl,
                caller.Request
            )
        );
    }

    private async Task<SavedMethod> SetAutopay(Caller caller, AutopayChoice choice)
    {
        await wallets.SetAutopay(caller.Actor, await caller.Own(choice.Account), choice.On);
        return await GetPaymentMethod(caller, new AccountId(choice.Account));
    }

    private static Money Checked(Money amount) =>
        amount > Money.Zero && amount <= Tender.Largest
            ? amount
            : throw new FieldRefusal("amount", $"A payment is from $0.01 to {Tender.Largest}.");
}

using Rep.Domain.Customers;
using Rep.Domain.Payments;
using Rep.Domain.Turns;
using Rep.Grains.Interfaces.Payments;
using Rep.Operations.Payments;

namespace Rep.Portal.Site;

/// <summary>Pays what is due on each account that the visitor has signed in to, by a way saved on any of them.</summary>
public partial class PayAllPage
{
    private readonly List<Customer> accounts = [];

    private List<(Customer Account, Money Amount)> Owing =>
        [.. accounts.Select(account => (account, Due: DueOn(account))).Where(each => each.Due > Money.Zero)];

    private Money Total => Owing.Sum(each => each.Amount);

    private List<Customer> Payers =>
        [
            .. accounts
                .Where(account =>
                    account.Wallet?.Method is { } method
                    && (method.Source != Sources.Card || Cards.Settings(Catalogue) is not null)
                )
                .DistinctBy(account => account.Wallet!.Method!.Label),
        ];

    private static string FieldOf(Customer account) => $"amount-{account.Account}";

    private protected override async Task Load()
    {
        foreach (var user in Others.Prepend(Login!))
            accounts.Add(await Grains.CustomerOf(user.Account));
    }

    private protected override async Task<string?> Post(string action)
    {
        var wallet = Payers.Find(payer => payer.Account == Given("way"))?.Wallet
            ?? throw Wrong("way", Say("Choose how to pay."));
        var method =
            wallet.Method!.Source == Sources.Card
                ? wallet.Method with
                {
                    Owner = wallet.Method.Owner ?? wallet.CardOwner,
                }
                : wallet.Method;
        var asked = accounts.FindAll(account => Given(FieldOf(account)) is not null);

        // A second tap finds the first one's payments. Otherwise nothing is paid unless all is as it was shown.
        foreach (var account in asked)
        {
            if (Amount(FieldOf(account)) != DueOn(account) && !await Wallets.HasPaid(account.Account, Request))
                throw new StaleRefusal();
        }

        foreach (var account in asked)
        {
            var result = await Wallets.Pay(
                Login!.Actor,
                account.Account,
                Amount(FieldOf(account)),
                Request,
                Mandate.Web,
                method
            );
            if (result.Outcome == PaymentOutcome.Declined)
            {
                accounts.Clear();
                await Load();
                throw Wrong(
                    "way",
                    Say("The payment for account {0} was declined. These are still to pay.", account.Account)
                );
            }
        }

        return await Settled("/my/accounts?done=paid-all");
    }

    private Money DueOn(Customer account) =>
        account.Prepaid is null ? AmountOwed.Of(account, Today).ToPayWithDeposit : Money.Zero;
}

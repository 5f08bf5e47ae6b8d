using Rep.Domain.Care;
using Rep.Domain.Customers;
using Rep.Domain.Payments;
using Rep.Domain.Prepay;
using Rep.Operations.Customers;
using Rep.Operations.Payments;

namespace Rep.Portal.Site;

public partial class SettingsPage
{
    private bool IsAutomatic =>
        Customer.Prepaid is { } prepaid ? prepaid.TopUp is not null : Customer.Wallet?.Autopay == true;

    private string TextsAgreement =>
        Say(
            "I agree to automatic texts about my account at {0}. It is no condition of service. Message and data rates may apply. Reply STOP to end them.",
            Contact.Phone!
        );

    private Contact Contact => Customer.Contact!;

    private protected override async Task Load()
    {
        if (Given("visit") is { } visit)
            Go(await CardDesk.Finish(Actor, visit) ? await Settled("/my/settings?done=saved") : "/my/settings");
    }

    private protected override async Task<string?> Post(string action)
    {
        const string Here = "/my/settings";
        switch (action)
        {
            case "card":
                return await CardDesk.Checkout(Actor, Customer.Account, null, autopay: false, CardReturn, Request);
            case "forget":
                await Wallets.Forget(Actor, Customer.Account);
                return $"{Here}?done=saved";
            case "autopay-on" or "autopay-off":
                return await After(Wallets.SetAutopay(Actor, Customer.Account, action == "autopay-on"), Here);
            case "top-up" or "top-up-off":
                var topUp = action == "top-up" ? new TopUp(Amount("below"), Amount("amount")) : null;
                return await After(PrepaidDesk.SetTopUp(Actor, Customer.Account, topUp, Request), Here);
            case "texts-on":
                var evidence = $"On the site, from {Http.Connection.RemoteIpAddress}: {TextsAgreement}";
                return await After(
                    AccountDesk.ConsentToTexts(Actor, Customer.Account, Text("number"), evidence, Request),
                    Here
                );
            case "texts-off":
                return await After(AccountDesk.StopTexts(Actor, Customer.Account, Request), Here);
            case "news":
                var news = new ChooseUsageNews(
                    Given("weekly") is not null,
                    Given("limit") is null ? null : Amount("limit")
                );
                return await After(CareDesk.ChooseUsageNews(Actor, Customer.Account, news, Request), Here);
            case "allow":
                return await After(
                    CareDesk.AllowPerson(Actor, Customer.Account, new(Text("person"), null), Request),
                    Here
                );
            case "disallow":
                return await After(CareDesk.RemovePerson(Actor, Customer.Account, Text("person"), Request), Here);
            case "bank":
                _ = Given("consent") ?? throw Wrong("consent", Say("We need your authorization."));
                var bank = new BankAccount(Text("routing"), Text("number"), Given("savings") is not null);
                return await After(Wallets.SaveBank(Actor, Customer.Account, bank, Mandate.Web, null, Request), Here);
            default:
                var contact = action == "mailing" ? WithMailing() : WithChanges();
                return await After(
                    AccountDesk.EditContact(Actor, Customer.Account, contact, Customer.OneBill, Request),
                    Here
                );
        }
    }

    private Contact WithMailing() =>
        IsChanged("street") || IsChanged("city") || IsChanged("state") || IsChanged("zip")
            ? Contact with
            {
                Mailing = TypedAddress(),
            }
            : Contact;

    private Contact WithChanges()
    {
        var contact = Contact;
        if (IsChanged("email"))
            contact = contact with { Email = Text("email") };
        if (IsChanged("phone"))
            contact = contact with { Phone = Given("phone") };
        if (IsChanged("paperless"))
            contact = contact with
            {
                Delivery = Given("paperless") is null ? DeliveryChannel.Print : DeliveryChannel.Email,
            };
        if (IsChanged("spanish"))
            contact = contact with { Language = Given("spanish") is null ? Language.English : Language.Spanish };

        SignUps.Checked(IsChanged("phone") ? contact : contact with { Phone = null });
        return contact;
    }
}

using Rep.Operations.Customers;
using Rep.Storage.Customers;

namespace Rep.Portal.Customers;

public partial class SharingCard
{
    private List<SharingRow> consents = [];

    private bool NeedsConsent => Customer.Supplies.Any(supply => supply.Premise.Rules.NeedsConsentToShare);

    private protected override async Task Load() =>
        consents = NeedsConsent ? await Database.SharingConsentsOf(Account) : [];

    private Task Record(ThirdParty party) =>
        Prompt(
            $"Consent to share with: {Show.Value(party)}",
            "Save",
            [Question.Required("Evidence", hint: "A clause of the contract, or a recording's number.")],
            form => Sharing.Record(Actor, Account, party, form.Text("Evidence")).Says("The consent is recorded.")
        );

    private Task Withdraw(ThirdParty party) =>
        Act(() => Sharing.Withdraw(Actor, Account, party).Says("No consent stands."));
}

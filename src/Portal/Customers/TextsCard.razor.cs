using Rep.Domain.Customers;
using Rep.Storage.Customers;

namespace Rep.Portal.Customers;

public partial class TextsCard
{
    private List<TextRow> texts = [];

    private string Consent =>
        Customer.TextConsent switch
        {
            null => "The customer has not agreed to texts.",
            { Stopped: { } day } => $"Stopped on {Show.Value(day)}.",
            var given when Texts.AreWanted(Customer) => $"Agreed on {Show.Value(given.Given)}. {given.Evidence}",
            _ => "The customer agreed to texts at another number.",
        };

    private protected override async Task Load() =>
        texts = Customer.TextConsent is null ? [] : await Database.LatestTextsOf(Account);

    private Task Record(string phone) =>
        Prompt(
            $"Consent to texts at {phone}",
            "Save",
            [Question.Required("Evidence", hint: "Such as a recording's number.")],
            form =>
                AccountDesk
                    .ConsentToTexts(Actor, Account, phone, form.Text("Evidence"), form.Request)
                    .Says("The consent is recorded.")
        );

    private Task Stop() =>
        Prompt("Stop texts", "Stop", [], form =>
            AccountDesk.StopTexts(Actor, Account, form.Request).Says("No more texts will be sent.")
        );
}

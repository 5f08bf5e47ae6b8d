using Rep.Domain.Collections;
using Rep.Operations.Collections;

namespace Rep.Portal.Collections;

public partial class ProtectionsPanel
{
    private bool May => Actor.May(Permission.ManageCollections);

    private bool Consents => Customer.TakesRecordedCalls;

    private string Describe(Protection protection)
    {
        var end = Arrears.LastDay(protection, Catalogue) is { } last ? $" to {Show.Value(last)}" : "";
        return $"From {Show.Value(protection.From)}{end}. {protection.Reason}";
    }

    private Task Add()
    {
        Question[] questions =
        [
            Question.OneOf("Protection", Enum.GetValues<ProtectionKind>().Except([ProtectionKind.Death])),
            Question.Date("From", Today, "For a bankruptcy, the petition's date."),
            Question.OptionalDate("To", hint: "Its last day, if it has one."),
            Question.Required("Reason"),
        ];
        return Prompt(
            "Protect the account",
            "Protect it",
            questions,
            form =>
                Save(
                    new Protection(
                        form.Word<ProtectionKind>("Protection"),
                        form.Date("From"),
                        form.OptionalDate("To"),
                        form.Text("Reason")
                    ),
                    form
                ),
            "Any but a billing hold ends treatment at once, and has the power put back on."
        );
    }

    private Task End(Protection protection) =>
        Prompt(
            Show.Value(protection.Kind),
            "Save",
            [Question.OptionalDate("Last day", protection.To ?? LocalDate.Max(Today, protection.From))],
            form => Save(protection with { To = form.OptionalDate("Last day") }, form)
        );

    private Task<Feedback?> Save(Protection protection, Form form) =>
        CollectionsDesk.Protect(Actor, Account, protection, form.Request).Says("The protection is saved.");

    private Task Remove(Protection protection) =>
        Prompt(
            $"Remove the protection: {Show.Value(protection.Kind)}",
            "Remove it",
            [Question.Required("Reason")],
            form =>
                CollectionsDesk
                    .RemoveProtection(
                        Actor,
                        Account,
                        new(protection.Kind, protection.From, form.Text("Reason")),
                        form.Request
                    )
                    .Says("The protection is removed."),
            "Only for one that was entered by mistake. The account can then be treated, beginning with a new notice."
        );

    private Task SwitchConsent() =>
        Act(() =>
            CollectionsDesk
                .RecordCallConsent(Actor, Account, !Consents)
                .Says(Consents ? "The consent is withdrawn." : "The consent is recorded.")
        );
}

using Rep.Domain.Care;
using Rep.Domain.Collections;

namespace Rep.Portal.Care;

public partial class CareCard
{
    private const string EstateStreet = "The estate's street";

    private bool MayEdit => Actor.May(Permission.EditCustomers);

    private string LowIncomeInWords =>
        Customer.LowIncome switch
        {
            null => "No",
            { To: { } to } when to < Today => $"Ended on {Show.Value(to)}",
            { To: { } to } status => $"From {Show.Value(status.From)} to {Show.Value(to)}",
            var status => $"From {Show.Value(status.From)}",
        };

    private string NewsInWords =>
        Customer.UsageNews switch
        {
            null => "None",
            { Limit: null } => "Weekly",
            var news => $"{(news.Weekly ? "Weekly, and past" : "Past")} {news.Limit}",
        };

    private Task Allow() =>
        Prompt(
            "Let another person act",
            "Save",
            [Question.Required("Name"), new("Phone")],
            form =>
                Desk.AllowPerson(Actor, Account, new(form.Text("Name"), form.Optional("Phone")), form.Request)
                    .Says("They may act on the account."),
            "Only the account holder can ask for this."
        );

    private Task Remove(AllowedPerson person) =>
        Prompt($"Remove {person.Name}", "Remove", [], form =>
            Desk.RemovePerson(Actor, Account, person.Name, form.Request).Says("They may no longer act.")
        );

    private Task SetLowIncome() =>
        Prompt(
            "Low-income status",
            "Save",
            [
                Question.Date("From", Customer.LowIncome?.From ?? Today),
                Question.OptionalDate("Last day", Customer.LowIncome?.To),
            ],
            form =>
                Desk.SetLowIncome(Actor, Account, new(form.Date("From"), form.OptionalDate("Last day")), form.Request)
                    .Says("Saved."),
            "A bill that falls due within these days draws no late fee."
        );

    private Task ChooseNews() =>
        Prompt(
            "News of usage",
            "Save",
            [
                new("A weekly summary", Customer.UsageNews?.Weekly == true),
                Question.OptionalAmount("Warn when the likely bill passes", Customer.UsageNews?.Limit),
            ],
            form =>
                Desk.ChooseUsageNews(
                        Actor,
                        Account,
                        new(form.Has("A weekly summary"), form.OptionalMoney("Warn when the likely bill passes")),
                        form.Request
                    )
                    .Says("Saved."),
            "It goes by e-mail, and by text if they take texts, while their meter reports each day."
        );

    private Task Rename() =>
        Prompt(
            "A new name",
            "Change the name",
            [Question.Required("New name"), Question.Required("Evidence", hint: "Such as a marriage certificate.")],
            form =>
                Desk.ChangeName(Actor, Account, new(form.Text("New name"), form.Text("Evidence")), form.Request)
                    .Says("The name is changed, and the utility will be told."),
            "This is for the same person. Someone else needs an account of their own."
        );

    private Task RecordDeath() =>
        PromptAndReview(
            "Record a death",
            [
                Question.Date("Date of death"),
                new("Executor"),
                .. AddressQuestions.For(null, EstateStreet, "Leave the address empty to keep the present one."),
            ],
            form =>
                Task.FromResult(
                    new Review(
                        "Record the death",
                        ("Of", Customer.Contact!.Name),
                        ("On", form.Date("Date of death")),
                        ("Then", "Treatment, late fees, autopay and texts stop. Bills are posted to the estate.")
                    )
                ),
            form =>
                Desk.RecordDeath(
                        Actor,
                        Account,
                        new(form.Date("Date of death"), form.Optional("Executor"), form.Address(EstateStreet)),
                        form.Request
                    )
                    .Says("It is recorded.")
        );

    private Task RecordBankruptcy() =>
        Prompt(
            "Record a bankruptcy",
            "Save",
            [Question.Date("Date of the petition"), Question.Required("Court and case number")],
            form =>
                Protect(
                    new(
                        ProtectionKind.Bankruptcy,
                        form.Date("Date of the petition"),
                        null,
                        form.Text("Court and case number")
                    ),
                    form
                ),
            "What was billed up to the petition is frozen, and nobody is disconnected."
        );

    private Task RecordPledge() =>
        Prompt(
            "Record a pledge",
            "Save",
            [Question.Required("Agency"), Question.Amount("Amount"), Question.Date("Pledged on", Today)],
            form =>
                Protect(
                    new(
                        ProtectionKind.Pledge,
                        form.Date("Pledged on"),
                        null,
                        $"{form.Text("Agency")} has pledged {form.Money("Amount")}"
                    ),
                    form
                ),
            $"Nobody is disconnected for {Catalogue.Settings<CollectionSettings>().PledgeDays} days. Take the agency's money as a payment when it comes."
        );

    private Task<Feedback?> Protect(Protection protection, Form form) =>
        CollectionsDesk.Protect(Actor, Account, protection, form.Request).Says("The account is protected.");

    private Task MoveContract()
    {
        var places = Customer
            .Supplies.DistinctBy(supply => supply.EsiId)
            .Select(supply => (supply.EsiId.Text, supply.Place))
            .ToList();
        return Prompt(
            "Move the contract",
            "Move it",
            [Question.OneOf("From", places), Question.OneOf("To", places, places[^1].Text)],
            form =>
                Desk.MoveContract(
                        Actor,
                        Account,
                        new(EsiId.Parse(form.Text("From")), EsiId.Parse(form.Text("To"))),
                        form.Request
                    )
                    .Says("The contract has moved."),
            "Place the move-in first. The new service then has the old one's price, to the same end."
        );
    }

    private Task Transfer()
    {
        var movable = TransferBalance.Movable(Customer, Today);
        var isCredit = movable < Money.Zero;
        return PromptAndReview(
            "Move the balance",
            [Question.Required("To account"), Question.Amount("Amount", movable.Abs())],
            async form =>
            {
                var other = await Desk.OtherAccount(Actor, Account, form.Text("To account"));
                return new Review(
                    $"Move {form.Money("Amount")}",
                    ("What", isCredit ? "A credit" : "A debt"),
                    ("To", $"{other.Account}, {other.Contact!.Name}"),
                    ("Its balance now", other.Balance)
                );
            },
            form =>
                Desk.TransferBalance(
                        Actor,
                        Account,
                        form.Text("To account"),
                        isCredit ? -form.Money("Amount") : form.Money("Amount"),
                        form.Request
                    )
                    .Says("It is moved."),
            "Both accounts must be in the same name."
        );
    }
}

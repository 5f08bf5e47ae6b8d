using Rep.Domain.Customers;
using Rep.Domain.Turns;
using Rep.Operations.Customers;

namespace Rep.Portal.Customers;

public partial class ContactCard
{
    private const string Street = "Mailing street";
    private const string OneBill = "One bill for all service points";

    private Contact Contact => Customer.Contact!;

    private static Question[] QuestionsOf(Customer customer)
    {
        var contact = customer.Contact!;
        return
        [
            Question.Required("Name", contact.Name),
            new("Phone", contact.Phone),
            new("E-mail", contact.Email),
            Question.OneOf("Language", contact.Language),
            Question.OneOf("Delivery", contact.Delivery),
            .. AddressQuestions.For(contact.Mailing, Street, "Leave the address empty to post to the service."),
            new(OneBill, customer.OneBill),
        ];
    }

    private Task EditContact() =>
        Edit("Edit contact details", Customer, async () => await Grains.CustomerOf(Account), QuestionsOf, Save);

    private Task<Feedback?> Save(Form form, Customer latest)
    {
        var contact = latest.Contact! with
        {
            Name = form.Text("Name"),
            Phone = form.Optional("Phone"),
            Email = form.Optional("E-mail"),
            Language = form.Word<Language>("Language"),
            Delivery = form.Word<DeliveryChannel>("Delivery"),
            Mailing = form.Address(Street, latest.Contact.Mailing),
        };

        // An imported number may be short, which should not stand in the way of other changes.
        SignUps.Checked(form["Phone"].IsChanged ? contact : contact with { Phone = null });
        var actor = Actor with { Saw = ShownVersion.Of(Account, latest) };
        return AccountDesk.EditContact(actor, Account, contact, form.Has(OneBill), form.Request).Says("Saved.");
    }
}

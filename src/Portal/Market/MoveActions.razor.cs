using Rep.Domain.Customers;
using Rep.Operations.Customers;

namespace Rep.Portal.Market;

public partial class MoveActions
{
    private List<Supply> Running =>
        [.. Customer.Supplies.Where(supply => supply.Service is { IsRunning: true, End: null })];

    private string NewOrder => Links.To("/new-order", ("account", Account));

    private Task Stop(bool moving)
    {
        const string Street = "Forwarding street";
        Question[] questions =
        [
            Question.OneOf(
                "Service",
                Running.Select(supply => (supply.EsiId.Text, supply.Premise.Address.Street ?? supply.EsiId.Text))
            ),
            new("Last day")
            {
                Kind = QuestionKind.Date,
                IsRequired = true,
                Name = "date",
            },
            .. moving
                ? []
                : AddressQuestions.For(null, Street, "For the final bill. Leave it empty to keep the address."),
        ];
        return moving
            ? Prompt("Move", "Send the move-out, and choose the new address", questions, Send)
            : Prompt("Stop service", "Send the move-out", questions, Send);

        async Task<Feedback?> Send(Form form)
        {
            var forwarding = moving ? null : form.Address(Street);
            if (forwarding is not null)
                Actor.Need(Permission.EditCustomers);

            await OwnOrders.MoveOut(
                Actor,
                Customer,
                EsiId.Parse(form.Text("Service")),
                form.Date("Last day"),
                forwarding,
                form.Request
            );
            if (moving)
                Navigation.NavigateTo(NewOrder);
            return "The move-out is queued.";
        }
    }
}

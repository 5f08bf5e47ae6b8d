using Microsoft.AspNetCore.Components;
using Rep.Domain.Market;
using Rep.Operations.Market;

namespace Rep.Portal.Market;

public partial class CorrectOrder
{
    [Parameter, EditorRequired]
    public OrderRow Order { get; set; } = null!;

    [Parameter]
    public bool Primary { get; set; }

    private async Task Correct()
    {
        var sent = await Corrections.AsSent(Order);
        var point =
            sent.Point == Order.Esiid.Text && Ordering.UtilityOf(Order.Esiid) is not null
                ? "ESI ID"
                : "ESI ID or account number";
        OrderKind[] kinds = Order.Kind.Starts() ? [OrderKind.Switch, OrderKind.MoveIn] : [Order.Kind];
        Question[] questions =
        [
            Question.OneOf("Order", kinds, (OrderKind?)sent.Kind),
            new(point, sent.Point) { IsRequired = true, Name = "esiid" },
            new("ZIP code", sent.Zip) { Name = "zip" },
            Question.OptionalDate("Date", sent.Date, sent.Date < Today ? "This day has passed." : null),
            new("Name", sent.Name),
            new("Phone", sent.Phone),
            new("Note for the crew", sent.Note),
        ];
        await Prompt(
            $"Correct the {Order.Kind.Phrase()}",
            "Send again",
            questions,
            Send,
            $"It was {Order.Status.Phrase()}: {Order.Result}"
        );

        async Task<Feedback?> Send(Form form)
        {
            var correction = new OrderCorrection(
                form.Word<OrderKind>("Order"),
                form.Text(point),
                form.OptionalDate("Date"),
                form.Optional("Name"),
                form.Optional("Phone"),
                form.Optional("ZIP code"),
                form.Optional("Note for the crew")
            );
            return $"Order {await Corrections.SendAgain(Actor, Order, correction)} is queued.";
        }
    }
}

using Microsoft.AspNetCore.Components;
using Rep.Domain.Market;
using Rep.Domain.Work;
using Rep.Operations.Market;
using Rep.Storage.Market;
using Rep.Storage.Work;

namespace Rep.Portal.Market;

public partial class ServicePointPage
{
    /// <summary>Longer than the right to rescind can last. The service point decides.</summary>
    private const int RescindableDays = 10;

    private static readonly OrderKind[] Kinds =
    [
        OrderKind.MoveOut,
        OrderKind.Drop,
        OrderKind.Reconnect,
        OrderKind.Reread,
        OrderKind.MeterTest,
        OrderKind.History,
        OrderKind.ContactChange,
        OrderKind.AddSwitchHold,
        OrderKind.RemoveSwitchHold,
        OrderKind.ContinuousService,
        OrderKind.EndContinuousService,
    ];

    private ServicePoint? point;
    private List<HeldItem> items = [];
    private List<OrderRow> correctable = [];

    [Parameter]
    public string Id { get; set; } = "";

    private protected override ShownRecord? Showing => point is null ? null : ShownRecord.Of(point.Id.Text, point);

    private Dictionary<string, string?> Here => new() { ["esiid"] = point!.Id.Text };

    private MarketRules Rules => point!.Premise.Rules;

    private IEnumerable<OrderKind> Offered =>
        Kinds.Where(kind =>
            Rules.TransactionFor(kind, null) is not null && !(kind == OrderKind.Drop && Rules.DropsOnlyInTransitions)
        );

    private protected override async Task Load()
    {
        var esiid = EsiId.Parse(Id);
        point = (await Database.StateOfPoint(esiid))?.Read<ServicePoint>().State
            ?? throw new Refusal($"There is no service point {esiid} in the book.");
        items = await Database.OpenItemsAt(esiid);
        correctable = await Corrections.Correctable(esiid);
    }

    private (string Label, string? Value)[] Facts(ServicePoint at) =>
        [
            ("Market", at.Premise.Rules.Name),
            (at.Premise.UtilityAccount is null ? "TDSP" : "Utility", Partners.NameOf(at.Premise.Tdsp, Catalogue)),
            ("Utility account", at.Premise.UtilityAccount?.Number),
            ("Former number", at.Premise.UtilityAccount?.Former),
            ("Commodity", Show.Value(at.Premise.UtilityAccount?.Commodity)),
            ("Bill model", Show.Value(at.Premise.UtilityAccount?.BillModel)),
            ("Rate code", at.Premise.UtilityAccount?.RateCode),
            ("County", at.Premise.Address.County),
            ("Load profile", at.Premise.LoadProfile),
            ("Load zone", at.Premise.LoadZone),
            (
                "Meters",
                string.Join(
                    ", ",
                    at.Site?.Meters.Select(meter =>
                        meter.Multiplier is null or 1 ? meter.Number : $"{meter.Number} × {meter.Multiplier}"
                    ) ?? []
                )
            ),
            ("Read cycle", at.Site?.ReadCycle),
            ("Switch hold", Show.Value(at.Site?.SwitchHold)),
            ("Retired", Show.Value(at.Site?.Retired)),
            ("Landlord", at.Landlord?.Account),
            (
                "Suspension",
                at.Suspension is { } notice
                    ? $"{Show.Value(notice.Step)} on {Show.Value(notice.Date)}. {notice.Reason}"
                    : null
            ),
        ];

    private bool MayChangeDate(ShownOrder order) =>
        order.Status.IsOpen()
        && order.Kind is OrderKind.MoveIn or OrderKind.MoveOut
        && Rules.TransactionFor(OrderKind.DateChange, order.Kind) is not null;

    private bool MayRescind(ShownOrder order) =>
        order.Kind == OrderKind.Switch
        && !order.Status.HasFailed()
        && order.Date > Today.PlusDays(-RescindableDays)
        && point!.Premise.UtilityAccount is null;

    private Task Place()
    {
        Question[] questions =
        [
            Question.OneOf<OrderKind>("Order", Offered),
            Question.Required("Account", point!.Current!.Account),
            Question.OptionalDate("Date", hint: "A move-out needs one."),
            new("Note for the crew"),
        ];
        return Prompt("Place an order", "Send", questions, async form =>
        {
            var order = new OrderForm(
                form.Word<OrderKind>("Order"),
                form.Text("Account"),
                Id,
                form.OptionalDate("Date")
            )
            {
                Note = form.Optional("Note for the crew"),
                Details = point.Premise.UtilityAccount is null
                    ? []
                    : new Dictionary<string, string>
                    {
                        ["commodity"] = point.Premise.Commodity.Word(),
                        ["tdsp"] = point.Premise.Tdsp,
                    },
            };
            return $"Order {await Ordering.Place(Actor, order, form.Request)} is queued.";
        });
    }

    private Task ChangeDate(ShownOrder order) =>
        Prompt("Change the date", "Ask the market", [Question.Date("Date", order.Effective)], form =>
            Ordering
                .ChangeDate(Actor, order.Reference, form.Date("Date"), form.Request)
                .Says("The new date is asked for.")
        );

    private Task Rescind(ShownOrder order) =>
        Prompt(
            "Rescind the switch?",
            "Rescind it",
            [],
            form =>
                Ordering
                    .Rescind(Actor, order.Account, order.Esiid, form.Request)
                    .Says("The switch is being taken back."),
            "The customer stays with their present retailer, and owes no fee."
        );

    private Task Withdraw(ShownOrder order)
    {
        return Prompt(
            $"Withdraw the {order.Kind.Phrase()}",
            "Withdraw it",
            [new("Reason")],
            Send,
            "An order that has left stands until the market accepts the cancel. A disconnect that has left is followed by a reconnect."
        );

        // Only the partner's grain knows whether it had left, so the order is read again once that has answered.
        async Task<Feedback?> Send(Form form)
        {
            await Ordering.Withdraw(Actor, order.Reference, form.Optional("Reason"), form.Request);
            await Outbox.SettleBriefly();
            var now = await Grains.Orders(point!.Id).Call(grain => grain.ServicePoint());
            return now.OrderOf(order.Reference)?.Status == OrderStatus.Cancelled
                ? "The order is withdrawn."
                : Feedback.Caution("The order stands until the market has undone it. That is asked for.");
        }
    }
}

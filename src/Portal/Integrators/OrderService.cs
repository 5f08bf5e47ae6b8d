using System.ComponentModel;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Operations.Customers;
using Rep.Operations.Market;
using Rep.Storage.Customers;
using Rep.Storage.Integrators;

namespace Rep.Portal.Integrators;

internal sealed record NewOrder(
    StartKind Kind,
    [Description("In New York, the utility's account number.")] EsiId Esiid,
    string Product,
    string Name,
    Consent Consent,
    [Description("A move-in needs one. A switch with none takes the first day that the market can.")] LocalDate? Date,
    string? Email,
    string? Phone,
    Language? Language,
    bool? Paperless,
    [Description("The selling agent. An agent's key needs none.")] string? Agent,
    int? CreditScore,
    CreditWaiver? DepositWaiver,
    bool? LifeSupport,
    [Description("Adds the service to this account, in place of opening one.")] AccountNumber? Account,
    [Description("Where it is not the area named for the city.")] string? TaxArea,
    [Description("Only for an ESI ID that is not in the extracts yet, or for a utility's account.")] NewPlace? Place,
    [Description("For a product that is sold under one.")] string? PromoCode
);

internal sealed record NewPlace(
    string Tdsp,
    string Street,
    string City,
    string Zip,
    string? County,
    [Description("texas by default.")] RetailMarket? Market,
    Commodity? Commodity,
    BillModel? BillModel,
    [Description("The utility's code for our price.")] string? RateCode
);

internal sealed record PlacedOrder(
    string Reference,
    AccountNumber Account,
    OrderStatus Status,
    string Product,
    [Description("What the customer is asked to pay.")] Money Deposit
);

internal sealed record OrderId(string Reference);

internal sealed record NewDate(string Reference, LocalDate Date);

internal sealed class OrderService(
    BookClock clock,
    Locations locations,
    OrderStatusService orderStatusService,
    OwnOrders ownOrders,
    SignUps signUps
) : ApiService(Scope.Orders)
{
    public override IEnumerable<ApiCall> Calls =>
        [
            Post<NewOrder, PlacedOrder>("/orders", PlaceOrder, "Order a switch or a move-in, with a credit decision."),
            Post<OrderId, OrderStanding>(
                "/orders/{reference}/cancel",
                CancelOrder,
                "Cancel an order. One that has left stands until the market agrees."
            ),
            Post<NewDate, OrderStanding>(
                "/orders/{reference}/date",
                ChangeOrderDate,
                "Ask the market to change the date of a move."
            ),
        ];

    private async Task<PlacedOrder> PlaceOrder(Caller caller, NewOrder order)
    {
        if (caller.Key.Agent is { } own && (order.Agent ?? own) != own)
            throw new FieldRefusal("agent", $"This key sells only for {own}.");
        var contact = new Contact(order.Name)
        {
            Email = order.Email,
            Phone = order.Phone,
            Language = order.Language ?? Language.English,
            Delivery = order.Paperless == true ? DeliveryChannel.Email : DeliveryChannel.Print,
        };
        var signUp = new SignUp(order.Kind, await PlaceOf(order), order.Product, contact, order.Date, order.Consent)
        {
            Account = order.Account is null ? null : await caller.Own(order.Account),
            Agent = caller.Key.Agent ?? order.Agent,
            Client = caller.Key.Name,
            Buyer = caller.Buying(order.PromoCode),
            CreditScore = order.CreditScore,
            Waiver = order.DepositWaiver,
            LifeSupport = order.LifeSupport == true,
            TaxArea = order.TaxArea,
            AtUtility = order.Place is { } at
                ? UtilityOrdering.PremiseAt(
                    at.Market,
                    at.Tdsp,
                    new(order.Esiid.Text, at.Commodity ?? default, at.BillModel ?? default) { RateCode = at.RateCode }
                )
                : null,
        };
        var placed = await signUps.Place(caller.Actor, signUp, caller.Request);
        return new(
            placed.Reference,
            placed.Account,
            (await orderStatusService.Own(caller, placed.Reference)).Status,
            placed.Product,
            placed.Credit?.Deposit ?? Money.Zero
        );
    }

    private async Task<OrderStanding> CancelOrder(Caller caller, OrderId id)
    {
        await ownOrders.Cancel(caller.Actor, await orderStatusService.Own(caller, id.Reference), caller.Request);
        return await orderStatusService.GetOrder(caller, id);
    }

    private async Task<OrderStanding> ChangeOrderDate(Caller caller, NewDate change)
    {
        await ownOrders.ChangeDate(
            caller.Actor,
            await orderStatusService.Own(caller, change.Reference),
            change.Date,
            caller.Request
        );
        return await orderStatusService.GetOrder(caller, new OrderId(change.Reference));
    }

    private async Task<Location> PlaceOf(NewOrder order)
    {
        if (order.Place is not { } given || await locations.At(order.Esiid) is not null)
            return await locations.Known(order.Esiid);
        if (given.Tdsp.Length is not (9 or 13) || !given.Tdsp.All(char.IsAsciiDigit))
            throw new FieldRefusal("place.tdsp", "A DUNS number has 9 or 13 digits.");
        if (given.Zip.Length != 5 || !given.Zip.All(char.IsAsciiDigit))
            throw new FieldRefusal("place.zip", "A ZIP code has five digits.");

        var address = new Address(given.Street, given.City, Zip: given.Zip, County: given.County);
        return Location.Unlisted(order.Esiid.Text, address, given.Tdsp, await clock.Today());
    }
}

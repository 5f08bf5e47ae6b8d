using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.TakingOver;
using Rep.Formats.Tables;
using Rep.Operations.Commercial;
using Rep.Operations.Imports;
using Rep.Storage.Commissions;
using Rep.Storage.TakingOver;

namespace Rep.Operations.TakingOver;

internal sealed class ContractsTable : CarriedTable
{
    public override Permission[] Needs => [Permission.EditCustomers];

    public override TableKind Kind { get; } =
        new(
            "contracts",
            [CarriedAccount.Column, "product|product code|plan", "start|contract start|start date"],
            [
                "esiid",
                "commodity",
                "version|signed",
                "end|contract end|end date",
                "price|own price",
                "terminationFee|early termination fee|etf",
                "noticesSent",
                "lastNotice",
                .. DealCells.Columns,
            ]
        );

    public static decimal? Price(TableRow row) => row.IsEmpty("price") ? null : row.Value("price", Quantities.Price);

    protected override bool Replaces(CarriedRow old, CarriedFact now) => true;

    protected override async Task<Func<TableRow, CarriedAccount, CarriedFact>> Prepare(
        Staging staging,
        IEnumerable<string> accounts
    )
    {
        var deals = new DealCells(await staging.Transaction.AgentKinds(), staging.Report);
        return (row, arrival) => Read(row, arrival, deals);
    }

    private static CarriedFact Read(TableRow row, CarriedAccount arrival, DealCells deals)
    {
        var point = arrival.Service(row).Esiid;
        var start = row.Date("start");
        var end = row.OptionalDate("end");
        var signed = row.OptionalDate("version") ?? start;
        var product = arrival.Staging.Catalogue.Product(row.Text("product"), signed)
            ?? throw row.Fault("product", $"There is no product {row.Text("product")}. Add it in a set-up file first.");
        if (end <= start)
            throw row.Fault("end", "A contract must end after it starts.");
        var notices = Count(row, "noticesSent");
        var last = arrival.OptionalPast(row, "lastNotice");
        var contract = new Contract(product.Code, start, signed)
        {
            End = end,
            Price = Price(row),
            TerminationFee = NotNegative(row, "terminationFee"),
        };
        if (deals.Read(row, point, contract, arrival.Staging.Catalogue) is { } deal)
            contract = contract with { Deal = deal, End = contract.Ends(arrival.Staging.Catalogue) };
        return arrival.Tell(
            $"{point} from {start.Iso()}",
            point.Text,
            new ContractCarried(arrival.Account, contract, null, notices, last)
        );
    }
}

/// <summary>Prices and discounts that run between dates of their own, whatever the contract.</summary>
internal sealed class OwnPricesTable : PlainCarriedTable
{
    public override Permission[] Needs => [Permission.EditCustomers];

    public override TableKind Kind { get; } =
        new(
            "own-prices",
            [CarriedAccount.Column, "priceFrom"],
            ["esiid", "commodity", "priceTo", "price", "discountPercent", "discountRate", "discountAmount"]
        );

    protected override bool Replaces(CarriedRow old, CarriedFact now) => true;

    protected override CarriedFact Read(TableRow row, CarriedAccount arrival)
    {
        var point = arrival.Service(row).Esiid;
        var change = new PriceChange(
            row.Date("priceFrom"),
            row.OptionalDate("priceTo"),
            ContractsTable.Price(row),
            DiscountOf(row)
        );
        return change switch
        {
            _ when change.To <= change.From => throw row.Fault("priceTo", "A price must end after it starts."),
            { Price: null, Discount: null } => throw row.Fault("price", "Give a price or a discount."),
            _ => arrival.Tell(
                $"{(change.Price is null ? "discount" : "price")} at {point} from {change.From.Iso()}",
                point.Text,
                new ContractCarried(arrival.Account, null, change)
            ),
        };
    }

    private static Discount? DiscountOf(TableRow row)
    {
        string[] columns = ["discountPercent", "discountRate", "discountAmount"];
        return Array.FindAll(columns, column => !row.IsEmpty(column)) switch
        {
            [] => null,
            ["discountPercent"] => new Discount(row.Value("discountPercent", Quantities.Percent)).Unambiguous(),
            ["discountRate"] => new Discount { Rate = row.Value("discountRate", Quantities.Rate) },
            ["discountAmount"] => new Discount(Amount: NotNegative(row, "discountAmount")?.Dollars),
            _ => throw row.Fault("price", "Give a discount as either a percent, a rate or an amount."),
        };
    }
}

internal sealed class OpenOrdersTable : PlainCarriedTable
{
    public override Permission[] Needs => [Permission.PlaceOrders];

    public const string Table = "open-orders";

    public override TableKind Kind { get; } =
        new(
            Table,
            [
                CarriedAccount.Column,
                "esiid",
                "kind|order kind|order type",
                "date|placed",
                "reference|original reference|bgn02",
            ],
            ["status", "effective|requested date|scheduled date", "refers", "endReason", "commodity"]
        );

    protected override bool Replaces(CarriedRow old, CarriedFact now) => true;

    protected override CarriedFact Read(TableRow row, CarriedAccount arrival)
    {
        var service = arrival.Service(row);
        var kind = row.Word<OrderKind>("kind");
        var reference = CarriedAccount.Reference(row, "reference") ?? row.Id("reference");
        var status = row.OptionalWord<OrderStatus>("status")
            ?? (kind.IsOurs() ? OrderStatus.Acknowledged : OrderStatus.Scheduled);
        var effective = row.OptionalDate("effective");
        if (
            status == OrderStatus.Queued
            || !(status.IsOpen() || (status, kind) is (OrderStatus.Complete, OrderKind.Disconnect))
        )
            throw row.Fault(
                "status",
                "An open order is sent, acknowledged or scheduled. Only a disconnect may be complete, so that its reconnect can quote it."
            );
        if (status == OrderStatus.Scheduled && effective is null && !kind.IsFieldWork())
            throw row.Fault("effective", "A scheduled order needs its day.");
        if (kind.Starts() && service.Status != LoadedStatus.Pending)
            throw row.Fault(
                "kind",
                $"A {kind.Word()} is open, but the accounts file gives the service the status {service.Status.Word()}, and not pending."
            );

        var order = new Order(reference, kind, status, arrival.Account, 0, arrival.Past(row, "date"), effective)
        {
            Refers = CarriedAccount.Reference(row, "refers"),
            EndReason = !kind.Ends()
                ? null
                : row.OptionalWord<EndReason>("endReason")
                    ?? (
                        kind == OrderKind.MoveOut ? EndReason.Move
                        : kind == OrderKind.Drop ? EndReason.MassTransition
                        : EndReason.Switch
                    ),
        };
        return arrival.Tell($"{kind.Word()}/{service.Esiid}/{reference}", service.Esiid.Text, new OrderCarried(order));
    }
}

using Rep.Domain.Market;

namespace Rep.Storage.Accounting;

public sealed record MarketSales(
    RetailMarket Market,
    string Unit,
    string Model,
    long Bills,
    decimal Quantity,
    Money Supply,
    Money Delivery,
    Money Taxes
);

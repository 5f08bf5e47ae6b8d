using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Domain.Turns;
using Rep.Domain.Usage;

namespace Rep.Storage.Catalogue;

/// <summary>Another retailer's offer. Its averages are in dollars a kWh.</summary>
[Table("market_offers", Write.Upsert)]
public sealed record MarketOffer(
    string Id,
    string Tdsp,
    string Retailer,
    string Product,
    int TermMonths,
    bool Prepaid,
    decimal At500,
    decimal At1000,
    decimal At2000,
    LocalDate Imported
) : Row;

public sealed record ExportedBank(AccountNumber Account, string Esiid, Money Balance);

public sealed record ExportedAddOn(AccountNumber Account, string Product, LocalDate From, LocalDate? To, string Esiid);

public sealed record ExportedDeviceUsage(string Esiid, string Device, LocalDate Start, LocalDate End, decimal Kwh);

public static class PlanQueries
{
    public static IAsyncEnumerable<ExportedBank> ExportedBanks(this Reader reader) =>
        reader.Stream<ExportedBank>(
            $"SELECT account, esiid, balance FROM export_banks ORDER BY account, esiid, number"
        );

    public static IAsyncEnumerable<ExportedAddOn> ExportedAddOns(this Reader reader) =>
        reader.Stream<ExportedAddOn>(
            $"""
            SELECT account, product, from_date AS "from", to_date AS "to", esiid
            FROM add_ons ORDER BY account, from_date, product, esiid
            """
        );

    public static IAsyncEnumerable<ExportedDeviceUsage> ExportedDeviceUsage(this Reader reader) =>
        reader.Stream<ExportedDeviceUsage>(
            $"""SELECT esiid, device, start_date AS start, end_date AS "end", kwh FROM device_usage ORDER BY id"""
        );

    public static Task<List<DeviceUsage>> DeviceUsageOf(this Reader reader, IEnumerable<string> ids) =>
        reader.Query<DeviceUsage>($"SELECT * FROM device_usage WHERE id {Sql.In(ids)}");

    /// <summary>Every account that has been served at each point, or is to be.</summary>
    public static Task<List<(string Esiid, string Account)>> AccountsAt(
        this Reader reader,
        IEnumerable<string> esiids
    ) => reader.Query<(string, string)>($"SELECT DISTINCT esiid, account FROM services WHERE esiid {Sql.In(esiids)}");

    public static Task<LabelRow?> LabelOf(this Reader reader, string version) =>
        reader.First<LabelRow>($"SELECT * FROM labels WHERE version = {version}");

    public static Task<List<string>> LabelsAmong(this Reader reader, IEnumerable<string> versions) =>
        reader.Query<string>($"SELECT version FROM labels WHERE version {Sql.In(versions)}");

    public static IAsyncEnumerable<LabelRow> AllLabels(this Reader reader) =>
        reader.Stream<LabelRow>($"SELECT * FROM labels ORDER BY product, tdsp, class, issued, version");

    public static Task<List<LabelRow>> LabelsOfProduct(this Reader reader, string product) =>
        reader.Query<LabelRow>(
            $"SELECT * FROM labels WHERE product = {product} ORDER BY issued DESC, tdsp, class LIMIT 30"
        );

    public static Task<List<MarketOffer>> MarketOffers(this Reader reader) =>
        reader.Query<MarketOffer>($"SELECT * FROM market_offers");

    public static Task<int> ForgetMarketOffers(this Writer writer) => writer.Execute($"DELETE FROM market_offers");
}

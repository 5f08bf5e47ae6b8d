using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Rep.Formats.Market;
using Rep.Simulator.NewYork;

namespace Rep.Simulator.Books;

/// <summary>The invented retailer: its plans, taxes, charge codes and tariffs.</summary>
public static class SetupFile
{
    private const decimal GrossReceipts = 0.01997m;
    private const decimal Assessment = 0.001667m;
    private const decimal CitySales = 0.01m;
    private const decimal StateSales = 0.0625m;

    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static Party Retailer { get; } = new("EXAMPLE POWER", "1234567890000");

    private static object NewYorkTax =>
        new
        {
            area = UtilityCustomer.TaxArea,
            code = "SALES",
            label = "Sales tax",
            rate = UtilityCustomer.SalesTax,
            on = (string[])["charges"],
        };

    public static decimal TaxOn(decimal charges, bool isBusiness)
    {
        charges = Math.Max(charges, 0);
        var levies = Plan.Cents(charges * GrossReceipts) + Plan.Cents(charges * Assessment);
        return levies
            + Plan.Cents((charges + levies) * CitySales)
            + (isBusiness ? Plan.Cents((charges + levies) * StateSales) : 0);
    }

    public static void Write(Stream file, bool newYork) =>
        JsonSerializer.Serialize(
            file,
            new
            {
                company = new
                {
                    name = "Example Power",
                    duns = Retailer.Duns,
                    licence = "10999",
                    phone = "800-555-0100",
                    email = "care@example.com",
                    address = "100 Example St, Dallas, TX 75201",
                },
                settings = new
                {
                    bankRouting = Payments.SimulatedBank.Routing,
                    bankName = "Example Bank",
                    achCompanyId = "1234567890",
                },
                tdspBanks = DeliveryTariff
                    .All.Select(tariff => tariff.Tdsp.Duns)
                    .Concat(newYork ? [UtilityCustomer.Buyer.Duns, UtilityCustomer.Collector.Duns] : [])
                    .Select(duns => new
                    {
                        tdsp = duns,
                        routing = Payments.SimulatedBank.Routing,
                        account = duns,
                    }),
                partners = newYork
                    ? new[] { UtilityCustomer.Buyer, UtilityCustomer.Collector }.Select(utility => new
                    {
                        duns = utility.Duns,
                        name = utility.Name,
                    })
                    : null,
                products = Plan
                    .All.Select(Product)
                    .Concat(
                        newYork
                            ?
                            [
                                Supply("NY-POWER", "Empire Power", "electric", UtilityCustomer.PowerPrice),
                                Supply("NY-GAS", "Empire Gas", "gas", UtilityCustomer.GasPrice),
                            ]
                            : []
                    ),
                taxes = Town.Shares.SelectMany(each => Taxes(each.Town.TaxArea)).Concat(newYork ? [NewYorkTax] : []),
                chargeCodes = new object[]
                {
                    new { code = "BAS001", label = "Customer charge" },
                    new { code = "BAS003", label = "Metering charge" },
                    new { code = "DIS001", label = "Distribution" },
                    new { code = "TRN002", label = "Transmission" },
                    new
                    {
                        code = "SER001",
                        label = "Service call",
                        recurring = false,
                    },
                },
                deliveryTariffs = DeliveryTariff.All.Select(tariff => new
                {
                    tdsp = tariff.Tdsp.Duns,
                    monthly = tariff.Customer + tariff.Metering,
                    perKwh = tariff.Distribution + tariff.Transmission,
                }),
                commissions = new
                {
                    referralFee = 10,
                    bands = new[]
                    {
                        new { from = 0, amount = 0.5m },
                        new { from = 1000, amount = 1.25m },
                        new { from = 2500, amount = 3m },
                    },
                },
            },
            Layout
        );

    private static object Product(Plan plan) =>
        new
        {
            code = plan.Code,
            name = plan.Name,
            components = plan.Components,
            termMonths = plan.TermMonths,
            earlyTerminationFee = plan.EarlyTerminationFee,
            delivery = plan.IsBundled ? "bundled" : null,
            compareWith = plan == Plan.Incumbent || plan.IsBusiness ? null : Plan.Incumbent.Code,
        };

    private static object Supply(string code, string name, string commodity, decimal price) =>
        new
        {
            code,
            name,
            market = "new-york",
            commodity,
            components = new[] { new { type = "energy", price } },
        };

    private static object[] Taxes(string area)
    {
        string[] charges = ["charges"],
            withLevies = ["charges", "MGRT", "PUCA"],
            businesses = ["small-commercial", "commercial"];
        return
        [
            new
            {
                area,
                code = "MGRT",
                kind = "gross-receipts",
                label = "Gross receipts reimbursement",
                rate = GrossReceipts,
                on = charges,
            },
            new
            {
                area,
                code = "PUCA",
                kind = "assessment",
                label = "PUC assessment",
                rate = Assessment,
                on = charges,
            },
            new
            {
                area,
                code = "CITY",
                label = "City sales tax",
                rate = CitySales,
                on = withLevies,
            },
            new
            {
                area,
                code = "STATE",
                label = "State sales tax",
                rate = StateSales,
                on = withLevies,
                classes = businesses,
            },
        ];
    }
}

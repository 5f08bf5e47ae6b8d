using Rep.Formats.Tables;
using Rep.Formats.Usage;
using Rep.Operations.Billing;
using Rep.Operations.Care;
using Rep.Operations.Catalogue;
using Rep.Operations.Collections;
using Rep.Operations.Commercial;
using Rep.Operations.Commissions;
using Rep.Operations.Customers;
using Rep.Operations.Market;
using Rep.Operations.Payments;
using Rep.Operations.Reconciliation;
using Rep.Operations.Settlement;
using Rep.Operations.TakingOver;
using Rep.Operations.Usage;
using Rep.Operations.Wholesale;

namespace Rep.Operations.Imports;

/// <summary>Every kind of file that <c>rep import</c> reads. A file goes to the first that recognises it.</summary>
internal static class Importers
{
    /// <summary>Smart Meter Texas's CSV is found among the tables.</summary>
    public static readonly IntervalImporter[] OfIntervals =
    [
        new LseImporter(),
        new SmartMeterJsonImporter(),
        new GreenButtonImporter(),
    ];

    public static readonly Importer OfX12 = new MarketImporter();

    public static readonly FileImporter[] OfFiles =
    [
        new BounceImporter(),
        new SetupImporter(),
        new CustomerFileImporter(),
        new LockboxImporter(),
        new NachaImporter(),
        new StatementImporter(),
        new IdleExtractImporter(),
        new BookRecords(),
        new PastPdfs(),
        new StationWeatherImporter(),
        new ErcotStatementImporter(),
        new ErcotInvoiceImporter(),
    ];

    public static readonly TableImporter[] OfTables =
    [
        new PostedBatchesImporter(),
        new DisasterHoldsImporter(),
        new ProtectionsImporter(),
        new LowIncomeImporter(),
        new WeatherHoldsImporter(),
        new AgentsImporter(),
        new AccountsImporter(),
        new LocationsImporter(),
        new PaymentsImporter(),
        new CutDaysImporter(),
        new CutsImporter(),
        new DeletedCutsImporter(),
        new DeletedServicesImporter(),
        new DeletedUsageImporter(),
        new EsiIdsImporter(),
        new ExtractUsageImporter(),
        new MarkeTrakImporter(),
        new ServiceHistoryImporter(),
        new SiebelImporter(),
        new AutopayTable(),
        new CommissionsTable(),
        new ComplaintsTable(),
        new ConsentsTable(),
        new ContractsTable(),
        new DebitsTable(),
        new DepositsTable(),
        new LevelPayTable(),
        new OpenBillsTable(),
        new OpenOrdersTable(),
        new OwnPricesTable(),
        new PastBillsTable(),
        new PastLinesTable(),
        new PaymentPlansTable(),
        new SolarBanksTable(),
        new TdspInvoicesTable(),
        new TreatmentTable(),
        new DayAheadImporter(),
        new EnteredUsage(),
        new RealTimeImporter(),
        new AncillaryImporter(),
        new AncillaryPlanImporter(),
        new DailyLoadImporter(),
        new LossFactorsImporter(),
        new LossWorkbookImporter(),
        new ProfilesImporter(),
        new PurchasesImporter(),
        new YearlyLoadImporter(),
        new ZoneWeatherImporter(),
        new AddOnsImporter(),
        new DeviceUsageImporter(),
        new MarketOffersImporter(),
        new CertificatesImporter(),
        new ForwardCurveImporter(),
        new LoadShapesImporter(),
        new MatrixImporter(),
    ];

    public static IEnumerable<TableKind> TableKinds =>
        OfTables.Select(importer => importer.Kind).Append(SmartMeterTexas.Kind);
}

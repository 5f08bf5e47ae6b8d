using Microsoft.Extensions.DependencyInjection;
using Rep.Operations.Accounting;
using Rep.Operations.Billing;
using Rep.Operations.Care;
using Rep.Operations.Catalogue;
using Rep.Operations.Collections;
using Rep.Operations.Commercial;
using Rep.Operations.Commissions;
using Rep.Operations.Customers;
using Rep.Operations.Exports;
using Rep.Operations.Filings;
using Rep.Operations.Imports;
using Rep.Operations.Integrators;
using Rep.Operations.Market;
using Rep.Operations.Payments;
using Rep.Operations.Prepay;
using Rep.Operations.Reconciliation;
using Rep.Operations.Settlement;
using Rep.Operations.TakingOver;
using Rep.Operations.Usage;
using Rep.Operations.Wholesale;
using Rep.Operations.Work;

namespace Rep.Operations;

/// <summary>
/// All that an open book is made of.
/// Each class names what it needs in its constructor, and there is one of each for a book.
/// <see cref="Jobs"/>, <see cref="Remedies"/> and <see cref="ExportList"/> have lists of their own.
/// </summary>
internal static class BookServices
{
    public static readonly IReadOnlyList<Type> Operations =
    [
        typeof(BookClock),
        typeof(CatalogueStore),
        typeof(GrainClient),
        typeof(Outbox),
        typeof(Trial),
        // Access
        typeof(Auditor),
        typeof(Logins),
        typeof(SiteUsers),
        typeof(SiteUserStore),
        typeof(Staff),
        typeof(Tries),
        // Accounting
        typeof(MonthClose),
        typeof(Reports),
        typeof(UnbilledAccuracy),
        // Billing
        typeof(Explanations),
        typeof(IssuedBills),
        typeof(Mailers),
        typeof(PrintBatches),
        typeof(Quotes),
        typeof(Rebilling),
        typeof(Verification),
        // Care
        typeof(BillComparisons),
        typeof(BulkChanges),
        typeof(CareDesk),
        typeof(Cases),
        typeof(Outlooks),
        // Catalogue
        typeof(CatalogueEditor),
        typeof(ProductTrial),
        typeof(Setup),
        // Collections
        typeof(CollectionsDesk),
        typeof(LetterPaper),
        typeof(WeatherFeed),
        // Commercial
        typeof(BrokerDesk),
        typeof(Certificates),
        typeof(DealMargins),
        typeof(Matrices),
        typeof(OfferContracts),
        typeof(OfferDesk),
        typeof(OfferPricing),
        typeof(Renewals),
        typeof(Units),
        // Commissions
        typeof(AgentPay),
        typeof(Agents),
        typeof(BrokerStatements),
        // Customers
        typeof(AccountDesk),
        typeof(AccountNumbers),
        typeof(Callers),
        typeof(CreditCheck),
        typeof(Locations),
        typeof(OwnBills),
        typeof(OwnOrders),
        typeof(OwnUsage),
        typeof(Search),
        typeof(Sharing),
        typeof(Shop),
        typeof(SignUps),
        typeof(TextLine),
        // Exports
        typeof(Exporter),
        // Filings
        typeof(FilingDesk),
        // Imports
        typeof(Import),
        typeof(ImportPhase),
        typeof(MarketStaging),
        // Integrators
        typeof(ApiKeys),
        typeof(Idempotency),
        typeof(Webhooks),
        // Market
        typeof(MarketCollector),
        typeof(MarketControl),
        typeof(MessageViewer),
        typeof(Ordering),
        typeof(Partners),
        typeof(SafetyNetWorkbook),
        typeof(Sending),
        typeof(Transitions),
        typeof(UtilityOrdering),
        // Payments
        typeof(BankFiles),
        typeof(BankVaults),
        typeof(Cards),
        typeof(CashAgents),
        typeof(CashDesk),
        typeof(Cashier),
        typeof(OrderCorrections),
        typeof(CorrectingOrders),
        typeof(DepositDesk),
        typeof(LikelyMatches),
        typeof(Remitting),
        typeof(Wallets),
        typeof(WrongInvoices),
        // Reconciliation
        typeof(ExtractDays),
        typeof(VarianceAlerts),
        typeof(VarianceEditor),
        typeof(Variances),
        // Settlement
        typeof(SettlementDesk),
        typeof(SettlementItems),
        // Taking over
        typeof(OldSystemComparison),
        typeof(DryRun),
        typeof(GoLive),
        // Prepay
        typeof(PrepaidDesk),
        typeof(UsageSummaries),
        // Usage
        typeof(CrossedMeters),
        typeof(DeviceReports),
        typeof(Archiving),
        typeof(IntervalImport),
        typeof(IntervalLoader),
        typeof(UsageEntry),
        // Wholesale
        typeof(ForecastErrors),
        typeof(Forecasts),
        typeof(MarginReport),
        typeof(MeteredLoads),
        typeof(ShapedForecast),
        typeof(Positions),
        typeof(Purchases),
        typeof(ScaleFactors),
        typeof(WholesaleTables),
        // Work
        typeof(Alerts),
        typeof(Backup),
        typeof(BusinessDay),
        typeof(Dashboards),
        typeof(WorkDesk),
        typeof(Doctor),
        typeof(Jobs),
        typeof(Remedies),
        typeof(Rulebook),
        typeof(PolrProductWatch),
        .. Jobs.Types,
        .. Remedies.Types,
    ];

    private static readonly Type[] Reports =
    [
        typeof(AgingReport),
        typeof(CashReport),
        typeof(ChurnReport),
        typeof(DepositsReport),
        typeof(GeneralLedger),
        typeof(MarginByMonth),
        typeof(RevenueReport),
        typeof(SalesReport),
        typeof(TaxesReport),
        typeof(TrialBalance),
        typeof(UnbilledReport),
        typeof(UnbilledAccuracy),
        typeof(JournalTable),
        typeof(BankLeftOver),
        typeof(SalesTaxReturn),
        typeof(GrossReceiptsReturn),
        typeof(AssessmentReturn),
        typeof(PucReport),
        typeof(RenewableObligation),
        typeof(UnclaimedPropertyReport),
    ];

    private static readonly Type[] Watches =
    [
        typeof(MailWatch),
        typeof(PostingWatch),
        typeof(MorningWatch),
        typeof(PolrProductWatch),
        typeof(BankFileWatch),
        typeof(CaseWatch),
        typeof(IntervalFeedWatch),
        typeof(JobWatch),
        typeof(MarketWatch),
        typeof(ReadinessWatch),
        typeof(RestoredWatch),
        typeof(UnbilledWatch),
    ];

    public static ServiceProvider Of(Database database, DataFolder folder, IClock clock, ICluster cluster)
    {
        var services = new ServiceCollection()
            .AddSingleton(database)
            .AddSingleton(folder)
            .AddSingleton(clock)
            .AddSingleton(cluster);
        KeyRing.AddTo(services, database);
        foreach (var operation in Operations)
            services.AddSingleton(operation);
        foreach (var report in Reports)
            services.AddSingleton(typeof(Report), report);
        foreach (var watch in Watches)
            services.AddSingleton(typeof(Watch), watch);
        return services.BuildServiceProvider();
    }
}

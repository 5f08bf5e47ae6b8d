using Microsoft.Extensions.DependencyInjection;
using Rep.Operations.Accounting;
using Rep.Operations.Billing;
using Rep.Operations.Catalogue;
using Rep.Operations.Collections;
using Rep.Operations.Commercial;
using Rep.Operations.Reconciliation;
using Rep.Operations.Settlement;
using Rep.Operations.TakingOver;
using Rep.Operations.Usage;
using Rep.Operations.Wholesale;
using Rep.Storage.Accounting;
using Rep.Storage.Billing;
using Rep.Storage.Catalogue;
using Rep.Storage.Collections;
using Rep.Storage.Commercial;
using Rep.Storage.Commissions;
using Rep.Storage.Customers;
using Rep.Storage.Imports;
using Rep.Storage.Market;
using Rep.Storage.Payments;
using Rep.Storage.Prepay;
using Rep.Storage.Reconciliation;
using Rep.Storage.Settlement;
using Rep.Storage.TakingOver;
using Rep.Storage.Usage;
using Rep.Storage.Wholesale;
using Rep.Storage.Work;

namespace Rep.Operations.Exports;

internal sealed record ExportKind(string Name, Func<IServiceProvider, Export> Make);

/// <summary>Every table that <c>rep export</c> writes.</summary>
internal static class ExportList
{
    public static readonly IReadOnlyList<ExportKind> All =
    [
        // Accounting
        Report("aging-by-month", "aging"),
        Report("bank-unmatched"),
        Report("cash"),
        Report("churn"),
        Report("deposits"),
        Report("general-ledger"),
        Report("journal-table"),
        Report("margin-by-month", "margin"),
        Changes("postings", (reader, asked) => reader.PostingsSince(asked.Since)),
        Report("revenue"),
        Report("sales"),
        Report("taxes"),
        Report("trial-balance"),
        Report("unbilled"),
        Report("unbilled-accuracy"),
        // Billing
        Changes("bill-lines", (reader, asked) => reader.ExportedBillLines(asked.Since)),
        Changes("bills", (reader, asked) => reader.ExportedBills(asked.Since)),
        Of<JournalExport>("journal"),
        Query("print-batches", reader => reader.ExportedPrintBatches()),
        // Catalogue
        Query("add-ons", reader => reader.ExportedAddOns()),
        Query("device-usage", reader => reader.ExportedDeviceUsage()),
        Query("export-banks", reader => reader.ExportedBanks()),
        Query("labels", reader => reader.AllLabels().Select(ExportedLabel.Of)),
        Of<PowerToChooseExport>("power-to-choose"),
        // Collections
        Query("aging", reader => reader.ExportedAging()),
        Query("calls", reader => reader.ExportedCalls()),
        Query("collection-agency", reader => reader.ExportedReferrals()),
        Of<GuardsExport>("guards"),
        Query("letters", reader => reader.ExportedLetters()),
        Query("treatments", reader => reader.ExportedTreatments()),
        // Commercial
        Of<DealMarginsExport>("contract-margins"),
        Query("forward-curves", reader => reader.ExportedCurves()),
        Query("matrix", (reader, today) => reader.MatrixOn(today).Select(MatrixLine.Of)),
        Query("offer-meters", reader => reader.AllOfferMeters().Select(ExportedOfferMeter.Of)),
        Query("offers", (reader, today) => reader.AllOffers().Select(offer => ExportedOffer.Of(offer, today))),
        Of<RenewalsExport>("renewals"),
        // Commissions
        Query("agents", reader => reader.ExportedAgents()),
        Dated("broker-lines", reader => reader.AllBrokerLines(), row => row.Date),
        Dated("commissions", reader => reader.ExportedCommissions(), row => row.Date),
        Query("payouts", reader => reader.ExportedPayouts()),
        // Customers
        Changes("accounts", (reader, asked) => reader.ExportedAccounts(asked.Today, asked.Since)),
        Changes("services", (reader, asked) => reader.ExportedServices(asked.Since)),
        Query("sharing-consents", reader => reader.ExportedSharingConsents()),
        Query("texts", reader => reader.AllTexts()),
        Query("upgrade-notes", reader => reader.ExportedUpgradeNotes()),
        // Filings
        Report("gross-receipts"),
        Report("puc-assessment"),
        Report("puc-report"),
        Report("renewable-obligation"),
        Report("sales-tax"),
        Report("unclaimed-property"),
        // Imports
        Query("files", reader => reader.ExportedFiles()),
        Query("refusals", reader => reader.ExportedRefusals()),
        // Market
        Query("orders", reader => reader.ExportedOrders()),
        Query("outbound", reader => reader.ExportedOutbound()),
        Query("partners", reader => reader.ExportedPartners()),
        Query("safety-net", (reader, today) => reader.SafetyNetOrders(today, null)),
        Query("transition", reader => reader.ExportedTransition()),
        // Payments
        Dated("adjustments", reader => reader.ExportedAdjustments(), row => row.Date),
        Dated("allocations", reader => reader.ExportedAllocations(), row => row.Date),
        Query("bank-files", reader => reader.ExportedBankFiles()),
        Query("card-entries", reader => reader.ExportedCardEntries()),
        Query("payables", reader => reader.ExportedPayables()),
        Changes("payments", (reader, asked) => reader.ExportedPayments(asked.Since)),
        Dated("refunds", reader => reader.ExportedRefunds(), row => row.Returned ?? row.Date),
        Dated("remittances", reader => reader.ExportedRemittances(), row => row.Date),
        // Prepay
        Query("prepaid-days", reader => reader.ExportedPrepaidDays()),
        // Reconciliation
        Query("order-differences", reader => reader.ExportedOrderDifferences()),
        Query("variance-exclusions", reader => reader.ExportedVarianceExclusions()),
        Of<VariancesExport>("variances"),
        // Settlement
        Query("ercot-invoices", reader => reader.InvoiceTies()),
        Query("settlement", reader => reader.SettlementLines()),
        Of<SettlementCostsExport>("settlement-costs"),
        Of<SettlementDifferencesExport>("settlement-differences"),
        // Taking over
        Of<BillPdfsExport>("bill-pdfs"),
        Of<BookExport>("book"),
        Of<ClosingTotalsExport>("closing-totals"),
        Query("differences", reader => reader.ExportedDifferences()),
        Query("withheld", reader => reader.ExportedWithheld()),
        // Usage
        Query("crossed-meters", reader => reader.ExportedCrossedMeters()),
        Query("entered-usage", reader => reader.ExportedEnteredUsage()),
        Of<IntervalDaysExport>("interval-days"),
        Of<MeterReadsExport>("meter-reads"),
        Query("utility-accounts", reader => reader.ExportedUtilityAccounts()),
        // Wholesale
        Wholesale("ercot-hourly", tables => tables.HourlyValues()),
        Wholesale("forecast", tables => tables.Forecast()),
        Wholesale("forecast-coverage", tables => tables.Coverage()),
        Wholesale("forecast-errors", tables => tables.Errors()),
        Wholesale("forecast-new-york", tables => tables.NewYork()),
        Wholesale("forecasts-issued", tables => tables.IssuedForecasts()),
        Wholesale("margin", tables => tables.MarginsByPlan()),
        Wholesale("margin-by-channel", tables => tables.Margins(MarginGroup.Channel)),
        Wholesale("margin-by-customer", tables => tables.Margins(MarginGroup.Customer)),
        Wholesale("margin-by-tdsp", tables => tables.Margins(MarginGroup.Tdsp)),
        Wholesale("position", tables => tables.Hours()),
        Wholesale("proposed-blocks", tables => tables.Proposals()),
        Query("purchases", reader => reader.ExportedPurchases()),
        Wholesale("scale-factors", tables => tables.Factors()),
        Wholesale("stress", tables => tables.Stresses()),
        // Work
        Query("work-items", reader => reader.ExportedWorkItems()),
    ];

    private static ExportKind Query<T>(string name, Func<Reader, IAsyncEnumerable<T>> rows) =>
        Query(name, (reader, _) => rows(reader));

    private static ExportKind Query<T>(string name, Func<Reader, LocalDate, IAsyncEnumerable<T>> rows) =>
        new(name, _ => new QueryExport<T>((reader, asked) => rows(reader, asked.Today), takesSince: false));

    /// <summary>A query that leaves out what has not changed.</summary>
    private static ExportKind Changes<T>(string name, Func<Reader, ExportRequest, IAsyncEnumerable<T>> rows) =>
        new(name, _ => new QueryExport<T>(rows, takesSince: true));

    /// <summary>A table whose rows each bear the day of their last change.</summary>
    private static ExportKind Dated<T>(
        string name,
        Func<Reader, IAsyncEnumerable<T>> rows,
        Func<T, LocalDate> changed
    ) =>
        Changes(name, (reader, asked) => rows(reader).Where(row => asked.Since is null || changed(row) >= asked.Since));

    /// <param name="report">Its own name, where another table has that.</param>
    private static ExportKind Report(string name, string? report = null) =>
        new(name, services => new ReportExport(services.GetRequiredService<Reports>(), report ?? name));

    private static ExportKind Wholesale<T>(string name, Func<WholesaleTables, Task<IEnumerable<T>>> rows) =>
        new(name, services => new WholesaleExport<T>(services.GetRequiredService<WholesaleTables>(), rows));

    private static ExportKind Of<TExport>(string name)
        where TExport : Export => new(name, services => ActivatorUtilities.CreateInstance<TExport>(services));
}

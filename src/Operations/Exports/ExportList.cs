using Microsoft.Extensions.DependencyInjection;
using Rep.Operations.Billing;
using Rep.Operations.Catalogue;
using Rep.Operations.Collections;
using Rep.Operations.Reconciliation;
using Rep.Operations.TakingOver;
using Rep.Operations.Usage;
using Rep.Operations.Wholesale;
using Rep.Storage.Billing;
using Rep.Storage.Catalogue;
using Rep.Storage.Collections;
using Rep.Storage.Commissions;
using Rep.Storage.Customers;
using Rep.Storage.Imports;
using Rep.Storage.Market;
using Rep.Storage.Payments;
using Rep.Storage.Prepay;
using Rep.Storage.Reconciliation;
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
        // Billing
        Query("bill-lines", reader => reader.ExportedBillLines()),
        Query("bills", reader => reader.ExportedBills()),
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
        // Commissions
        Query("agents", reader => reader.ExportedAgents()),
        Query("commissions", reader => reader.ExportedCommissions()),
        Query("payouts", reader => reader.ExportedPayouts()),
        // Customers
        Query("accounts", (reader, today) => reader.ExportedAccounts(today)),
        Query("services", reader => reader.ExportedServices()),
        Query("sharing-consents", reader => reader.ExportedSharingConsents()),
        Query("texts", reader => reader.AllTexts()),
        Query("upgrade-notes", reader => reader.ExportedUpgradeNotes()),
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
        Query("adjustments", reader => reader.ExportedAdjustments()),
        Query("allocations", reader => reader.ExportedAllocations()),
        Query("bank-files", reader => reader.ExportedBankFiles()),
        Query("payables", reader => reader.ExportedPayables()),
        Query("payments", reader => reader.ExportedPayments()),
        Query("refunds", reader => reader.ExportedRefunds()),
        Query("remittances", reader => reader.ExportedRemittances()),
        // Prepay
        Query("prepaid-days", reader => reader.ExportedPrepaidDays()),
        // Reconciliation
        Query("order-differences", reader => reader.ExportedOrderDifferences()),
        Query("variance-exclusions", reader => reader.ExportedVarianceExclusions()),
        Of<VariancesExport>("variances"),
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
        Wholesale("forecasts-issued", tables => tables.IssuedForecasts()),
        Wholesale("margin", tables => tables.Margins()),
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
        new(name, _ => new QueryExport<T>(rows));

    private static ExportKind Wholesale<T>(string name, Func<WholesaleTables, Task<IEnumerable<T>>> rows) =>
        new(name, services => new WholesaleExport<T>(services.GetRequiredService<WholesaleTables>(), rows));

    private static ExportKind Of<TExport>(string name)
        where TExport : Export => new(name, services => ActivatorUtilities.CreateInstance<TExport>(services));
}

using Rep.Operations.Exports;
using Rep.Storage.Payments;

namespace Rep.Operations.Payments;

internal sealed class PaymentsExport()
    : QueryExport<ExportedPayment>("payments", (reader, _) => reader.ExportedPayments());

internal sealed class AdjustmentsExport()
    : QueryExport<ExportedAdjustment>("adjustments", (reader, _) => reader.ExportedAdjustments());

internal sealed class RefundsExport() : QueryExport<ExportedRefund>("refunds", (reader, _) => reader.ExportedRefunds());

internal sealed class AllocationsExport()
    : QueryExport<ExportedAllocation>("allocations", (reader, _) => reader.ExportedAllocations());

internal sealed class RemittancesExport()
    : QueryExport<ExportedRemittance>("remittances", (reader, _) => reader.ExportedRemittances());

internal sealed class PayablesExport()
    : QueryExport<ExportedPayable>("payables", (reader, _) => reader.ExportedPayables());

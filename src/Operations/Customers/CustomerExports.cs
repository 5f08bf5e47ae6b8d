using Rep.Operations.Exports;
using Rep.Storage.Customers;

namespace Rep.Operations.Customers;

internal sealed class AccountsExport()
    : QueryExport<ExportedAccount>("accounts", (reader, today) => reader.ExportedAccounts(today));

internal sealed class ServicesExport()
    : QueryExport<ExportedService>("services", (reader, _) => reader.ExportedServices());

internal sealed class UpgradeNotesExport()
    : QueryExport<UpgradeNote>("upgrade-notes", (reader, _) => reader.ExportedUpgradeNotes());

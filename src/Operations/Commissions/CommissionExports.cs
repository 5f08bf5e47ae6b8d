using Rep.Domain.Commissions;
using Rep.Operations.Exports;
using Rep.Storage.Commissions;

namespace Rep.Operations.Commissions;

internal sealed class CommissionsExport()
    : QueryExport<ExportedCommission>("commissions", (reader, _) => reader.ExportedCommissions());

internal sealed class AgentsExport() : QueryExport<AgentRow>("agents", (reader, _) => reader.ExportedAgents());

internal sealed class PayoutsExport() : QueryExport<ExportedPayout>("payouts", (reader, _) => reader.ExportedPayouts());

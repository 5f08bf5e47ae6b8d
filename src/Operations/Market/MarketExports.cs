using Rep.Domain.Market;
using Rep.Operations.Exports;
using Rep.Storage.Market;

namespace Rep.Operations.Market;

internal sealed class OrdersExport() : QueryExport<ExportedOrder>("orders", (reader, _) => reader.ExportedOrders());

internal sealed class OutboundExport()
    : QueryExport<ExportedOutbound>("outbound", (reader, _) => reader.ExportedOutbound());

internal sealed class PartnersExport() : QueryExport<PartnerRow>("partners", (reader, _) => reader.ExportedPartners());

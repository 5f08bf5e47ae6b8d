using Rep.Domain.Market;
using Rep.Operations.Exports;

namespace Rep.Operations.Market;

internal sealed record ListedOrder(
    string Reference,
    string Esiid,
    string Account,
    OrderKind Kind,
    OrderStatus Status,
    LocalDate Date,
    LocalDate? Effective,
    string? Refers,
    string? Result
);

internal sealed class OrdersExport() : QueryExport<ListedOrder>("orders", _ => $"""
            SELECT * FROM orders o WHERE kind NOT IN ('gain', 'loss') ORDER BY date, esiid, (SELECT min(place) FROM outbound WHERE outbound.reference = o.reference), reference
            """);

internal sealed record ListedOutbound(
    string Partner,
    string Kind,
    string Reference,
    string? Esiid,
    string? Account,
    LocalDate Queued,
    OutboundStanding Standing,
    string? File,
    string? Note
);

internal sealed class OutboundExport()
    : QueryExport<ListedOutbound>("outbound", _ => $"SELECT * FROM outbound ORDER BY place");

internal sealed class PartnersExport()
    : QueryExport<PartnerRow>("partners", _ => $"SELECT * FROM partners ORDER BY duns");

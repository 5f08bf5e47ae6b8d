using Rep.Domain.Market;

namespace Rep.Storage.Market;

public static class MarketExportQueries
{
    public static IAsyncEnumerable<ExportedOrder> ExportedOrders(this Reader reader) =>
        reader.Stream<ExportedOrder>(
            $"""
            SELECT *
            FROM orders o
            WHERE kind NOT IN ('gain', 'loss')
            ORDER BY date, esiid, (SELECT min(place) FROM outbound WHERE outbound.reference = o.reference), reference
            """
        );

    public static IAsyncEnumerable<ExportedOutbound> ExportedOutbound(this Reader reader) =>
        reader.Stream<ExportedOutbound>($"SELECT * FROM outbound ORDER BY place");

    public static IAsyncEnumerable<PartnerRow> ExportedPartners(this Reader reader) =>
        reader.Stream<PartnerRow>($"SELECT * FROM partners ORDER BY duns");

    public static IAsyncEnumerable<TransitionProgress> ExportedTransition(this Reader reader) =>
        reader.Stream<TransitionProgress>(
            $"SELECT * FROM ({TransitionQueries.Progress}) AS progress ORDER BY esiid, role"
        );
}

public sealed record ExportedOrder(
    string Reference,
    string Esiid,
    AccountNumber Account,
    OrderKind Kind,
    OrderStatus Status,
    LocalDate Date,
    LocalDate? Effective,
    string? Refers,
    string? Result
);

public sealed record ExportedOutbound(
    string Partner,
    string Kind,
    string Reference,
    string? Esiid,
    AccountNumber? Account,
    LocalDate Queued,
    OutboundStanding Standing,
    string? File,
    string? Note
);

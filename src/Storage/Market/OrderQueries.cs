using Rep.Domain.Market;
using Rep.Storage.Integrators;

namespace Rep.Storage.Market;

public static class OrderQueries
{
    // A correcting order is for no service.
    internal static Sql IsCustomersOwn =>
        $"o.kind IN ({OrderKind.Switch}, {OrderKind.MoveIn}, {OrderKind.MoveOut}) AND o.service <> 0";

    public static IAsyncEnumerable<SafetyNetRow> SafetyNetOrders(this Reader reader, LocalDate today, string? tdsp) =>
        reader.Stream<SafetyNetRow>(
            $"""
            SELECT p.tdsp, o.esiid, o.kind AS request, c.name AS customer, c.phone, p.street, p.city, p.zip,
                coalesce(o.effective, o.date) AS date, b.urgent AS priority, o.reference,
                EXISTS (
                    SELECT 1
                    FROM protections r
                    WHERE r.account = o.account
                        AND r.kind = 'critical-care'
                        AND r.from_date <= {today}
                        AND (r.to_date IS NULL OR r.to_date >= {today})
                ) AS critical_care
            FROM orders o
            JOIN service_points p ON p.esiid = o.esiid
            JOIN customers c ON c.account = o.account
            JOIN outbound b ON b.reference = o.reference
            WHERE (
                o.kind = 'move-in' AND o.status IN ('queued', 'sent', 'acknowledged')
                OR o.kind = 'reconnect' AND o.status IN ('queued', 'sent')
            ) {(tdsp is null ? Sql.Empty : (Sql)$"AND p.tdsp = {tdsp}")}
            ORDER BY p.tdsp, o.effective, o.esiid
            """
        );

    public static Task<List<OrderRow>> OwnOrdersOf(this Reader reader, AccountNumber account) =>
        reader.Query<OrderRow>(
            $"""
            SELECT *
            FROM orders o
            WHERE account = {account} AND {OrderQueries.IsCustomersOwn}
            ORDER BY date DESC, service DESC, reference LIMIT 200
            """
        );

    public static Task<OrderRow?> LastChangeOf(this Reader reader, OrderRow order) =>
        reader.First<OrderRow>(
            $"""
            SELECT *
            FROM orders
            WHERE esiid = {order.Esiid}
                AND refers = {order.Reference}
                AND kind IN ({OrderKind.Cancel}, {OrderKind.DateChange})
            ORDER BY date DESC, kind
            """
        );

    public static Task<OrderRow?> OrderAsTyped(this Reader reader, string trim, string toUpperInvariant) =>
        reader.First<OrderRow>($"SELECT * FROM orders WHERE reference IN ({trim}, {toUpperInvariant})");

    public static Task<List<PlacedOrder>> RegistrationOrdersAt(this Reader reader, IEnumerable<string> esiids) =>
        reader.Query<PlacedOrder>(
            $"""
            SELECT *
            FROM orders
            WHERE esiid {Sql.In(esiids)} AND kind IN ('switch', 'move-in', 'move-out', 'continuous-service')
            """
        );

    public static Task<long> CountQueuedOrders(this Reader reader) =>
        reader.First<long>($"SELECT count(*) FROM orders WHERE status = 'queued'");

    public static Task<long> CountUnconfirmedReconnects(
        this Reader reader,
        IEnumerable<string> unanswered,
        LocalDate until
    ) =>
        reader.First<long>(
            $"SELECT count(*) FROM orders WHERE kind = 'reconnect' AND status {Sql.In(unanswered)} AND date <= {until}"
        );

    public static Task<(long All, long Rejected)> OrderRejections(
        this Reader reader,
        LocalDate since,
        LocalDate until
    ) =>
        reader.First<(long All, long Rejected)>(
            $"""
            SELECT count(*), count(CASE WHEN status = 'rejected' THEN 1 END)
            FROM orders
            WHERE date >= {since} AND date <= {until}
            """
        );

    public static Task<OrderRow?> OwnOrderInReach(this Reader reader, string reference, ApiKey key) =>
        reader.First<OrderRow>(
            $"""
            SELECT o.*
            FROM orders o
            JOIN customers c ON c.account = o.account
            WHERE o.reference = {reference} AND {OrderQueries.IsCustomersOwn} AND {key.Reaches}
            """
        );

    public static Task<List<ShownOrder>> OrdersOfAccount(this Reader reader, AccountNumber account) =>
        reader.Query<ShownOrder>($"SELECT * FROM orders WHERE account = {account}");
}

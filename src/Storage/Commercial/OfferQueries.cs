using Rep.Domain.Commercial;
using Rep.Domain.Market;
using Rep.Storage.Billing;
using Rep.Storage.Lists;

namespace Rep.Storage.Commercial;

/// <summary>An account's latest order of some kind at a point.</summary>
public sealed record LatestOrder(
    EsiId Esiid,
    string Reference,
    OrderKind Kind,
    OrderStatus Status,
    LocalDate Date,
    LocalDate? Effective,
    string? Result
);

public static class OfferQueries
{
    /// <summary>Whether deal <c>k</c> holds the last day of billed period <c>l</c>.</summary>
    internal static Sql HoldsPeriod =>
        $"k.esiid = l.esiid AND k.account = l.account AND k.start_date < l.end_date AND NOT coalesce(k.end_date <= l.start_date, FALSE)";

    public static Task<Offer?> OfferOf(this Reader reader, string id) =>
        reader.First<Offer>($"SELECT * FROM offers WHERE id = {id}");

    public static Task<Offer?> OfferByRequest(this Reader reader, string request) =>
        reader.First<Offer>($"SELECT * FROM offers WHERE request = {request}");

    public static Task<long> CountOffers(this Reader reader) => reader.First<long>($"SELECT count(*) FROM offers");

    public static Task<bool> IsAccountOfOffer(this Reader reader, string account) =>
        reader.First<bool>($"SELECT TRUE FROM offers WHERE account = {account} LIMIT 1");

    public static IAsyncEnumerable<Offer> AllOffers(this Reader reader) =>
        reader.Stream<Offer>($"SELECT * FROM offers ORDER BY requested, id");

    public static Task<List<Offer>> LatestOffersOf(this Reader reader, string broker, int limit) =>
        reader.Query<Offer>(
            $"SELECT * FROM offers WHERE broker = {broker} ORDER BY requested DESC, id DESC LIMIT {limit}"
        );

    /// <summary>Those with a meter at a stage.</summary>
    public static Task<List<string>> OffersAt(this Reader reader, OfferStatus status, MeterStage stage) =>
        reader.Query<string>(
            $"SELECT id FROM offers o WHERE status = {status} AND EXISTS (SELECT 1 FROM offer_meters WHERE offer = o.id AND stage = {stage}) ORDER BY id"
        );

    public static Task<List<OfferMeter>> MetersOfOffer(this Reader reader, string offer) =>
        reader.Query<OfferMeter>($"SELECT * FROM offer_meters WHERE offer = {offer} ORDER BY line");

    public static IAsyncEnumerable<OfferMeter> AllOfferMeters(this Reader reader) =>
        reader.Stream<OfferMeter>($"SELECT * FROM offer_meters ORDER BY offer, line");

    public static Task<int> ForgetMetersAfter(this Writer writer, string offer, int line) =>
        writer.Execute($"DELETE FROM offer_meters WHERE offer = {offer} AND line > {line}");

    /// <summary>The meters of other accepted offers whose orders are still to go.</summary>
    public static Task<List<(string Esiid, string Offer)>> MetersAwaitingOrders(this Reader reader, string besides) =>
        reader.Query<(string Esiid, string Offer)>(
            $"SELECT esiid, offer FROM offer_meters WHERE stage = 'awaiting-order' AND offer <> {besides}"
        );

    public static Task<OfferDocument?> DocumentOfOffer(this Reader reader, string offer, OfferPaper kind) =>
        reader.First<OfferDocument>($"SELECT * FROM offer_documents WHERE offer = {offer} AND kind = {kind}");

    public static Task<List<OfferPaper>> PapersOfOffer(this Reader reader, string offer) =>
        reader.Query<OfferPaper>($"SELECT kind FROM offer_documents WHERE offer = {offer} ORDER BY kind");

    /// <summary>The latest last, and on one day those that stand after those that failed.</summary>
    public static Task<List<LatestOrder>> OrdersOfKinds(
        this Reader reader,
        AccountNumber account,
        params OrderKind[] kinds
    ) =>
        reader.Query<LatestOrder>(
            $"""
            SELECT * FROM orders WHERE account = {account} AND kind {Sql.In(kinds.Select(kind => kind.Word()))}
            ORDER BY date, status NOT IN ('rejected', 'unexecutable', 'cancelled'), reference
            """
        );

    /// <summary>Of businesses, or else of one broker.</summary>
    public static Task<List<string>> AccountsWithContracts(this Reader reader, string? broker) =>
        broker is null
            ? reader.Query<string>(
                $"SELECT account FROM customers WHERE class <> 'residential' UNION SELECT account FROM deals"
            )
            : reader.Query<string>($"SELECT DISTINCT account FROM deals WHERE broker = {broker}");

    public static Task<List<DealRow>> AllDeals(this Reader reader) =>
        reader.Query<DealRow>($"SELECT * FROM deals ORDER BY account, esiid, start_date");

    /// <summary>Each period on an account's standing bills at some points, since a day.</summary>
    public static Task<List<BilledAtPoint>> BilledAt(
        this Reader reader,
        IEnumerable<string> accounts,
        IEnumerable<string> esiids,
        LocalDate since
    ) =>
        reader.Query<BilledAtPoint>(
            $"""
            SELECT b.account, l.esiid, b.number AS bill, min(l.start_date) AS start, max(l.end_date) AS "end",
                sum(l.amount) AS total, sum(CASE l.kind WHEN 'tax' THEN l.amount ELSE 0 END) AS taxes
            FROM {BillLines.OfBills($"b.account {Sql.In(accounts)} AND b.status = 'issued' AND b.date >= {since}")}
            WHERE l.esiid {Sql.In(esiids)}
            GROUP BY b.account, l.esiid, b.number, l.section ORDER BY 4
            """
        );
}

public sealed record BilledAtPoint(
    AccountNumber Account,
    EsiId Esiid,
    BillNumber Bill,
    LocalDate Start,
    LocalDate End,
    Money Total,
    Money Taxes
);

public sealed class OfferRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [
            new("name", "Name begins with", text => Conditions.StartsWith("upper(name)", text.ToUpperInvariant())),
            Filter.Is<OfferStatus>("status", "Status"),
            Filter.Is("broker", "Broker"),
        ];

    private protected override string Order => "requested DESC, id DESC";

    private protected override Sql Select(ListQuery query) =>
        $"""
            SELECT id, name, broker, requested, terms, price, expires,
                CASE WHEN status = 'offered' AND expires < {query.Today} THEN 'expired' ELSE status END AS status,
                (SELECT count(*) FROM offer_meters WHERE offer = o.id) AS meters,
                (SELECT count(*) FROM offer_meters WHERE offer = o.id AND stage = 'held') AS held
            FROM offers o
            """;
}

/// <summary>Each meter of an offer, with the latest enrolment that its account has there.</summary>
public sealed class OfferMeterRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [
            Filter.Is("offer"),
            Filter.Is("esiid", "ESI ID"),
            Filter.Is<MeterStage>("stage", "Stage"),
            Filter.Is<OrderStatus>("order_status", "Order"),
        ];

    private protected override string Order => "stage <> 'held', offer, line";

    private protected override Sql Select(ListQuery query) =>
        $"""
            SELECT m.*, r.status AS order_status, r.effective, r.result
            FROM offer_meters m JOIN offers o ON o.id = m.offer
            LEFT JOIN orders r ON m.stage = 'ordered' AND r.esiid = m.esiid AND r.reference = (
                SELECT reference FROM orders
                WHERE esiid = m.esiid AND account = o.account AND kind IN ('switch', 'move-in')
                ORDER BY date DESC, status IN ('rejected', 'unexecutable', 'cancelled') LIMIT 1
            )
            """;
}

using Rep.Domain.Market;

namespace Rep.Storage.Market;

public static class OutboundQueries
{
    public static Task<List<string>> PartnerNumbers(this Reader reader) =>
        reader.Query<string>($"SELECT duns FROM partners ORDER BY duns");

    public static Task<bool> HasOutboundFileSince(this Reader reader, string family, LocalDate since) =>
        reader.First<bool>($"SELECT TRUE FROM outbound_files WHERE family = {family} AND date >= {since}");

    public static Task<bool> HasOutboundFile(this Reader reader, string name) =>
        reader.First<bool>($"SELECT TRUE FROM outbound_files WHERE name = {name}");

    public static Task<List<string>> PartnersWithMail(this Reader reader, bool urgentOnly) =>
        reader.Query<string>(
            urgentOnly
                ? (Sql)$"SELECT DISTINCT partner FROM outbound WHERE standing = 'queued' AND urgent"
                : (Sql)
                    $"""
                    SELECT DISTINCT partner FROM outbound WHERE standing = 'queued'
                    UNION
                    SELECT partner FROM outbound_files WHERE standing = 'sealed'
                    """
        );

    public static Task<OutboundFile?> OldestSealedFile(this Reader reader, string duns) =>
        reader.First<OutboundFile>(
            $"SELECT * FROM outbound_files WHERE partner = {duns} AND standing = 'sealed' ORDER BY control LIMIT 1"
        );

    public static Task<OutboundMark?> OutboundMarkAt(this Reader reader, long place) =>
        reader.First<OutboundMark>($"SELECT * FROM outbound WHERE place = {place}");

    public static Task<string?> HashOfOutboundFile(this Reader reader, string? name) =>
        reader.First<string>($"SELECT hash FROM outbound_files WHERE name = {name}");

    public static Task<OutboundRow?> OutboundAt(this Reader reader, long place) =>
        reader.First<OutboundRow>($"SELECT * FROM outbound WHERE place = {place}");

    public static Task<OutboundRow?> OutgoingOrderOf(this Reader reader, string reference) =>
        reader.First<OutboundRow>($"SELECT * FROM outbound WHERE reference = {reference} AND is_order");

    public static Task<List<(string Duns, long Next)>> NextControlNumbers(this Reader reader) =>
        reader.Query<(string Duns, long Next)>(
            $"SELECT duns, CASE WHEN next_control > next_group THEN next_control ELSE next_group END FROM partners"
        );

    public static Task<List<(string Duns, string Fault)>> PartnersDown(this Reader reader) =>
        reader.Query<(string Duns, string Fault)>($"SELECT duns, fault FROM partners WHERE down_since IS NOT NULL");

    public static Task<List<PartnerRow>> AllPartners(this Reader reader) =>
        reader.Query<PartnerRow>($"SELECT * FROM partners");

    public static Task<List<(string Partner, long Count)>> QueuedByPartner(this Reader reader) =>
        reader.Query<(string Partner, long Count)>(
            $"SELECT partner, count(*) FROM outbound WHERE standing = 'queued' GROUP BY partner"
        );

    public static Task<List<(string Duns, string Fault)>> PartnerFaults(this Reader reader) =>
        reader.Query<(string Duns, string Fault)>($"SELECT duns, fault FROM partners WHERE fault IS NOT NULL");

    public static Task<List<(string Partner, string Reference)>> NonOrdersInGroup(
        this Reader reader,
        string partner,
        string group
    ) =>
        reader.Query<(string, string)>(
            $"SELECT partner, reference FROM outbound WHERE group_key = {partner + "/" + group} AND NOT is_order"
        );

    public static Task<List<(string Partner, string Reference)>> OutboundByReference(
        this Reader reader,
        string reference
    ) => reader.Query<(string, string)>($"SELECT partner, reference FROM outbound WHERE reference = {reference}");

    /// <summary>The kind of file that the first in a queue needs. What is urgent is first.</summary>
    public static Task<OutboundBatch?> NextBatch(this Reader reader, OutboundQueue queue) =>
        reader.First<OutboundBatch>(
            $"SELECT family, urgent, guarded FROM outbound WHERE {queue.MayGo} ORDER BY urgent DESC, place LIMIT 1"
        );

    public static IAsyncEnumerable<OutboundRow> QueuedFor(
        this Reader reader,
        OutboundQueue queue,
        OutboundBatch batch,
        int limit,
        CancellationToken cancel
    ) =>
        reader.Stream<OutboundRow>(
            $"""
            SELECT * FROM outbound
            WHERE {queue.MayGo} AND family = {batch.Family} AND urgent = {batch.Urgent} AND guarded = {batch.Guarded}
            ORDER BY place LIMIT {limit}
            """,
            cancel
        );

    public static Task<List<string>> MembersOfFile(this Reader reader, string file) =>
        reader.Query<string>($"SELECT id FROM outbound WHERE file = {file}");

    /// <summary>
    /// The guarded orders among some whose customers have not cleared them for this round of sending.
    /// </summary>
    public static Task<List<OutboundRow>> UnclearedAmong(this Reader reader, IEnumerable<string> ids, string round) =>
        reader.Query<OutboundRow>(
            $"""
            SELECT *
            FROM outbound
            WHERE id {Sql.In(ids)} AND guarded AND (clearance IS NULL OR clearance <> {round})
            ORDER BY place
            """
        );
}

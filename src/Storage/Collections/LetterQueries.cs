using Rep.Domain.Collections;
using Rep.Storage.Customers;

namespace Rep.Storage.Collections;

public readonly record struct CallMade(LocalDate Made, CallKind Kind, string By, string Outcome);

public static class LetterQueries
{
    internal static Sql ReferralLines(Sql where) =>
        $"""
            SELECT r.id, r.account, r.date, r.kind, r.amount, r.owed, c.name, c.phone, p.street, p.city, p.zip
            FROM agency_referrals r
            JOIN customers c ON c.account = r.account
            LEFT JOIN service_points p ON p.esiid = (SELECT max(esiid) FROM services s WHERE s.account = r.account)
            WHERE ({where}) AND {CustomerQueries.MayBeShared($"r.account", Customers.ThirdParty.CollectionAgency)}
            ORDER BY r.date, r.id
            """;

    public static Task<bool> HasUnfiledReferrals(this Reader reader) =>
        reader.First<bool>(
            $"""
            SELECT TRUE
            FROM agency_referrals r
            WHERE file IS NULL AND {CustomerQueries.MayBeShared($"r.account", ThirdParty.CollectionAgency)} LIMIT 1
            """
        );

    public static Task<List<ExportedReferral>> ReferralsForFile(this Reader reader, string name) =>
        reader.Query<ExportedReferral>(LetterQueries.ReferralLines($"r.file IS NULL OR r.file = {name}"));

    public static Task<int> MarkReferralsFiled(this Writer writer, string name, IEnumerable<string> ids) =>
        writer.Execute($"UPDATE agency_referrals SET file = {name} WHERE id {Sql.In(ids)}");

    public static Task<string?> AccountOfCall(this Reader reader, string id) =>
        reader.First<string>($"SELECT account FROM calls WHERE id = {id}");

    public static Task<int> RecordCall(this Writer writer, LocalDate today, string caller, string outcome, string id) =>
        writer.Execute(
            $"UPDATE calls SET made = {today}, made_by = {caller}, outcome = {outcome} WHERE id = {id} AND made IS NULL"
        );

    public static Task<LetterRow?> LetterOf(this Reader reader, string id) =>
        reader.First<LetterRow>($"SELECT * FROM letters WHERE id = {id}");

    public static Task<List<LetterRow>> StandingLetters(this Reader reader, IEnumerable<string> ids) =>
        reader.Query<LetterRow>($"SELECT * FROM letters WHERE id {Sql.In(ids)} AND withdrawn IS NULL");

    public static Task<List<(string Id, AccountNumber Account)>> UndialledCalls(this Reader reader) =>
        reader.Query<(string Id, AccountNumber Account)>(
            $"SELECT id, account FROM calls WHERE withdrawn IS NULL AND made IS NULL AND NOT dialled ORDER BY date, id"
        );

    public static Task<int> MarkDialled(this Writer writer, string id) =>
        writer.Execute(
            $"UPDATE calls SET dialled = TRUE WHERE id = {id} AND withdrawn IS NULL AND made IS NULL AND NOT dialled"
        );

    public static Task<int> RecordRecordedCall(this Writer writer, LocalDate today, string id) =>
        writer.Execute(
            $"""
            UPDATE calls
            SET made = {today}, made_by = 'Twilio', outcome = 'A recorded call was placed'
            WHERE id = {id} AND made IS NULL
            """
        );

    public static Task<int> MarkNotDialled(this Writer writer, string id) =>
        writer.Execute($"UPDATE calls SET dialled = FALSE WHERE id = {id}");

    public static Task<List<string>> LetterIdsOf(this Reader reader, AccountNumber account) =>
        reader.Query<string>($"SELECT id FROM letters WHERE account = {account}");

    public static Task<List<LetterRow>> StandingLettersOf(this Reader reader, AccountNumber account) =>
        reader.Query<LetterRow>($"SELECT * FROM letters WHERE account = {account} AND withdrawn IS NULL");

    public static Task<List<CallMade>> CallsMadeTo(this Reader reader, AccountNumber account) =>
        reader.Query<CallMade>(
            $"SELECT made, kind, made_by, outcome FROM calls WHERE account = {account} AND made IS NOT NULL"
        );

    public static Task<List<AgencyReferral>> ReferralsOf(this Reader reader, AccountNumber account) =>
        reader.Query<AgencyReferral>($"SELECT * FROM agency_referrals WHERE account = {account}");

    public static IAsyncEnumerable<ExportedReferral> ExportedReferrals(this Reader reader) =>
        reader.Stream<ExportedReferral>(ReferralLines($"TRUE"));
}

using Rep.Domain.Market;

namespace Rep.Storage.Market;

public static class ServicePointQueries
{
    public static Task<List<string>> CountiesServed(this Reader reader) =>
        reader.Query<string>($"SELECT DISTINCT county FROM service_points WHERE county IS NOT NULL");

    public static Task<PointRow?> ServicePointOf(this Reader reader, EsiId esiid) =>
        reader.First<PointRow>($"SELECT * FROM service_points WHERE esiid = {esiid}");

    public static Task<List<(string Duns, RetailMarket Market)>> MarketsOfUtilities(this Reader reader) =>
        reader.Query<(string Duns, RetailMarket Market)>(
            $"""
            SELECT utility, p.market
            FROM (SELECT utility, min(esiid) AS esiid FROM utility_accounts GROUP BY utility) AS one
            JOIN service_points p ON p.esiid = one.esiid
            """
        );

    public static Task<bool> HasUtilityAccounts(this Reader reader) =>
        reader.First<bool>($"SELECT EXISTS (SELECT 1 FROM utility_accounts)");

    public static Task<List<UtilityAccountRow>> UtilityAccountsLike(
        this Reader reader,
        IEnumerable<string> digitss,
        IEnumerable<string> esiids
    ) =>
        reader.Query<UtilityAccountRow>(
            $"""
            SELECT * FROM utility_accounts WHERE digits {Sql.In(digitss)}
            UNION SELECT * FROM utility_accounts WHERE esiid {Sql.In(esiids)}
            """
        );

    public static Task<List<string>> KnownPointKeys(this Reader reader, IEnumerable<string> numbers) =>
        reader.Query<string>($"SELECT key FROM states WHERE kind = {ServicePoint.Kind} AND key {Sql.In(numbers)}");

    public static Task<List<(string Esiid, string Tdsp)>> TdspsOf(this Reader reader, IEnumerable<string> differing) =>
        reader.Query<(string Esiid, string Tdsp)>(
            $"SELECT esiid, tdsp FROM service_points WHERE esiid {Sql.In(differing)}"
        );

    public static Task<List<UtilityAccountRow>> CurrentUtilityAccounts(this Reader reader) =>
        reader.Query<UtilityAccountRow>($"SELECT * FROM utility_accounts WHERE NOT former");

    public static Task<List<(EsiId? Esiid, string Tdsp)>> TdspsOfItems(
        this Reader reader,
        IEnumerable<string> points
    ) =>
        reader.Query<(EsiId? Esiid, string Tdsp)>(
            $"SELECT esiid, tdsp FROM service_points WHERE esiid {Sql.In(points)}"
        );

    public static Task<List<(string Duns, bool HasAccounts)>> UtilitiesServed(this Reader reader) =>
        reader.Query<(string Duns, bool HasAccounts)>(
            $"""
            SELECT DISTINCT tdsp, EXISTS (SELECT 1 FROM utility_accounts u WHERE u.esiid = p.esiid)
            FROM service_points p
            WHERE tdsp <> ''
            ORDER BY 1
            """
        );

    public static Task<List<string>> CountiesOfEsiIds(this Reader reader) =>
        reader.Query<string>(
            $"""
            SELECT DISTINCT coalesce(county, '(none given)') FROM service_points p
            WHERE tdsp <> '' AND NOT EXISTS (SELECT 1 FROM utility_accounts u WHERE u.esiid = p.esiid)
            """
        );

    public static Task<List<(string Duns, Commodity Commodity)>> UtilityCommodities(this Reader reader) =>
        reader.Query<(string Duns, Commodity Commodity)>($"SELECT DISTINCT utility, commodity FROM utility_accounts");

    public static Task<List<(string Other, string? Note, bool IsOurs)>> CrossedMetersOf(
        this Reader reader,
        EsiId esiid
    ) =>
        reader.Query<(string Other, string? Note, bool IsOurs)>(
            $"""
            SELECT other, note, EXISTS (SELECT 1 FROM service_points WHERE esiid = other)
            FROM crossed_meters
            WHERE esiid = {esiid}
            ORDER BY other
            """
        );
}

namespace Rep.Storage.Customers;

public static class SignUpQueries
{
    public static Task<int> RecordSignUpCredit(this Writer writer, string credit, AccountNumber account) =>
        writer.Execute($"UPDATE sign_ups SET credit = {credit} WHERE account = {account} AND opens");

    public static Task<List<Location>> LocationsOnStreets(
        this Reader reader,
        IEnumerable<string> streetKeys,
        string? zip,
        int limit
    ) =>
        reader.Query<Location>(
            $"""
            SELECT *
            FROM locations
            WHERE street_key {Sql.In(streetKeys)} {(zip is null ? Sql.Empty : (Sql)$"AND zip = {zip}")} LIMIT {limit}
            """
        );

    public static Task<Location?> LocationOf(this Reader reader, EsiId esiid) =>
        reader.First<Location>($"SELECT * FROM locations WHERE esiid = {esiid}");

    public static Task<int> DropStreetIndex(this Writer writer) => writer.Execute($"DROP INDEX locations_street");

    public static Task<List<Location>> LocationsOf(this Reader reader, IEnumerable<string> esiids) =>
        reader.Query<Location>($"SELECT * FROM locations WHERE esiid {Sql.In(esiids)}");

    public static Task<int> CreateStreetIndex(this Writer writer) =>
        writer.Execute($"CREATE INDEX locations_street ON locations (street_key, zip)");

    public static Task<int> ForgetSignUp(this Writer writer, string request) =>
        writer.Execute($"DELETE FROM sign_ups WHERE request = {request}");

    public static Task<SignUpRow?> SignUpOf(this Reader reader, string request) =>
        reader.First<SignUpRow>($"SELECT * FROM sign_ups WHERE request = {request}");

    public static Task<bool> IsAccountNumberTaken(this Reader reader, AccountNumber account) =>
        reader.First<bool>(
            $"""
            SELECT TRUE FROM customers WHERE account = {account}
            UNION ALL
            SELECT TRUE FROM sign_ups WHERE account = {account} AND opens
            """
        );

    public static Task<bool> HasScoredSignUps(this Reader reader) =>
        reader.First<bool>($"""SELECT EXISTS (SELECT 1 FROM sign_ups WHERE credit LIKE '%"score":%')""");

    public static Task<List<SignUpRow>> SignUpsOf(this Reader reader, AccountNumber account) =>
        reader.Query<SignUpRow>($"SELECT * FROM sign_ups WHERE account = {account} ORDER BY at LIMIT 20");
}

namespace Rep.Storage.TakingOver;

public static class CarriedQueries
{
    public static Task<List<LoadedService>> LoadedServicesOf(this Reader reader, IEnumerable<string> accounts) =>
        reader.Query<LoadedService>($"SELECT * FROM loaded_services WHERE account {Sql.In(accounts)}");

    public static Task<List<CarriedRow>> CarriedOfKind(this Reader reader, IEnumerable<string> accounts, string name) =>
        reader.Query<CarriedRow>($"SELECT * FROM carried WHERE account {Sql.In(accounts)} AND kind = {name}");

    public static Task<List<CarriedRow>> CarriedOfEitherKind(
        this Reader reader,
        IEnumerable<string> accounts,
        string kind,
        string otherKind
    ) =>
        reader.Query<CarriedRow>(
            $"SELECT * FROM carried WHERE account {Sql.In(accounts)} AND kind IN ({kind}, {otherKind})"
        );
}

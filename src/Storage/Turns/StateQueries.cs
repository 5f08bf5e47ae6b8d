using Rep.Domain.Market;
using Rep.Domain.Payments;

namespace Rep.Storage;

public static class StateQueries
{
    public static Task<List<StateRow>> StatesAfter(this Reader reader, string after, string kind) =>
        reader.Query<StateRow>($"SELECT * FROM states WHERE key > {after} AND kind = {kind} ORDER BY key LIMIT 500");

    public static Task<List<StateRow>> StatesOfPoints(this Reader reader, IEnumerable<string> esiids) =>
        reader.Query<StateRow>($"SELECT * FROM states WHERE key {Sql.In(esiids)} AND kind = {ServicePoint.Kind}");

    public static Task<List<StateRow>> StatesOfPayments(this Reader reader, IEnumerable<string> keys) =>
        reader.Query<StateRow>($"SELECT * FROM states WHERE key {Sql.In(keys)} AND kind = {Payment.Kind} ORDER BY key");

    public static Task<StateRow?> StateOfPoint(this Reader reader, EsiId esiid) =>
        reader.First<StateRow>($"SELECT * FROM states WHERE key = {esiid} AND kind = {ServicePoint.Kind}");
}

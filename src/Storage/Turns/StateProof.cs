using Rep.Domain.Collections;
using Rep.Domain.Commissions;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;

namespace Rep.Storage;

/// <summary>
/// Ties every grain's state to the rows that show it.
/// A state and its rows are written in one commit, so they never differ.
/// </summary>
internal static class StateProof
{
    public const string Claim = "Every state is in its rows";

    private const int PageSize = 2000;

    public static async IAsyncEnumerable<List<StateRow>> AllStates(Reader reader)
    {
        var key = "";
        var kind = "";
        while (
            await reader.Query<StateRow>(
                $"SELECT * FROM states WHERE (key, kind) > ({key}, {kind}) ORDER BY key, kind LIMIT {PageSize}"
            )
                is [.., var last] page
        )
        {
            (key, kind) = (last.Key, last.Kind);
            yield return page;
        }
    }

    /// <param name="keys">A query for them.</param>
    public static async IAsyncEnumerable<List<StateRow>> StatesOf(Reader reader, Sql keys)
    {
        foreach (var page in (await reader.Query<string>(keys)).Chunk(PageSize))
            yield return await reader.Query<StateRow>($"SELECT * FROM states WHERE key {Sql.In(page)}");
    }

    public static async IAsyncEnumerable<string> Faults(Reader reader, IAsyncEnumerable<List<StateRow>> pages)
    {
        await foreach (var page in pages)
        {
            var expected = new List<(Recipient Owner, Row Row)>();
            var unreadable = new List<string>();
            foreach (var state in page)
            {
                try
                {
                    expected.AddRange(RowsOf(state).Select(row => (state.Owner, row)));
                }
                catch (System.Text.Json.JsonException)
                {
                    unreadable.Add($"{state.Owner} cannot be read");
                }
            }

            foreach (var fault in unreadable)
                yield return fault;
            foreach (var table in expected.GroupBy(each => each.Row.GetType()))
            {
                foreach (var owner in await NotStored(reader, table.Key, [.. table]))
                    yield return $"{owner} differs from its row in {Shape.Of(table.Key).Table}";
            }
        }
    }

    private static async Task<IEnumerable<Recipient>> NotStored(
        Reader reader,
        Type type,
        List<(Recipient Owner, Row Row)> expected
    )
    {
        // Orders and utility accounts are found by their point, which is not the first column of every key.
        var column =
            type == typeof(UtilityAccountRow)
                ? nameof(UtilityAccountRow.Esiid)
                : type.GetConstructors()[0].GetParameters()[0].Name!;
        var property = type.GetProperty(column)!;
        var keys = expected.Select(each => property.GetValue(each.Row)!.ToString()).Distinct();
        var stored = (await reader.History(new Lookup(type, column, string.Join('\n', keys))))
            .Select(Cells)
            .ToHashSet();
        return expected.Where(each => !stored.Contains(Cells(each.Row))).Select(each => each.Owner).Distinct();
    }

    private static string Cells(Row row) => System.Text.Encoding.Latin1.GetString(FlatRow.Of(row)[0].Bytes.Span);

    private static IEnumerable<Row> RowsOf(StateRow state)
    {
        if (state.Kind == Customer.Kind)
            return RowsOf(state.Read<Customer>(), customer =>
                [.. customer.Debts.Select(debt => DebtRow.Of(customer.Account, debt)), .. Protections(customer)]
            );
        if (state.Kind == ServicePoint.Kind)
            return RowsOf(state.Read<ServicePoint>(), point =>
                point.Orders.Select(order => OrderRow.Of(point.Id, order))
            );
        if (state.Kind == Payment.Kind)
            return RowsOf(state.Read<Payment>(), _ => []);
        if (state.Kind == Agent.Kind)
            return RowsOf(state.Read<Agent>(), _ => []);

        // A turn writes only the rows that it changes, so a partner who has only been heard from has none.
        return RowsOf(state.Read<Partner>(), _ => []).Except(Partner.Blank(state.Key).Listed());
    }

    private static IEnumerable<Row> RowsOf<TState>(StoredState<TState> stored, Func<TState, IEnumerable<Row>> history)
        where TState : IState<TState> =>
        [
            .. stored.State.Listed(),
            .. history(stored.State),
            .. stored.Holds.Select(hold => new HeldRow(hold.Id, Held: true)),
        ];

    private static IEnumerable<Row> Protections(Customer customer) =>
        customer.Protections.Select(each => new ProtectionRow(
            customer.Account,
            each.Kind,
            each.From,
            each.To,
            each.Reason
        ));

    [Table("work_items")]
    private sealed record HeldRow(string Id, bool Held) : Row;
}

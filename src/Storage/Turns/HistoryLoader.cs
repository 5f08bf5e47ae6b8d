using System.Globalization;
using Rep.Domain.Turns;

namespace Rep.Storage;

/// <summary>Loads the history rows that grains ask for, with one query for all who ask about the same column.</summary>
public sealed class HistoryLoader(Database database) : Batcher<Lookup, Row[]>(limit: 200, lanes: 2)
{
    public Task<Row[]> Load(Lookup lookup) => Enqueue(lookup);

    protected override async Task Serve(Call[] calls)
    {
        await using var moment = await database.KeySnapshot();
        foreach (var alike in calls.GroupBy(call => (call.Ask.RowType, call.Ask.Column)))
        {
            try
            {
                await AnswerTogether([.. alike], moment);
            }
            catch (Exception error) when (error is System.Text.Json.JsonException or Refusal)
            {
                // A row that cannot be read must hold up only the grain that it belongs to.
                foreach (var call in alike)
                    await AnswerAlone(call, moment);
            }
        }
    }

    private static async Task AnswerTogether(Call[] calls, Reader moment)
    {
        var (type, column, _) = calls[0].Ask;
        var asked = Array.ConvertAll(calls, call => call.Ask.Values.Split('\n'));
        var rows = await moment.History(type, column, asked.SelectMany(values => values).Distinct());
        var property = type.GetProperty(column)!;

        // A look-up names its values as they are stored.
        var asStored = Cells.For(property.PropertyType).ToParameter;
        var byValue = rows.ToLookup(row =>
            Convert.ToString(asStored(property.GetValue(row)!), CultureInfo.InvariantCulture)
        );
        foreach (var (call, values) in calls.Zip(asked))
            call.SetResult([.. values.SelectMany(value => byValue[value])]);
    }

    private static async Task AnswerAlone(Call call, Reader moment)
    {
        var rows = moment.History(call.Ask);
        await ((Task)rows).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        call.SetFromTask(rows);
    }
}

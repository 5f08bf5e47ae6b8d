using NodaTime.Text;
using Rep.Domain.Reconciliation;
using Rep.Formats.Tables;

namespace Rep.Operations.Reconciliation;

/// <summary>MarkeTrak's bulk-insert CSV, in the columns that the settings name.</summary>
internal sealed class BulkInsert
{
    private static readonly LocalDate HighDate = new(2037, 12, 31);
    private static readonly LocalDateTimePattern Time = LocalDateTimePattern.CreateWithInvariantCulture(
        "MM/dd/yyyy HH:mm:ss"
    );

    private static readonly Dictionary<string, Func<Variance, string?>> Fields = new(StringComparer.OrdinalIgnoreCase)
    {
        [""] = _ => null,
        ["subtype"] = v => v.Subtype.Title(),
        ["assignee"] = v => v.Tdsp,
        ["esiid"] = v => v.Esiid,
        ["addTime"] = v =>
            v.ErcotAdded is { } added
                ? Time.Format(LocalDateTimePattern.GeneralIso.Parse(added).Value)
                : Starts(v.Tracking!.Steps[^1].On),
        ["startTime"] = v => Starts((v.Ercot ?? v.Asked).First),
        ["stopTime"] = v => (v.Ercot ?? v.Asked).Last is { } last ? Time.Format(last.At(new(23, 59, 59))) : null,
        ["newStartTime"] = v =>
            v.Subtype is Subtype.Theirs or Subtype.StopTime or Subtype.UsageTheirs ? null : Starts(v.Start),

        // MarkeTrak moves an entered stop back a day.
        ["newStopTime"] = v =>
            v.Subtype is Subtype.Theirs or Subtype.StartTime or Subtype.OursActive or Subtype.UsageTheirs
                ? null
                : Starts(v.Stop?.PlusDays(1) ?? HighDate),
        ["comments"] = v => v.Tracking?.Tried,
        ["id"] = v => v.Id,
    };

    private readonly List<(string Header, Func<Variance, string?> Field)> columns = [];

    public BulkInsert(ReconciliationSettings settings)
    {
        foreach (
            var parts in settings.MarkeTrakColumns.Select(column =>
                column.Split('=', 2, StringSplitOptions.TrimEntries)
            )
        )
        {
            columns.Add(
                (
                    parts[0],
                    Fields.GetValueOrDefault(parts.ElementAtOrDefault(1) ?? "")
                        ?? throw new Refusal(
                            $"The setting markeTrakColumns names the field '{parts[1]}'. The fields are {string.Join(", ", Fields.Keys.Skip(1))}."
                        )
                )
            );
        }
    }

    public void Write(IEnumerable<Variance> variances, Stream output) =>
        TableWriter.Write(
            output,
            TableFormat.Csv,
            columns.ConvertAll(c => c.Header),
            variances.Select(v => columns.ConvertAll(c => (object?)c.Field(v)))
        );

    private static string Starts(LocalDate day) => Time.Format(day.AtMidnight());
}

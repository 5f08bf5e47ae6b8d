using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Rep.Formats.Tables;
using Rep.Formats.Wholesale;

namespace Rep.Formats.Usage;

/// <summary>A reply of Smart Meter Texas's service for quarter-hour reads, or an array of replies.</summary>
public sealed class SmartMeterJson(InputFile file, Action<InputFault> refuse, Action<string> note)
{
    private const int MostBytes = 200 << 20;

    /// <summary>
    /// After 02:00 come four slots for the hour that autumn repeats, and then the hour that spring skips.
    /// </summary>
    private const int ClockChange = 8;

    private const int Hour = 4;

    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true, MaxDepth = 16 };

    private byte[] json = [];
    private (int Offset, int Line) counted = (0, 1);

    public static bool Recognises(string head) =>
        head.AsSpan().TrimStart() is ['{' or '[', ..]
        && (Has(head, "energyData") || (Has(head, "errorCode") && Has(head, "errorMessage")));

    /// <exception cref="InputFault">It is not JSON, or is too large.</exception>
    public IEnumerable<MeteredDay> Days()
    {
        using var document = Parse();
        var root = document.RootElement;
        foreach (var outer in root.ValueKind == JsonValueKind.Array ? [.. root.EnumerateArray()] : new[] { root })
        {
            var reply = Field(outer, "data") ?? outer;
            if (
                Field(reply, "energyData") is not { ValueKind: JsonValueKind.Array } items
                || items.GetArrayLength() == 0
            )
            {
                var message = Field(reply, "errorMessage")?.ToString();
                note($"Smart Meter Texas has no data yet{(message is null ? "" : $": {PlainText.Quote(message)}")}.");
                continue;
            }

            var esiId = Field(reply, "esiid")?.ToString() ?? "";
            foreach (var item in items.EnumerateArray())
            {
                if (TryRead(esiId, item) is { } day)
                    yield return day;
            }
        }
    }

    private static bool Has(string head, string field) =>
        head.Contains($"\"{field}\"", StringComparison.OrdinalIgnoreCase);

    private static JsonElement? Field(JsonElement parent, string name) =>
        parent.ValueKind != JsonValueKind.Object
            ? null
            : parent
                .EnumerateObject()
                .Where(field => field.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                .Select(JsonElement? (field) => field.Value)
                .FirstOrDefault(value => value?.ValueKind != JsonValueKind.Null);

    private static string Text(JsonElement item, string name) =>
        Field(item, name)?.ToString() ?? throw new FormatException($"The day has no {name}.");

    private static MeteredDay Read(string esiId, JsonElement item, int line)
    {
        var day = MeteredDay.Checked(DateText.Date(Text(item, "DT"), DateOrder.MonthFirst));
        var slots = Text(item, "RD").Split(',', StringSplitOptions.TrimEntries);
        var whole = CentralTime.QuarterHoursIn(day);
        var reads = Array.ConvertAll(WithoutUnusedSlots(slots, whole), slot =>
            slot == "" ? default((long, bool)?) : Quarter(slot)
        );
        if (reads.Length != whole || reads.Contains(null))
            throw new FormatException(MeteredDay.NotWhole(esiId, day, reads.Count(read => read is not null), whole));

        return new(esiId, day, [.. reads.Select(read => read!.Value.Item1)], line)
        {
            Exported = PlainText.Choice(Text(item, "RT"), ["C", "G"]) == "G",
            Estimated = [.. reads.Select(read => read!.Value.Item2)],
            Revised = Field(item, "RevTS")?.ToString() is { Length: > 0 } revised
                ? DateText.DateAndTime(revised, () => DateOrder.MonthFirst)
                : null,
        };
    }

    /// <summary>An hour that the day does not have is empty. In spring it may also be given as zeros.</summary>
    private static string[] WithoutUnusedSlots(string[] slots, int whole)
    {
        var unused = slots.Length - whole;
        if (unused is not (Hour or 2 * Hour))
            return slots;

        var isSpring = whole == 92;
        var hours = slots[ClockChange..(ClockChange + unused)];
        return Array.TrueForAll(hours, slot => slot == "" || (isSpring && Quarter(slot).MicroKwh == 0))
            ? [.. slots[..ClockChange], .. slots[(ClockChange + unused)..]]
            : slots;
    }

    /// <summary>The hyphen of <c>.198-A</c> is no minus.</summary>
    private static (long MicroKwh, bool IsEstimate) Quarter(string slot) =>
        slot.ToUpperInvariant() is [.. var kwh, '-', ('A' or 'E') and var status]
            ? (MeteredDay.InMicroKwh(NumberText.Number(kwh, DecimalMark.Point)), status == 'E')
            : throw new FormatException($"{PlainText.Quote(slot)} is not kWh and a status, such as .198-A.");

    private MeteredDay? TryRead(string esiId, JsonElement item)
    {
        var line = LineOf(item);
        try
        {
            return Read(PlainText.EsiId(esiId), item, line);
        }
        catch (FormatException fault)
        {
            refuse(new(file.Name, line, null, fault.Message));
            return null;
        }
    }

    /// <summary>Items are asked about in the file's order.</summary>
    private int LineOf(JsonElement item)
    {
        json.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(item), out var offset);
        counted = (offset, counted.Line + json.AsSpan(counted.Offset..offset).Count((byte)'\n'));
        return counted.Line;
    }

    private JsonDocument Parse()
    {
        file.RefusePast(MostBytes);
        using var text = file.OpenText();
        json = Encoding.UTF8.GetBytes(text.ReadToEnd());
        try
        {
            return JsonDocument.Parse(json, Lenient);
        }
        catch (JsonException error)
        {
            var cause = $"It is cut short, or is not JSON: {error.Message.Split(" LineNumber:")[0]}";
            throw new InputFault(file.Name, (int?)error.LineNumber + 1, null, cause);
        }
    }
}

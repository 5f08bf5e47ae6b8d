using System.Globalization;
using Rep.Formats.Tables;

namespace Rep.Formats.Payments;

/// <summary>
/// The fields of one BAI2 record and the 88 records that continue it, taken in order. A field past the end is empty.
/// </summary>
internal sealed class Bai2Fields
{
    private readonly Queue<string> parts = new();
    private string? part;

    public Bai2Fields(BankRecord record, BankRecords records)
    {
        Record = record;
        for (var next = record; next is not null; next = records.TakeIf("88,"))
            parts.Enqueue(next.Content[3..] is [.. var fields, '/'] ? fields : next.Content[3..]);
    }

    public BankRecord Record { get; }

    public bool AreLeft => part is not null || parts.Count > 0;

    /// <summary>
    /// Passes over a defaulted field that ends a record, where the next record starts a new group of fields.
    /// </summary>
    public void SkipDefaultedEnd() => part = part?.Trim() == "" ? null : part;

    /// <summary>
    /// Whether the record has ended, and the one that continues it starts with a type code and an amount.
    /// </summary>
    public bool IsAtNewSummary =>
        part is null && parts.TryPeek(out var next) && next.Split(',') is [{ Length: 3 }, { Length: > 1 }, ..];

    public string Next()
    {
        if (part is null && !parts.TryDequeue(out part))
            return "";
        var split = part.Split(',', 2);
        part = split.ElementAtOrDefault(1);
        return split[0].Trim();
    }

    public long? OptionalNumber(string field) =>
        Next() is not { Length: > 0 } text ? null
        : long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number) ? number
        : throw Record.Fault($"The {field} {PlainText.Quote(text)} is not a whole number.");

    public long Number(string field) => OptionalNumber(field) ?? throw Record.Fault($"The {field} is missing.");

    public int? OptionalType() =>
        OptionalNumber("type code") switch
        {
            null => null,
            >= 0 and <= 999 and var type => (int)type,
            _ => throw Record.Fault("A type code has three digits."),
        };

    /// <summary>Passes over a funds type and the fields that it brings, which say when the money can be used.</summary>
    public void SkipFundsType()
    {
        var count = Next().ToUpperInvariant() switch
        {
            "" or "0" or "1" or "2" or "Z" => 0,
            "V" => 2,
            "S" => 3,
            "D" => 2m * Number("count of distributions"),
            var other => throw Record.Fault($"{PlainText.Quote(other)} is not a funds type."),
        };
        for (; count > 0 && AreLeft; count--)
            Next();
    }

    /// <summary>Text runs to the end of the record, commas and all.</summary>
    public string Rest() => string.Join(' ', parts.Prepend(part).Select(text => text?.Trim())).Trim();
}

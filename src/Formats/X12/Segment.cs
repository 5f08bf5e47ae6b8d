using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Rep.Formats.Tables;

namespace Rep.Formats.X12;

/// <summary>
/// One segment, read in place from its transaction's bytes. Element 0 is its id; an absent element is empty.
/// </summary>
public readonly struct Segment(byte[] bytes, int start, int length, byte separator, int position)
{
    private const int MostDigits = 15;

    // Ids and codes repeat millions of times in a file, so each is made once. A race only makes one twice.
    private static readonly string?[] Codes = new string?[4096];

    /// <summary>Its place in the transaction, where ST is 1.</summary>
    public int Position => position;

    public string Id => this[0];

    public ReadOnlySpan<byte> Bytes => bytes.AsSpan(start, length);

    public string this[int element] => Text(Raw(element));

    public bool Is(string id, string qualifier) => Id == id && this[1] == qualifier;

    /// <summary>The id and every element, exactly as sent.</summary>
    public string[] Elements()
    {
        var all = Bytes;
        var elements = new string[all.Count(separator) + 1];
        var next = 0;
        foreach (var range in all.Split(separator))
            elements[next++] = Text(all[range]);
        return elements;
    }

    public string? Optional(int element) => Raw(element) is { IsEmpty: false } raw ? Text(raw) : null;

    public string Required(int element, string what) => Optional(element) ?? throw Missing(element, what);

    public decimal? OptionalNumber(int element)
    {
        var raw = Raw(element);
        if (raw.IsEmpty)
            return null;
        if (
            !decimal.TryParse(
                raw,
                NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out var number
            )
        )
            throw Bad(FaultKind.BadCharacter, element, "is not a number");
        return Math.Abs(number) < 1e15m
            ? number
            : throw Bad(FaultKind.TooLong, element, $"has more than {MostDigits} digits");
    }

    public decimal Number(int element, string what) => OptionalNumber(element) ?? throw Missing(element, what);

    /// <summary>Dollars, from an element that holds cents with no point.</summary>
    public decimal Cents(int element, string what) =>
        Raw(element).Contains((byte)'.')
            ? throw Bad(FaultKind.BadCharacter, element, "must be whole cents, with no point")
            : Number(element, what) * 0.01m;

    public LocalDate? OptionalDate(int element) =>
        Raw(element).IsEmpty
            ? null
            : DateIfValid(element) ?? throw Bad(FaultKind.BadDate, element, "is not a date as CCYYMMDD");

    public LocalDate Date(int element, string what) => OptionalDate(element) ?? throw Missing(element, what);

    public LocalDate? DateIfValid(int element)
    {
        var raw = Raw(element);
        if (raw.Length != 8 || !int.TryParse(raw, NumberStyles.None, CultureInfo.InvariantCulture, out var digits))
            return null;
        var year = digits / 10000;
        var month = digits / 100 % 100;
        var day = digits % 100;
        return
            year is >= 1900 and < 3000
            && month is >= 1 and <= 12
            && day >= 1
            && day <= DateTime.DaysInMonth(year, month)
            ? new LocalDate(year, month, day)
            : null;
    }

    /// <summary>Minutes after midnight, from HHMM with or without seconds. 2400 is 1440.</summary>
    public int Minutes(int element, string what)
    {
        var raw = Raw(element);
        if (raw.IsEmpty)
            throw Missing(element, what);
        return
            raw.Length is >= 4 and <= 8
            && int.TryParse(raw[..4], NumberStyles.None, CultureInfo.InvariantCulture, out var clock)
            && clock <= 2400
            && clock % 100 < 60
            ? (clock / 100 * 60) + (clock % 100)
            : throw Bad(FaultKind.BadTime, element, "is not a time as HHMM");
    }

    public X12Exception Bad(FaultKind kind, int element, string complaint)
    {
        var value = Shorten(this[element]);
        return new(new X12Fault(kind, position, Id, element, $"\"{value}\" {complaint}", value));
    }

    public X12Exception Missing(int element, string what) =>
        new(new X12Fault(FaultKind.MissingElement, position, Id, element, $"{what} is missing"));

    public override string ToString() => string.Join('*', Elements());

    /// <summary>Enough of a value to recognise it in a message, with nothing that would drive a terminal.</summary>
    public static string Shorten(string value) => Printable(value.Length > 40 ? value[..40] + "..." : value);

    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? '?' : letter)) : text;

    private ReadOnlySpan<byte> Raw(int element)
    {
        var all = Bytes;
        var from = 0;
        for (; element > 0 && from < all.Length; from++)
        {
            if (all[from] == separator)
                element--;
        }

        var to = from;
        while (to < all.Length && all[to] != separator)
            to++;
        while (to > from && all[to - 1] == ' ')
            to--;
        while (from < to && all[from] == ' ')
            from++;
        return all[from..to];
    }

    private static string Text(ReadOnlySpan<byte> raw)
    {
        if (raw.IsEmpty)
            return "";
        if (raw.Length > 3)
            return Decode(raw);

        var hash = 0;
        foreach (var letter in raw)
            hash = (hash * 67) + letter;
        ref var slot = ref Codes[hash % Codes.Length];
        return slot is { } known && Ascii.Equals(raw, known) ? known : slot = Decode(raw);
    }

    private static string Decode(ReadOnlySpan<byte> raw) =>
        (Utf8.IsValid(raw) ? Encoding.UTF8 : TextEncodings.Windows1252).GetString(raw);
}

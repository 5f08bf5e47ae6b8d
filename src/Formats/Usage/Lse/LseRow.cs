using System.Buffers.Text;
using System.Text;
using Rep.Formats.Tables;

namespace Rep.Formats.Usage;

/// <summary>
/// One line of an LSE file, taken field by field with nothing copied. A bad field is a <see cref="FormatException"/>.
/// </summary>
internal ref struct LseRow
{
    public const int Header = 1;
    public const int Units = 2;
    public const int Timestamp = 4;
    public const int FirstOfValues = 10_000_000;

    private readonly byte separator;
    private ReadOnlySpan<byte> rest;

    public LseRow(ReadOnlySpan<byte> line, byte separator)
    {
        this.separator = separator;
        rest = line;
        var code = Next();
        code = code.StartsWith("\uFEFF"u8) ? Trimmed(code[3..]) : code;

        // A 1 alone is what is left of a row of values that is cut short.
        Code =
            Utf8Parser.TryParse(code, out int number, out var used)
            && used == code.Length
            && !(number == Header && HasEnded)
                ? number
                : null;
        IsBlank = code.IsEmpty && Trimmed(rest.Trim(separator)).Trim([separator, (byte)'"']).IsEmpty;
    }

    /// <summary>Null if the line does not start with one.</summary>
    public int? Code { get; }

    public bool IsBlank { get; }

    public bool HasEnded { get; private set; }

    public static string TextOf(ReadOnlySpan<byte> field) => Encoding.UTF8.GetString(field);

    public static string Quote(ReadOnlySpan<byte> field) =>
        PlainText.Quote(TextOf(field[..Math.Min(field.Length, 80)]));

    /// <summary>The usual spelling is read digit by digit. Any other is left to the general parser.</summary>
    public static long MicroKwh(ReadOnlySpan<byte> field)
    {
        var digits = 0L;
        var scale = MeteredDay.PerKwh;
        var isAfterPoint = false;
        foreach (var character in field)
        {
            if ((uint)(character - '0') <= 9)
            {
                digits = (digits * 10) + (character - '0');
                scale = isAfterPoint ? scale / 10 : scale;
            }
            else if (character == '.' && !isAfterPoint && field.Length > 1)
            {
                isAfterPoint = true;
            }
            else
            {
                return Unusual(field);
            }
        }

        // Twelve digits cannot overflow, and a seventh decimal leaves no scale.
        return field.Length <= 12 && scale > 0 && digits * scale <= MeteredDay.MostKwh * MeteredDay.PerKwh
            ? digits * scale
            : Unusual(field);
    }

    /// <summary>Empty once the line has ended.</summary>
    public ReadOnlySpan<byte> Next()
    {
        var line = rest;
        var length = 0;
        while (length < line.Length && line[length] != separator)
            length++;

        HasEnded = length == line.Length;
        rest = HasEnded ? [] : line[(length + 1)..];
        var field = line[..length];
        return length > 0 && (field[0] <= '"' || field[^1] <= '"') ? Trimmed(field) : field;
    }

    public void Skip(int fields)
    {
        for (var i = 0; i < fields; i++)
            Next();
    }

    /// <summary>Null if the field is empty.</summary>
    public int? Whole(string name)
    {
        var field = Next();
        if (field.IsEmpty)
            return null;
        return Utf8Parser.TryParse(field, out int number, out var used) && used == field.Length
            ? number
            : throw new FormatException($"The {name}, {Quote(field)}, is not a whole number.");
    }

    /// <summary>YYYYMMDDHHMMSS, or without its seconds.</summary>
    public LocalDateTime Time(string name)
    {
        var field = Next();
        if (
            field.Length is 12 or 14
            && Utf8Parser.TryParse(field, out long digits, out var used)
            && used == field.Length
        )
        {
            digits *= field.Length == 12 ? 100 : 1;
            var date = (int)(digits / 1_000_000);
            var time = (int)(digits % 1_000_000);
            var year = date / 10_000;
            var month = date / 100 % 100;
            var day = date % 100;
            var isDate = year > 0 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
            if (isDate && time / 10_000 < 24 && time / 100 % 100 < 60 && time % 100 < 60)
                return new(year, month, day, time / 10_000, time / 100 % 100, time % 100);
        }

        var hint = field.Contains((byte)'+') ? " A spreadsheet has rounded it. Import the file as it was sent." : "";
        throw new FormatException($"The {name}, {Quote(field)}, is not a time of the form YYYYMMDDHHMMSS.{hint}");
    }

    private static ReadOnlySpan<byte> Trimmed(ReadOnlySpan<byte> field) => field.Trim(" \t\r\""u8);

    /// <summary>A decimal comma can be here only where something else parts the fields.</summary>
    private static long Unusual(ReadOnlySpan<byte> field) =>
        MeteredDay.InMicroKwh(
            NumberText.Number(TextOf(field), field.Contains((byte)',') ? DecimalMark.Comma : DecimalMark.Point)
        );
}

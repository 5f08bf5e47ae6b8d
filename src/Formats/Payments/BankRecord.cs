using System.Globalization;
using System.Text;
using Rep.Formats.Tables;

namespace Rep.Formats.Payments;

/// <summary>
/// One line of a bank's file. Positions start at 1 and include both ends, as in banks' guides.
/// Cut trailing spaces do no harm.
/// </summary>
public sealed record BankRecord(string File, int Line, string Content)
{
    private const int MostRecords = 5_000_000;
    private const int LongestLine = 10_000;

    public char Type => Content[0];

    /// <summary>The records that are not blank. With a width, they need no line ends between them.</summary>
    public static IEnumerable<BankRecord> In(InputFile file, int width = int.MaxValue)
    {
        using var reader = file.OpenText();
        var text = new StringBuilder();
        var line = 1;
        var count = 0;
        for (var c = 0; c >= 0; )
        {
            c = reader.Read();
            if (
                c is not (-1 or '\r' or '\n' or '\u001A' or '\uFEFF')
                && text.Append(c is '\0' or '\u00A0' ? ' ' : (char)c).Length > LongestLine
            )
                throw new InputFault(file.Name, line, null, "The line is longer than 10,000 characters.");
            if (c is not (-1 or '\r' or '\n') && text.Length < width)
                continue;

            var content = text.ToString().TrimEnd();
            text.Clear();
            if (content != "")
                yield return ++count <= MostRecords
                    ? new BankRecord(file.Name, line, content)
                    : throw new InputFault(file.Name, "The file has more than 5,000,000 records.");
            if (c == '\n' || (c == '\r' && reader.Peek() != '\n') || (c != '\r' && reader.Peek() is not ('\r' or '\n')))
                line++;
        }
    }

    /// <summary>The start of a file's text, by which its format is known.</summary>
    public static string Opening(InputFile file)
    {
        using var reader = file.OpenText();
        var head = new char[400];
        return new string(head, 0, reader.ReadBlock(head)).TrimStart();
    }

    public string Text(int from, int to) =>
        from > Content.Length ? "" : Content[(from - 1)..Math.Min(to, Content.Length)].Trim();

    public string Digits(int from, int to, string field)
    {
        var digits = Text(from, to);
        return digits.Length == to - from + 1 && digits.All(char.IsAsciiDigit)
            ? digits
            : throw Fault(
                $"The {field} at positions {from} to {to} should be {to - from + 1} digits, but is {PlainText.Quote(digits)}."
            );
    }

    public long Number(int from, int to, string field) =>
        long.Parse(Digits(from, to, field), CultureInfo.InvariantCulture);

    public decimal Dollars(int from, int to, string field) => Number(from, to, field) * 0.01m;

    public LocalDate Date(int from, string field) => Date(Text(from, from + 5), field);

    public LocalDate Date(string yymmdd, string field) =>
        OptionalDate(yymmdd) ?? throw Fault($"The {field} {PlainText.Quote(yymmdd)} is not a date as YYMMDD.");

    public static LocalDate? OptionalDate(string text, string pattern = "yyMMdd") =>
        DateOnly.TryParseExact(text, pattern, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? LocalDate.FromDateOnly(date)
            : null;

    /// <summary>Banks may leave a file's time blank. It is then midnight.</summary>
    public static LocalTime Time(string hhmm) =>
        TimeOnly.TryParseExact(hhmm, "HHmm", CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? LocalTime.FromTimeOnly(time)
            : LocalTime.Midnight;

    /// <summary>Refuses the file when a control total is not what its records add up to.</summary>
    public void Prove(string total, decimal stated, decimal found)
    {
        if (stated != found)
            throw Fault(
                FormattableString.Invariant(
                    $"The control record gives the {total} as {stated}, but the records come to {found}. Ask the bank for the file again."
                )
            );
    }

    public InputFault Fault(string cause) => new(File, Line, null, cause);
}

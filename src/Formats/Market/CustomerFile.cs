using System.Text;
using System.Text.RegularExpressions;
using Rep.Formats.Tables;

namespace Rep.Formats.Market;

/// <summary>One row of a CBCI file. What is absent is empty.</summary>
public sealed record CustomerRecord(string EsiId, string Account, string FirstName, string LastName, string Company)
{
    public string Street { get; init; } = "";

    public string City { get; init; } = "";

    public string State { get; init; } = "";

    public string Zip { get; init; } = "";

    public string Phone { get; init; } = "";

    public string Email { get; init; } = "";

    public string Name => Company != "" ? Company : $"{FirstName} {LastName}".Trim();
}

/// <summary>
/// A line of a CBCI file: a customer, ERCOT's complaint about a row of ours, or why it cannot be read.
/// </summary>
/// <param name="Type">
/// DET good, IDT failed ERCOT's checks, NDT no data, ER1 an invalid value, ER2 a missing one.
/// </param>
public sealed record CustomerLine(int Line, string Type, CustomerRecord? Customer, string Text);

/// <summary>The customer billing contact information (CBCI) file.</summary>
public static partial class CustomerFile
{
    public const string Ours = "MTCRCustomerInformation";
    public const string Response = "MTCRCustomerInformationERCOTResponse";
    public const int MaxLine = 4000;

    /// <summary>A title may stand above the HDR row, and a spreadsheet may have changed its separator.</summary>
    public static bool Recognises(string head) => Header().IsMatch(head.ReplaceLineEndings("\n"));

    /// <summary>A response holds only complaints: the rows that it echoes are our own.</summary>
    public static IEnumerable<CustomerLine> Read(TextReader text)
    {
        var number = 0;
        var rows = 0;
        var isResponse = false;
        var isWhole = true;
        string? separator = null;
        while (ReadLine(text) is { } line)
        {
            number++;
            separator ??= Header().Match(line) is { Success: true } header ? header.Groups[1].Value : null;
            if (separator is null)
                continue;
            var fields = line.Length > MaxLine ? ["?"] : Fields(line, separator);
            string At(int place) => place < fields.Length ? fields[place] : "";
            var type = At(0).ToUpperInvariant();
            switch (type)
            {
                case "" when fields.All(field => field == ""):
                    break;
                case "HDR":
                    if (!isWhole)
                        yield return SumFault(
                            number,
                            "The file before this HDR row has no SUM row, so it may be cut short."
                        );
                    rows = 0;
                    isResponse = At(1).Equals(Response, StringComparison.OrdinalIgnoreCase);
                    isWhole = false;
                    break;
                case "SUM":
                    isWhole = true;
                    var declared = fields
                        .Skip(1)
                        .Sum(count => long.TryParse(count, out var n) ? Math.Clamp(n, 0, int.MaxValue) : 0);
                    if (!isResponse && declared != rows)
                        yield return SumFault(number, $"The SUM row counts {declared} rows, and the file has {rows}.");
                    break;
                case "ER1" or "ER2":
                    yield return new(number, type, null, string.Join(' ', fields.Skip(1).Where(field => field != "")));
                    break;
                case "DET" or "IDT" or "NDT":
                    rows++;
                    if (!isResponse)
                        yield return type == "NDT"
                            ? new(number, type, new(At(3), "", "", "", ""), At(4))
                            : new(number, type, RecordOf(At), "");
                    break;
                default:
                    yield return new(
                        number,
                        "?",
                        null,
                        line.Length > MaxLine
                            ? $"A line has at most {MaxLine} characters."
                            : "It starts with none of HDR, DET, IDT, NDT, ER1, ER2 and SUM."
                    );
                    break;
            }
        }

        if (!isWhole || separator is null)
            yield return SumFault(number + 1, "The file has no SUM row, so it may be cut short.");
    }

    private static CustomerLine SumFault(int line, string reason) => new(line, "SUM", null, reason);

    /// <summary>Returns how many rows it wrote.</summary>
    public static int Write(
        TextWriter text,
        string report,
        string id,
        string duns,
        IEnumerable<CustomerRecord> customers
    )
    {
        text.Write($"HDR|{report}|{id}|{duns}\r\n");
        var count = 0;
        foreach (var c in customers)
        {
            text.Write(
                $"DET|{++count}|{duns}|{c.EsiId}|{Plain(c.Account, "-")}|{Plain(c.FirstName)}|{Plain(c.LastName)}|{Plain(c.Company)}|||{Plain(c.Street)}||{Plain(c.City)}|{Plain(c.State)}"
                    + $"|{Digits(c.Zip)}|US|{Digits(c.Phone)}||||{Plain(c.Email, "@._+-'", keepCase: true)}\r\n"
            );
        }

        text.Write($"SUM|{count}|0|0\r\n");
        return count;
    }

    // Keeps only enough of a long line to show that it is too long.
    private static string? ReadLine(TextReader text)
    {
        var line = new StringBuilder();
        int c;
        while ((c = text.Read()) is not (-1 or '\r' or '\n'))
        {
            if (line.Length <= MaxLine && c is not ('\uFEFF' or '\u001A'))
                line.Append((char)c);
        }

        if (c == '\r' && text.Peek() == '\n')
            text.Read();
        return c < 0 && line.Length == 0 ? null : line.ToString();
    }

    private static CustomerRecord RecordOf(Func<int, string> at) =>
        new(at(3), at(4), at(5), at(6), at(7))
        {
            Street = $"{at(10)} {at(11)}".Trim(),
            City = at(12),
            State = at(13).ToUpperInvariant(),
            Zip = at(14),
            Phone = at(16) != "" ? at(16) : at(18),
            Email = at(20),
        };

    [GeneratedRegex(
        """^[" ]*HDR[" ]*([|,;\t])[" ]*\w*CustomerInformation""",
        RegexOptions.IgnoreCase | RegexOptions.Multiline
    )]
    private static partial Regex Header();

    // The format has no quoting, but a spreadsheet quotes a cell that holds its separator.
    private static string[] Fields(string line, string separator)
    {
        var fields = new List<string>();
        foreach (var part in line.Split(separator))
        {
            if (separator != "|" && fields is [.., ['"', ..] open] && open.Count(c => c == '"') % 2 == 1)
                fields[^1] += separator + part;
            else
                fields.Add(part);
        }

        return [.. fields.Select(field => PlainText.Usual(Unquoted(field.Trim())))];
    }

    private static string Unquoted(string field) =>
        field is ['"', .. var inner, '"']
            ? inner.Replace("\"\"", "\"", StringComparison.Ordinal).Trim()
            : field.Trim('"').Trim();

    private static string Digits(string text) => string.Concat(text.Where(char.IsAsciiDigit));

    private static string Plain(string text, string allowed = " ", bool keepCase = false) =>
        string.Concat(
            ((X12.Element)(keepCase ? text : text.ToUpperInvariant())).Text!.Where(c =>
                char.IsAsciiLetterOrDigit(c) || allowed.Contains(c, StringComparison.Ordinal)
            )
        );
}

using System.Globalization;
using System.Xml.Linq;
using Rep.Formats.Tables;

namespace Rep.Formats.Settlement;

/// <summary>An element of a statement or an invoice. Each getter refuses the file, with its line and cause.</summary>
internal sealed class SettlementXml(InputFile file, XElement element)
{
    private const int MostBytes = 50 << 20;
    private const int LongestText = 254;
    private const decimal MostDollars = 1_000_000_000_000;

    public static SettlementXml Load(InputFile file) => new(file, XmlFile.Load(file, MostBytes));

    public IEnumerable<SettlementXml> All(string name) =>
        XmlFile.Children(element, name).Select(child => new SettlementXml(file, child));

    public SettlementXml One(string name) => All(name).FirstOrDefault() ?? throw Lacks(name);

    public string? Attribute(string name) => element.Attribute(name)?.Value.Trim();

    public bool Has(string name) => !string.IsNullOrEmpty(XmlFile.Text(element, name));

    public string Text(string name) =>
        XmlFile.Text(element, name) switch
        {
            null or "" => throw Lacks(name),
            { Length: > LongestText } => throw One(name).Fault($"{name} is longer than {LongestText} characters."),
            var text => text,
        };

    public LocalDate Date(string name) =>
        Read(name, text =>
            DateText.Date(text, DateOrder.MonthFirst) is { Year: >= 2000 and < 2200 } date
                ? date
                : throw new FormatException("The year is not from 2000 to 2199.")
        );

    /// <summary>The schemas type these as floats, which may have an exponent. They are read exactly.</summary>
    public decimal Number(string name) =>
        Read(name, text =>
            decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && Math.Abs(number) < MostDollars
                ? number
                : NumberText.Number(text, DecimalMark.Point)
        );

    /// <summary>Refuses the file unless a total that it states is the sum of its parts, to the cent.</summary>
    /// <param name="parts">What was added up, in words.</param>
    /// <param name="slack">What the parts' own rounding may account for.</param>
    public void Prove(string total, decimal sum, string parts, decimal slack = 0)
    {
        var stated = Number(total);
        if (Math.Abs(stated - sum) >= 0.005m + slack)
            throw One(total)
                .Fault(
                    FormattableString.Invariant(
                        $"It does not add up: {total} is {stated:0.00}, but {parts} come to {sum:0.00}."
                    )
                );
    }

    public InputFault Fault(string cause) => new(file.Name, XmlFile.LineOf(element), null, cause);

    private InputFault Lacks(string name) => Fault($"{element.Name.LocalName} has no {name}.");

    private T Read<T>(string name, Func<string, T> parse)
    {
        try
        {
            return parse(Text(name));
        }
        catch (FormatException error)
        {
            throw One(name).Fault($"{name}: {error.Message}");
        }
    }
}

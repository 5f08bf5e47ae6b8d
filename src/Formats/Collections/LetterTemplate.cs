using System.Globalization;
using System.Text.RegularExpressions;
using Fluid;
using Rep.Formats.Languages;
using Rep.Formats.Pdf;

namespace Rep.Formats.Collections;

/// <summary>
/// A letter's wording in Liquid, which staff may edit. Its first line is the heading.
/// A fault in it is a <see cref="FormatException"/>.
/// </summary>
public sealed partial class LetterTemplate
{
    public const int MaxChars = 20_000;

    private const int MaxTags = 200;

    private static readonly FluidParser Parser = new();
    private static readonly string[] Everywhere = ["name", "account", "date", "company", "phone", "complaints"];

    private readonly LetterKind kind;
    private readonly Wording words;
    private readonly IFluidTemplate template;

    /// <summary>
    /// Checks the source, so that a mistake is found when it is saved and not on the night that the letter is due.
    /// </summary>
    public LetterTemplate(string kind, string language, string source)
    {
        (this.kind, words, Source) = (LetterKind.Named(kind), Wording.For(language), source.TrimStart('\uFEFF').Trim());
        if (Source.Length is 0 or > MaxChars || Tag().Count(Source) > MaxTags)
            throw Fault($"must have 1 to {MaxChars} characters and at most {MaxTags} tags");
        foreach (Match tag in Tag().Matches(Source))
            Check(tag);
        template = Parser.TryParse(Source, out var parsed, out var error)
            ? parsed
            : throw Fault($"cannot be read: {error}");
        if (!this.kind.IsDisconnectNotice)
            return;
        CheckNotice(Known.Except(this.kind.Optional));
        CheckNotice(Known);
    }

    public string Source { get; }

    public IEnumerable<string> Known => Everywhere.Concat(kind.Required).Concat(kind.Optional);

    /// <summary>The wording that ships with the product.</summary>
    public static LetterTemplate Standard(string kind, string language)
    {
        var file = $"Letters/{LetterKind.Named(kind).Name}.{Wording.For(language).Code}.liquid";
        using var reader = new StreamReader(typeof(LetterTemplate).Assembly.GetManifestResourceStream(file)!);
        return new(kind, language, reader.ReadToEnd());
    }

    /// <summary>
    /// A decimal value is dollars, and a date is written out in the letter's language. A value is never read as Liquid.
    /// </summary>
    public PrintedLetter Fill(
        Letterhead retailer,
        Addressee customer,
        string account,
        LocalDate date,
        IReadOnlyDictionary<string, object?> values,
        string market = Regulator.Texas
    )
    {
        if (kind.Required.FirstOrDefault(name => values.GetValueOrDefault(name) is null) is { } missing)
            throw new ArgumentException($"The {kind.Name} letter needs the value \"{missing}\".", nameof(values));

        var text = Render(
                new(values)
                {
                    ["name"] = customer.Name,
                    ["account"] = account,
                    ["date"] = date,
                    ["company"] = retailer.Name,
                    ["phone"] = retailer.Phone,
                    ["complaints"] = Regulator.Complaints(words, market),
                }
            )
            .Split('\n', 2);
        return new PrintedLetter
        {
            Retailer = retailer,
            Customer = customer,
            Account = account,
            Date = date,
            Language = words.Code,
            Heading = text[0].Trim(),
            Body = text.ElementAtOrDefault(1)?.Trim() ?? "",
            Urgent = kind.IsDisconnectNotice || kind.Name == "low-balance",
            InLargeType = kind.Name == "prepaid-disclosure",
        };
    }

    private string Render(Dictionary<string, object?> values)
    {
        var context = new TemplateContext();
        foreach (var (name, value) in values.Where(pair => pair.Value is not (null or false)))
        {
            context.SetValue(
                name,
                value switch
                {
                    decimal dollars => Wording.Dollars(dollars),
                    LocalDate day => words.LongDate(day),
                    _ => Convert.ToString(value, CultureInfo.InvariantCulture)!.ReplaceLineEndings(", "),
                }
            );
        }
        return template.Render(context).Trim();
    }

    // Only values and conditions are let through.
    // With no loop, include or filter, a letter cannot take long or read a file.
    private void Check(Match tag)
    {
        var line = Source.AsSpan(0, tag.Index).Count('\n') + 1;
        if (Allowed().Match(tag.Value) is not { Success: true } allowed)
            throw Fault(
                $"has {tag.Value.Trim()} on line {line}. A letter can use {{{{ value }}}}, and if, unless and else with one value"
            );
        if (allowed.Groups["name"] is { Success: true, Value: var name } && !Known.Contains(name))
            throw Fault($"uses \"{name}\" on line {line}. Its values are {string.Join(", ", Known)}");
    }

    // A notice that lacks these is no notice, and the disconnection after it would be unlawful (16 TAC 25.483).
    private void CheckNotice(IEnumerable<string> given)
    {
        var text = Render(given.ToDictionary(name => name, object? (name) => $"<{name}>"));
        if (
            kind.Required.Concat(["phone", "complaints"]).FirstOrDefault(name => !text.Contains($"<{name}>")) is
            { } missing
        )
            throw Fault($"must show {{{{ {missing} }}}}");
        var heading = words.Say("Disconnection Notice");
        if (!text.StartsWith(heading, StringComparison.OrdinalIgnoreCase))
            throw Fault($"must be headed \"{heading}\"");
    }

    private FormatException Fault(string cause) =>
        new($"The {(words.Spanish ? "Spanish" : "English")} {kind.Name} template {cause}.");

    [GeneratedRegex(@"\{[{%][^}\n]*\}{0,2}")]
    private static partial Regex Tag();

    [GeneratedRegex(
        @"\A(?:\{\{-? *(?<name>\w+) *-?\}\}|\{%-? *(?:(?:if|unless) +(?<name>\w+)|else|endif|endunless) *-?%\})\z"
    )]
    private static partial Regex Allowed();
}

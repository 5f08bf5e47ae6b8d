using Rep.Domain.Catalogue;
using Rep.Domain.Market;
using Rep.Formats.Market;
using Rep.Formats.X12;
using Rep.Operations.Catalogue;

namespace Rep.Operations.Market;

/// <summary>
/// The set-up's corrections to the built-in codes and field rules, which do not come from the official guides.
/// </summary>
internal sealed class MarketCodes() : ListSection<MarketCode>("marketCodes")
{
    public static Reason Explained(Reason reason, Catalog catalogue) =>
        reason.Text == ""
        && catalogue.All<MarketCode>().FirstOrDefault(code => code.Code == reason.Code && code.Meaning is not null)
            is { } known
            ? reason with
            {
                Text = known.Meaning!,
            }
            : reason;

    public static bool IsWaived(string kind, string fault, Catalog catalogue) =>
        catalogue
            .Settings<MarketSettings>()
            .WaivedFieldRules.Any(rule =>
                rule.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [var waived, var field]
                && waived.Equals(kind, StringComparison.OrdinalIgnoreCase)
                && fault.Contains($" {field}[", StringComparison.OrdinalIgnoreCase)
            );

    public static Body Corrected(Body body, string partner, Catalog catalogue)
    {
        var codes = catalogue
            .All<MarketCode>()
            .Where(code => code.SendAs is not null && (code.Partner ?? partner) == partner)
            .OrderBy(code => code.Partner is null)
            .ToList();
        string Correct(string segment) =>
            segment.Split('*') is ["REF", var qualifier, var sent, .. var rest]
            && codes.Find(code => code.Qualifier == qualifier && code.Code == sent) is { } code
                ? string.Join('*', ["REF", qualifier, code.SendAs, .. rest])
                : segment;
        return codes.Count == 0
            ? body
            : body with
            {
                Text = string.Join("~\n", body.Text.Split("~\n").Select(Correct)),
            };
    }

    protected override IEnumerable<string> Faults(MarketCode entry, Catalog catalogue)
    {
        foreach (
            var code in new[] { entry.Code, entry.SendAs, entry.Qualifier }
                .OfType<string>()
                .Where(code =>
                    code.Length is 0 or > 30 || !code.All(c => char.IsAsciiLetterUpper(c) || char.IsAsciiDigit(c))
                )
        )
            yield return $"'{code}' is not a code, which has up to 30 capitals and digits.";
        if (entry is { SendAs: not null, Qualifier: null })
            yield return "sendAs needs the qualifier of its REF segment, such as 8X.";
        if (entry is { SendAs: null, Meaning: null })
            yield return "a code needs a meaning or a sendAs.";
    }
}

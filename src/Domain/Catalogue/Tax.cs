using System.Collections.Concurrent;
using Rep.Domain.Customers;

namespace Rep.Domain.Catalogue;

/// <summary>Which return a tax is on.</summary>
public enum TaxKind
{
    Sales,
    GrossReceipts,
    Assessment,
}

/// <param name="On">Its base: <see cref="Charges"/>, and the codes of other taxes.</param>
public sealed record Tax(
    string Area,
    string Code,
    string Label,
    [property: TypedAs(Quantity.Rate)] decimal Rate,
    ImmutableArray<string> On
) : Entry, IDated
{
    public const string Charges = "charges";

    public const string State = "state";

    public TaxKind Kind { get; init; }

    /// <summary>On the sales tax return: <see cref="State"/>, or the seven digits of a local one.</summary>
    public string? Jurisdiction { get; init; }

    /// <summary>With none, every class pays it.</summary>
    public ImmutableArray<CustomerClass> Classes { get; init; } = [];

    public LocalDate? From { get; init; }

    /// <summary>The first day on which it is no longer charged. An older version does not come back.</summary>
    public LocalDate? To { get; init; }

    public override string Key => $"{Version}|{string.Join(',', Classes.Order())}".ToUpperInvariant();

    /// <summary>Taxes of one version differ only in the classes that pay them.</summary>
    public string Version => $"{Area}|{Code}|{From?.Iso()}".ToUpperInvariant();

    public bool IsOfState => State.Equals(Jurisdiction ?? Code, StringComparison.OrdinalIgnoreCase);

    public bool IsPaidBy(CustomerClass customerClass) => Classes.IsEmpty || Classes.Contains(customerClass);

    public bool HasInItsBase(string code) => On.Contains(code, StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether some class would have two rates for one code on one day.</summary>
    public bool Doubles(Tax other) =>
        Version == other.Version && Enum.GetValues<CustomerClass>().Any(each => IsPaidBy(each) && other.IsPaidBy(each));
}

public static class Taxes
{
    public static IEnumerable<Tax> TaxesOf(this Catalog catalogue, string area) =>
        catalogue.Cached(static c => c.All<Tax>().ToLookup(t => t.Area, StringComparer.OrdinalIgnoreCase))[area];

    /// <summary>The taxes in force, each after those that are in its base.</summary>
    public static IReadOnlyList<Tax> TaxesOn(
        this Catalog catalogue,
        string area,
        CustomerClass customerClass,
        LocalDate date
    )
    {
        var known = catalogue.Cached(static _ => new ConcurrentDictionary<Question, List<Tax>>());
        return known.GetOrAdd(new Question(area, customerClass, date), Answer, catalogue);
    }

    /// <summary>One of each code in force: a class's own, or else that of another class.</summary>
    public static IReadOnlyList<Tax> TaxesOfAnyClass(
        this Catalog catalogue,
        string area,
        CustomerClass first,
        LocalDate date
    )
    {
        var known = catalogue.Cached(static _ => new ConcurrentDictionary<Question, Tax[]>());
        return known.GetOrAdd(new Question(area, first, date), AnswerForAll, catalogue);
    }

    public static Tax? LatestTax(this Catalog catalogue, string area, string code) =>
        catalogue
            .TaxesOf(area)
            .Where(tax => tax.Code.Equals(code, StringComparison.OrdinalIgnoreCase))
            .MaxBy(tax => (tax.Kind != TaxKind.Sales, tax.Begins()));

    /// <summary>A kind that is given to any version holds for them all, so that earlier bills follow it.</summary>
    public static TaxKind KindOfTax(this Catalog catalogue, string area, string code) =>
        catalogue.LatestTax(area, code)?.Kind ?? TaxKind.Sales;

    /// <summary>
    /// Refuses an exemption that would exempt nothing, and gives the codes as the catalogue spells them.
    /// </summary>
    public static ImmutableArray<string> CheckedExemptions(
        this Catalog catalogue,
        string? area,
        IEnumerable<string> typed
    )
    {
        var taxes = area is null ? catalogue.All<Tax>() : catalogue.TaxesOf(area);
        var codes = taxes.Select(tax => tax.Code).Distinct(StringComparer.OrdinalIgnoreCase).ToList();
        return [.. typed.Select(CodeMeant).Distinct()];

        string CodeMeant(string text)
        {
            if (codes.Find(code => code.Equals(text, StringComparison.OrdinalIgnoreCase)) is { } meant)
                return meant;

            var place = area is null ? "the book" : $"tax area {area}";
            var choices = codes.Count == 0 ? "It has none." : $"Its codes are {string.Join(", ", codes)}.";
            throw new Refusal(
                $"'{text}' is not the code of a tax of {place}. {choices} An exemption is from all of a tax."
            );
        }
    }

    private static List<Tax> Answer(Question asked, Catalog catalogue)
    {
        var inForce = catalogue
            .TaxesOf(asked.Area)
            .Where(tax => tax.IsPaidBy(asked.Class))
            .GroupBy(tax => tax.Code, StringComparer.OrdinalIgnoreCase)
            .Select(versions => versions.InForce(asked.Date))
            .OfType<Tax>()
            .Where(tax => tax.To is null || asked.Date < tax.To);
        return InOrder([.. inForce]);
    }

    private static Tax[] AnswerForAll(Question asked, Catalog catalogue) =>
        [
            .. Enum.GetValues<CustomerClass>()
                .Prepend(asked.Class)
                .SelectMany(each => catalogue.TaxesOn(asked.Area, each, asked.Date))
                .DistinctBy(tax => tax.Code, StringComparer.OrdinalIgnoreCase),
        ];

    private static List<Tax> InOrder(List<Tax> left)
    {
        var ordered = new List<Tax>();
        while (left.Count > 0)
        {
            var next = left.Find(tax => !left.Exists(other => tax.HasInItsBase(other.Code)));
            if (next is null)
            {
                var codes = string.Join(", ", left.Select(tax => tax.Code).Distinct());
                throw new Refusal($"The taxes {codes} of {left[0].Area} are in each other's base.");
            }

            left.Remove(next);
            ordered.Add(next);
        }

        return ordered;
    }

    private readonly record struct Question(string Area, CustomerClass Class, LocalDate Date);
}

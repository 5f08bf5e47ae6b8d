using System.Collections.Concurrent;
using Rep.Domain.Customers;

namespace Rep.Domain.Catalogue;

/// <param name="On">Its base: <see cref="Charges"/>, and the codes of other taxes.</param>
internal sealed record Tax(string Area, string Code, string Label, decimal Rate, ImmutableArray<string> On) : Entry
{
    public const string Charges = "charges";

    /// <summary>With none, every class pays it.</summary>
    public ImmutableArray<CustomerClass> Classes { get; init; } = [];

    public LocalDate? From { get; init; }

    public override string Key => $"{Area}|{Code}|{From?.Iso()}|{string.Join(',', Classes.Order())}".ToUpperInvariant();
}

internal static class Taxes
{
    public static IEnumerable<Tax> TaxesOf(this Catalog catalogue, string area) =>
        catalogue.Part(static c => c.All<Tax>().ToLookup(t => t.Area, StringComparer.OrdinalIgnoreCase))[area];

    /// <summary>The taxes in force, each after those that are in its base.</summary>
    public static IReadOnlyList<Tax> TaxesOn(this Catalog catalogue, string area, CustomerClass customerClass, LocalDate date) => catalogue
        .Part(static _ => new ConcurrentDictionary<(string Area, CustomerClass Class, LocalDate Date), List<Tax>>())
        .GetOrAdd((area, customerClass, date), static (asked, catalogue) => InOrder(catalogue.TaxesOf(asked.Area)
            .Where(t => !(t.From > asked.Date) && (t.Classes.IsEmpty || t.Classes.Contains(asked.Class)))
            .GroupBy(t => t.Code, StringComparer.OrdinalIgnoreCase).Select(versions => versions.Last())), catalogue);

    private static List<Tax> InOrder(IEnumerable<Tax> taxes)
    {
        var (left, ordered) = (taxes.ToList(), new List<Tax>());
        while (left.Count > 0)
        {
            var next = left.Find(t => !left.Exists(other => t.On.Contains(other.Code, StringComparer.OrdinalIgnoreCase)))
                ?? throw new Refusal($"The taxes {string.Join(", ", left.Select(t => t.Code).Distinct())} of {left[0].Area} are in each other's base.");
            left.Remove(next);
            ordered.Add(next);
        }

        return ordered;
    }
}

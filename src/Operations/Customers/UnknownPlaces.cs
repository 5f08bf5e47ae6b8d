using Rep.Domain.Catalogue;
using Rep.Domain.Market;

namespace Rep.Operations.Customers;

/// <summary>The tax areas and counties of an accounts file that the book does not know. They refuse no row.</summary>
internal sealed class UnknownPlaces(Catalog catalogue)
{
    private const int MostNamed = 20;

    private readonly SortedSet<string> areas = [];
    private readonly SortedSet<string> counties = [];
    private int withNoArea;

    public void Note(Premise premise, string? taxArea)
    {
        if (
            premise is { Rules.Disconnects: true, Address.County: { } county }
            && premise.Rules.FindCounty(county) is null
        )
            counties.Add(county);
        if (taxArea is null)
            withNoArea++;
        else if (!catalogue.TaxesOf(taxArea).Any())
            areas.Add(taxArea);
    }

    public IEnumerable<string> InWords()
    {
        var outcome =
            catalogue.All<Tax>().Count > 0
                ? "Their bills are held until that is set up."
                : "The book has no taxes, so they pay none.";
        if (withNoArea > 0)
            yield return $"{withNoArea} {(withNoArea == 1 ? "service has" : "services have")} no tax area. {outcome}";
        if (counties.Count > 0)
            yield return $"These are not counties of Texas, so nobody in them can be disconnected: {Listed(counties)}.";
        if (areas.Count > 0)
            yield return $"No taxes are set up for the services in {Listed(areas)}. {outcome}";
    }

    private static string Listed(IEnumerable<string> names) => string.Join(", ", names.Take(MostNamed));
}

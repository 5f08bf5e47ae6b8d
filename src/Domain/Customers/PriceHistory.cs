using Rep.Domain.Catalogue;

namespace Rep.Domain.Customers;

/// <summary>A product's average price in the last year, or in all its life if that is shorter.</summary>
/// <param name="Changes">The latest first.</param>
public sealed record PriceHistory(int Kwh, List<(LocalDate From, decimal Cents)> Changes)
{
    public static PriceHistory Of(
        string code,
        string tdsp,
        CustomerClass customerClass,
        Catalog catalogue,
        LocalDate today
    )
    {
        var versions = catalogue
            .All<Product>()
            .Where(product => product.Code.Equals(code, StringComparison.OrdinalIgnoreCase))
            .ToList();
        var start = today.PlusYears(-1);
        var dates = versions
            .Concat<IDated>(catalogue.All<DeliveryTariff>())
            .Select(version => LocalDate.Max(version.Begins(), start));
        var kwh = customerClass == CustomerClass.Residential ? 1000 : 2500;
        var changes = new List<(LocalDate, decimal Cents)>();
        foreach (var day in dates.Where(day => day <= today).Distinct().Order())
        {
            if (
                versions.InForce(day) is not { } version
                || PlanFacts.IfQuotable(version, tdsp, customerClass, catalogue, day) is not { } facts
            )
                continue;

            var cents = facts.Averages.First(average => average.Kwh == kwh).Cents;
            if (changes.Count == 0 || changes[0].Cents != cents)
                changes.Insert(0, (day, cents));
        }

        return new(kwh, changes);
    }
}

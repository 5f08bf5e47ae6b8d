using Rep.Domain.Catalogue;
using Rep.Domain.Commercial;
using Rep.Domain.Customers;
using Rep.Domain.Usage;

namespace Rep.Domain.Billing;

/// <summary>The taxes of one service, at the rates in force on a date.</summary>
public readonly struct Taxing(Customer customer, Supply supply, LocalDate date, Catalog catalogue)
{
    public const string NoArea = "no-tax-area";

    /// <summary>In a book that has taxes, a service with no area has not been shown to owe none.</summary>
    public static HoldReason? MissingArea(Supply supply, Catalog catalogue)
    {
        if (catalogue.All<Tax>().Count == 0 || (supply.TaxArea is { } area && catalogue.TaxesOf(area).Any()))
            return null;

        var city = supply.Premise.Address.City;
        var reason = supply.TaxArea is null
            ? $"The service{(city is null ? "" : $" in {city}")} has no tax area, so its taxes are unknown."
            : $"The service is in tax area {supply.TaxArea}, which has no taxes set up.";
        return new HoldReason(NoArea, $"{reason} An area with a rate of 0 says that nothing is due.", city ?? "");
    }

    /// <summary>Each tax once, on the sum of what it applies to and never on less than zero.</summary>
    /// <param name="refunds">The charges take back some that were taxed, so the tax goes back with them.</param>
    public List<Line> On(IEnumerable<Line> charges, bool refunds = false)
    {
        var taxes = new List<Line>();
        if (supply.TaxArea is not { } area)
            return taxes;

        var taxable = charges.Where(line => line.Taxable).Sum(line => line.Amount);
        foreach (var tax in catalogue.TaxesOn(area, customer.ClassOf(supply), date))
        {
            if (tax.Rate == 0)
                continue;

            var whole = BaseOf(tax, taxable, taxes);
            var basis = whole - ExemptPart(tax, whole);
            if (basis == Money.Zero || (basis < Money.Zero && !refunds))
                continue;

            taxes.Add(
                new Line(LineKind.Tax, tax.Code, tax.Label, basis.Dollars, tax.Rate, basis.Dollars * tax.Rate)
                {
                    Why = $"{tax.Area}, on {string.Join(" + ", tax.On)}",
                }
            );
        }

        return taxes;
    }

    /// <summary>The area's taxes that the service does not pay, by its exemptions or its class.</summary>
    /// <param name="lines">Its charges, and the taxes that it does pay.</param>
    internal IEnumerable<ExemptSale> Exempted(BillNumber bill, List<Line> lines)
    {
        if (supply.TaxArea is not { } area)
            yield break;

        var ownClass = customer.ClassOf(supply);
        var taxable = lines.Sum(line => line.Taxable && line.Kind != LineKind.Tax ? line.Amount : Money.Zero);
        foreach (var tax in catalogue.TaxesOfAnyClass(area, ownClass, date))
        {
            var whole = BaseOf(tax, taxable, lines);
            if (tax.Rate > 0 && (tax.IsPaidBy(ownClass) ? ExemptPart(tax, whole) : whole) is { Cents: > 0 } exempt)
                yield return new(bill, area, tax.Code, exempt);
        }
    }

    private static Money BaseOf(Tax tax, Money taxable, List<Line> lines) =>
        (tax.HasInItsBase(Tax.Charges) ? taxable : Money.Zero)
        + lines.Sum(line => line.Kind == LineKind.Tax && tax.HasInItsBase(line.Code) ? line.Amount : Money.Zero);

    private Money ExemptPart(Tax tax, Money whole) =>
        supply.ExemptShare(tax, date) is > 0 and var share ? Money.Round(whole.Dollars * share) : Money.Zero;
}

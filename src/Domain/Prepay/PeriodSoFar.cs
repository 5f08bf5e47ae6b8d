using System.Collections.Immutable;
using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Turns;
using Rep.Domain.Usage;
using Rep.Domain.Work;

namespace Rep.Domain.Prepay;

/// <summary>Prices some days as their bill would be, with delivery at the tariff.</summary>
internal static class PeriodSoFar
{
    private const int DaysInMonth = 30;

    /// <param name="days">Those from the start that are whole, in order.</param>
    public static (Money Price, HoldReason? Hold) Price(
        Customer customer,
        Supply supply,
        LocalDate start,
        List<PrepaidDay> days,
        Decision decision
    )
    {
        var catalogue = decision.Catalogue;
        if (Taxing.MissingArea(supply, catalogue) is { } noArea)
            return (Money.Zero, noArea);
        if (Delivery(customer, supply, start, days, catalogue) is not { } delivery)
            return (
                Money.Zero,
                new("no-product", $"There is no delivery tariff for TDSP {supply.Premise.Tdsp}.", "tariff")
            );

        var end = days[^1].Day.PlusDays(1);
        var usage = new MeterUsage("", start, end, days.Sum(day => day.Kwh), new Source(0))
        {
            Exported = days.Sum(day => day.Exported),
            PeakKw = 0,
        };
        var asTheyAre = new Release(IntervalData.Mismatch, "", decision.Today);
        var billable = new BillablePeriod(supply.EsiId, supply.Number, usage, decision.Today)
        {
            Releases = [asTheyAre],
        };
        var rated = new Rating(customer, billable, decision)
        {
            Estimate = new(delivery, [.. usage.Period!.Dates.Except(days.Select(day => day.Day))]),
        }.AsAgreed();
        if (rated.Hold is not null)
            return (Money.Zero, rated.Hold);

        var lines = rated.Lines;
        if (supply.Bank is not null || rated.Product!.BankedExport is not null)
            lines.AddRange(
                (supply.Bank ?? ExportBank.Empty).Settle(lines, rated.Product!.BankedExport, end, isFinal: false).Lines
            );
        var taxes = new Taxing(customer, supply, start, catalogue).On(lines);
        return (lines.Sum(line => line.Amount) + taxes.Sum(line => line.Amount), null);
    }

    /// <summary>Each day is at its own tariff. Null if one has none.</summary>
    private static List<Line>? Delivery(
        Customer customer,
        Supply supply,
        LocalDate start,
        List<PrepaidDay> days,
        Catalog catalogue
    )
    {
        var monthly = 0m;
        var byKwh = 0m;
        foreach (
            var day in days.Where(day =>
                supply.ContractOn(day.Day)?.VersionFor(start, catalogue)?.Delivery != DeliveryTerms.Bundled
            )
        )
        {
            if (
                DeliveryTariff.InForce(catalogue, supply.Premise.Tdsp, customer.ClassOf(supply), day.Day)
                is not { } tariff
            )
                return null;
            (monthly, byKwh) = (monthly + tariff.Monthly, byKwh + (tariff.PerKwh * day.Kwh));
        }

        return DeliveryLines.Estimated(monthly / DaysInMonth, byKwh);
    }
}

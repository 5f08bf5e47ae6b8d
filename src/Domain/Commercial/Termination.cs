using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Usage;
using Rep.Domain.Wholesale;

namespace Rep.Domain.Commercial;

/// <summary>What a customer owes for leaving a fixed term early.</summary>
public static class Termination
{
    /// <summary>The hold on a mark-to-market charge, and the release that approves it.</summary>
    public const string Approval = "termination-charge";

    /// <summary>The hold on one that cannot be worked out.</summary>
    public const string NoCurve = "no-curve";

    public const string LineCode = "mark-to-market";

    internal const string Waived = "termination-waived";

    /// <summary>The product's set fee, and its mark to market. The hold says what is in the way of the second.</summary>
    internal static RatingResult Charges(
        Product product,
        Contract contract,
        Supply supply,
        BillablePeriod final,
        Decision decision
    )
    {
        var catalogue = decision.Catalogue;
        if (contract.Ends(catalogue) is not { } ends || supply.Service is not { End: { } left } service)
            return new([], null);

        var leftEarly = left < ends.PlusDays(-BillingSettings.Of(decision).TerminationFreeDays);
        if (!leftEarly || product.Polr || !service.MayOweTerminationFee(product, catalogue))
            return new([], null);

        var rest = new ReadPeriod(left, ends);
        var marked =
            product.MarkToMarket && contract.TerminationFee is null && !final.IsReleased(Waived)
                ? MarkToMarket(contract, supply, final, rest, decision)
                : new([], null);
        var lines = marked.Lines.Prepend(SetFee(product, contract, rest)).Where(line => line.Amount > Money.Zero);
        return marked with
        {
            Lines = [.. lines.Select(line => line with { OneOff = true, Product = product.Version })],
        };
    }

    private static Line SetFee(Product product, Contract contract, ReadPeriod rest)
    {
        var monthsLeft = Period.Between(rest.Start, rest.End, PeriodUnits.Months).Months;
        var perMonth = contract.TerminationFee is null ? product.EarlyTerminationFeePerMonth : null;
        var fee =
            (contract.TerminationFee ?? product.EarlyTerminationFee ?? Money.Zero)
            + Money.Round(perMonth?.Dollars * monthsLeft ?? 0);
        var byMonth = perMonth is null ? "" : $", which is {monthsLeft} whole months at {perMonth}";
        var why = $"the service ended on {rest.Start.Iso()}, and the contract ran to {rest.End.Iso()}{byMonth}";
        return Line.Lump(LineKind.Fee, "early-termination", "Early Termination Fee", fee.Dollars, why);
    }

    /// <summary>On the curve of the day that the service ended, so that what is approved is what is billed.</summary>
    private static RatingResult MarkToMarket(
        Contract contract,
        Supply supply,
        BillablePeriod final,
        ReadPeriod rest,
        Decision decision
    )
    {
        var zone = supply.Premise.LoadZone;
        if (contract.EnergyPrice(decision.Catalogue) is not { } price)
            return new([], null);
        if (zone is null || ForwardCurve.Nearest(zone, rest.Start, decision) is not { } curve)
            return Unpriced($"There is no forward curve for {zone ?? "the point, which has no load zone"}.");

        decimal forward;
        try
        {
            forward = Math.Round(
                rest.Dates.CountBy(Position.MonthOf).Sum(month => curve.Flat(month.Key) * month.Value)
                    / rest.Days
                    / 1000,
                6
            );
        }
        catch (Refusal missing)
        {
            return Unpriced(missing.Message);
        }

        var kwh = Math.Round((contract.Deal?.ExpectedKwh / 365 ?? DailyKwh(supply, final.Usage)) * rest.Days);
        var line = new Line(
            LineKind.Fee,
            LineCode,
            "Early Termination Charge",
            kwh,
            price - forward,
            kwh * (price - forward)
        )
        {
            Unit = MeterUsage.Kwh,
            Why =
                $"the kWh expected in {rest}, at the contract's ${price.Spelled()} less ${forward.Spelled()} on the forward curve of {curve.Date.Iso()}",
        };
        var approval = new HoldReason(
            Approval,
            $"The termination charge would be {line.Amount}: {kwh.Spelled()} kWh, {line.Why}."
        );
        return new([line], null, line.Amount > Money.Zero ? approval : null);
    }

    private static HoldReason Unpriced(string fault) =>
        new(NoCurve, $"The termination charge cannot be marked to market. {fault}");

    private static decimal DailyKwh(Supply supply, MeterUsage final)
    {
        var periods = supply
            .Billed.Where(past => past.End <= final.Start)
            .Append(new(final.Start, final.End, final.Quantity))
            .ToList();
        return periods.Sum(past => past.Quantity) / periods.Sum(past => past.End.DaysSince(past.Start));
    }
}

/// <summary>Staff approve a mark-to-market charge, or waive it.</summary>
public sealed record DecideTermination(string Period, bool IsApproved, string? Note) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var release = new Release(
            IsApproved ? Termination.Approval : Termination.Waived,
            decision.Actor ?? "",
            decision.Today,
            Note
        );
        return state with
        {
            Periods = state.Periods.Change(p => p.Id == Period, p => p with { Releases = p.Releases.Add(release) }),
        };
    }
}

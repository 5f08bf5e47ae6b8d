using Rep.Domain.Catalogue;

namespace Rep.Domain.Commissions;

/// <summary>What sales agents earn, for the billing months from the one that holds <see cref="From"/>.</summary>
public sealed record CommissionPlan : Entry
{
    public LocalDate? From { get; init; }

    public Money? ReferralFee { get; init; }

    public ImmutableArray<CommissionBand> Bands { get; init; } = [];

    public override string Key => From?.Iso() ?? "";

    /// <summary>What a later plan leaves out stays as the plan before it had it.</summary>
    public static CommissionPlan For(string month, Catalog catalogue)
    {
        var plans = catalogue
            .All<CommissionPlan>()
            .Where(p => p.From is not { } from || !ReleaseCalendar.IsBefore(month, ReleaseCalendar.MonthOf(from)))
            .ToArray();
        return new()
        {
            ReferralFee = plans.LastOrDefault(p => p.ReferralFee is not null)?.ReferralFee,
            Bands = plans.LastOrDefault(p => !p.Bands.IsEmpty)?.Bands ?? [],
        };
    }

    public Money Residual(decimal kwh) =>
        Bands.Where(band => band.From <= Math.Max(kwh, 0)).MaxBy(band => band.From)?.Amount ?? Money.Zero;
}

/// <param name="From">In kWh, included.</param>
public sealed record CommissionBand(decimal From, Money Amount);

public sealed record CommissionSettings : Settings
{
    /// <summary>The part of a bill that must be paid before it earns.</summary>
    [TypedAs(Quantity.Rate)]
    public decimal CommissionPaidShare { get; init; } = 0.99m;

    /// <summary>The day of a month on which it is first released.</summary>
    public int CommissionReleaseDay { get; init; } = 25;

    /// <summary>The days of the next month on which it is released again. After the last, it is frozen.</summary>
    public ImmutableArray<int> CommissionCatchUpDays { get; init; } = [1, 5, 10];
}

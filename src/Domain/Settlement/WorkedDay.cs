namespace Rep.Domain.Settlement;

/// <summary>One charge as we work it out, for each quarter hour or hour of the day.</summary>
/// <param name="Prices">What one more MWh would have added in each.</param>
public sealed record WorkedCharge(string Code, ImmutableArray<Money> Amounts, ImmutableArray<decimal> Prices)
{
    public Money Total => Amounts.Sum(amount => amount);
}

/// <summary>A charge that cannot be worked out, for want of an input.</summary>
public sealed record MissingInput(string Code, string Reason);

/// <summary>Our own settlement of an operating day.</summary>
public sealed record WorkedDay(LocalDate Day)
{
    public ImmutableArray<ZoneMwh> Loads { get; init; } = [];

    public ImmutableArray<WorkedCharge> Charges { get; init; } = [];

    public ImmutableArray<MissingInput> Missing { get; init; } = [];

    /// <summary>What it leaves out or assumes.</summary>
    public ImmutableArray<string> Cautions { get; init; } = [];

    public decimal Mwh => Loads.Sum(zone => zone.Mwh.Sum());

    public WorkedCharge? Charge(string code) => Charges.FirstOrDefault(charge => charge.Code == code);

    public decimal MwhInHour(int hour) => Loads.Sum(zone => zone.Mwh.Skip(4 * hour).Take(4).Sum());
}

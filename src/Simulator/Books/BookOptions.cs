namespace Rep.Simulator.Books;

/// <summary>An invented book. The same options always give the same files.</summary>
/// <param name="Accounts">One service point each.</param>
/// <param name="Today">
/// By this day every account has had exactly <see cref="Months"/> reads. Later days can be written too.
/// </param>
public sealed record BookOptions(int Accounts, LocalDate Today)
{
    public const int MostAccounts = 9_000_000;
    public const int MostMonths = 120;

    /// <summary>Besides those in Texas, of every bill model and both commodities.</summary>
    public int NewYorkAccounts { get; init; }

    public int Months { get; init; } = 1;

    public int Seed { get; init; } = 1;

    /// <summary>
    /// Off, every read bills and is paid on time.
    /// On, the market errs, some customers pay late or never, and a few have interval meters.
    /// </summary>
    public bool Misbehaves { get; init; }

    /// <summary>Every account is on the time-of-use plan, which is billed on the daily LSE files.</summary>
    public bool AllTimeOfUse { get; init; }

    /// <summary>The day of the month on which every meter is read. With none, each has its own.</summary>
    public int? CycleDay { get; init; }
}

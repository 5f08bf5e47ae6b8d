using Rep.Simulator.NewYork;

namespace Rep.Simulator.Books;

/// <summary>
/// Writes an invented book as the files that a retailer would get, holding one account in memory at a time.
/// Each method returns the paths that it wrote.
/// </summary>
public sealed class SimulatedBook
{
    private readonly BookOptions options;

    public SimulatedBook(BookOptions options)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Accounts);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(options.Accounts, BookOptions.MostAccounts);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Months);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(options.Months, BookOptions.MostMonths);
        this.options = options;
    }

    /// <summary>A day on or before every account's start.</summary>
    public LocalDate Opens => options.Today.With(DateAdjusters.StartOfMonth).PlusMonths(-options.Months - 1);

    public IEnumerable<Customer> Customers =>
        Enumerable.Range(1, options.Accounts).Select(number => new Customer(options, number));

    /// <summary>The truth about every period read by today, to audit a run against.</summary>
    public IEnumerable<BillingCycle> Cycles =>
        Customers.SelectMany(customer =>
            Enumerable.Range(0, options.Months).Select(period => new BillingCycle(customer, period))
        );

    private UtilityFiles NewYork => new(options, UtilityFiles.Opening(options));

    /// <summary>
    /// The set-up and all market files up to today, with no payments: import the folder into a book whose date is
    /// today.
    /// </summary>
    public List<string> WriteAll(string folder) =>
        [.. WriteSetup(folder), .. WriteMarket(folder, Opens, options.Today)];

    /// <summary>setup.json, agents.csv where there are agents, and each market's accounts.</summary>
    public List<string> WriteSetup(string folder)
    {
        var setup = Path.Combine(Directory.CreateDirectory(folder).FullName, "setup.json");
        using (var file = File.Create(setup))
            SetupFile.Write(file, options.NewYorkAccounts > 0);
        List<string> agents = options.Misbehaves
            ? [BookTables.Write(folder, "agents.csv", BookTables.AgentRows(options))]
            : [];
        List<string> newYork =
            options.NewYorkAccounts > 0
                ? [BookTables.Write(folder, "accounts-new-york.csv", UtilityFiles.AccountRows(options))]
                : [];
        return
        [
            setup,
            .. agents,
            BookTables.Write(folder, "accounts.csv", BookTables.AccountRows(Customers)),
            .. newYork,
        ];
    }

    /// <summary>
    /// The usage and invoices that arrive from the first day to the last, both included, in files named for the last.
    /// </summary>
    public List<string> WriteMarket(string folder, LocalDate first, LocalDate last)
    {
        var days = new DateInterval(first, last);
        using var drop = new MarketDrop(Directory.CreateDirectory(folder).FullName, last);
        foreach (var cycle in CyclesAround(days))
        {
            foreach (var body in CycleMessages.Arriving(cycle, days))
                drop.Add(body, cycle.Customer);
        }

        NewYork.WriteMarket(drop, days);
        return drop.Finish();
    }

    /// <summary>The payments made on those days, each for one bill's total. No file if there are none.</summary>
    public List<string> WritePayments(string folder, LocalDate first, LocalDate last)
    {
        var days = new DateInterval(first, last);
        var paid = CyclesAround(days)
            .Where(cycle => cycle.Paid is { } day && days.Contains(day) && cycle.BillTotal > 0);
        return BookTables.WritePayments(folder, last, BookTables.PaymentRows(paid).Concat(NewYork.PaymentRows(days)));
    }

    /// <summary>The TDSPs' LSE files for the days from the first to the last, both included.</summary>
    public List<string> WriteIntervals(string folder, LocalDate first, LocalDate last)
    {
        var days = new DateInterval(first, last);
        var cycles = CyclesAround(new(first, last.PlusMonths(1)));
        return LseDrop.Write(Directory.CreateDirectory(folder).FullName, days, cycles);
    }

    internal IEnumerable<BillingCycle> CyclesAround(DateInterval days) =>
        Customers.SelectMany(customer =>
            customer.PeriodsAround(days).Select(period => new BillingCycle(customer, period))
        );
}

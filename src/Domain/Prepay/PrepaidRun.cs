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

/// <param name="Amount">Null until it is priced, or priced again.</param>
[StoredAsRow(nameof(Day), nameof(Kwh), nameof(Exported), nameof(Amount))]
public sealed record PrepaidDay(LocalDate Day, decimal Kwh, decimal Exported, Money? Amount);

/// <summary>A service's prepaid days that are on no statement yet.</summary>
/// <param name="Opened">
/// No earlier day is charged. That keeps a service which came from another system off its past.
/// </param>
public sealed record PrepaidRun(LocalDate Opened)
{
    private const int Week = 7;

    /// <summary>The first day that may be charged. Null when the days are to be looked up again.</summary>
    public LocalDate? From { get; init; }

    /// <summary>Excluded. Null while the service runs on prepaid.</summary>
    public LocalDate? Until { get; init; }

    /// <summary>Those whose intervals are whole, in order.</summary>
    public ImmutableArray<PrepaidDay> Days { get; init; } = [];

    /// <summary>The last of those that a statement has taken, for the pace.</summary>
    public ImmutableArray<PrepaidDay> Earlier { get; init; } = [];

    /// <summary>What the days have put on the balance.</summary>
    public Money Charged { get; init; }

    /// <summary>The id of the debt that holds it.</summary>
    public string? Debt { get; init; }

    public IEnumerable<PrepaidDay> LastWeek =>
        Earlier
            .Where(day => Days.IsEmpty || day.Day < Days[0].Day)
            .Concat(Days)
            .Where(day => day.Amount is not null)
            .TakeLast(Week);

    public bool Covers(LocalDate day) => day >= From && !(day >= Until);
}

/// <param name="Balance">The account's, once the day was charged.</param>
[Table("prepaid_days", Write.Upsert, Keys = 3)]
public sealed record PrepaidDayRow(
    LocalDate Date,
    AccountNumber Account,
    EsiId Esiid,
    decimal Kwh,
    Money Amount,
    Money Balance
) : Row;

/// <summary>Tells an import of intervals whom to tell.</summary>
[Table("prepaid_points", Write.Upsert, Keys = 2)]
public sealed record PrepaidPoint(EsiId Esiid, AccountNumber Account) : Row
{
    public override Row Unlisted() => new Gone(Esiid, Account);

    [Table("prepaid_points", Write.Delete, Keys = 2)]
    private sealed record Gone(EsiId Esiid, AccountNumber Account) : Row;
}

/// <summary>Some days' intervals have come, or have come again with other values.</summary>
public sealed record DaysMetered(EsiId EsiId, ImmutableArray<LocalDate> Days) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        state
            .Supplies.Where(supply => supply.EsiId == EsiId && supply.Prepaid?.From is not null)
            .Aggregate(state, (customer, supply) =>
                customer.With(supply with { Prepaid = DailyCharges.WithDays(supply.Prepaid!, EsiId, Days, decision) })
            );
}

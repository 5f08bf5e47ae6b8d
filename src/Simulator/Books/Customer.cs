using System.Globalization;

namespace Rep.Simulator.Books;

public enum PayingHabit
{
    OnTime,
    Late,

    /// <summary>Pays on time, but none of the last three bills before the book's today, nor any after.</summary>
    Stops,
}

/// <summary>One account of the book, made afresh from its number whenever it is needed.</summary>
public sealed class Customer
{
    /// <summary>No book reaches this number, so the premises from it on can be large.</summary>
    public const int FirstPlant = BookOptions.MostAccounts + 950_000;

    private static readonly (Plan, double)[] PlanShares =
    [
        (Plan.NightShift, 0.005),
        (Plan.Shop, 0.05),
        (Plan.Solar, 0.05),
        (Plan.AllIn, 0.12),
        (Plan.Credit, 0.14),
        (Plan.Tiered, 0.16),
    ];

    private static readonly (PayingHabit, double)[] HabitShares = [(PayingHabit.Stops, 0.02), (PayingHabit.Late, 0.09)];

    private readonly LocalDate firstMonth;

    public Customer(BookOptions book, int number)
    {
        (Book, Number, Dice) = (book, number, default(Dice).For(book.Seed).For(number));
        Town = Dice.For("town").Weighted(Town.Shares, Town.Shares[0].Town);
        Plan =
            book.AllTimeOfUse ? Plan.NightShift
            : Dice.For("plan").Weighted(PlanShares, Plan.Fixed) is var plan && plan.HasIntervals && !book.Misbehaves
                ? Plan.Shop
            : plan;
        Habit = book.Misbehaves ? Dice.For("habit").Weighted(HabitShares, PayingHabit.OnTime) : PayingHabit.OnTime;
        CycleDay = book.CycleDay ?? Dice.For("cycle").Whole(2, 26);

        var thisMonth = book.Today.With(DateAdjusters.StartOfMonth);
        firstMonth = thisMonth.PlusMonths(-book.Months - (ReadIn(thisMonth) < book.Today ? 0 : 1));
    }

    public BookOptions Book { get; }

    /// <summary>From 1.</summary>
    public int Number { get; }

    public Dice Dice { get; }

    public Town Town { get; init; }

    public Plan Plan { get; init; }

    /// <summary>How many times a usual premise of its kind it uses.</summary>
    public double Size => Number >= FirstPlant ? 12 : 1;

    public int CycleDay { get; }

    public PayingHabit Habit { get; }

    /// <summary>Whether they turn to bank autopay at their first bill in a simulator's run.</summary>
    public bool WantsAutopay => Habit == PayingHabit.OnTime && Dice.For("autopay").Chance(0.2);

    public bool HasEmail => !Dice.For("paper").Chance(0.22);

    public string Account => $"A{Number:0000000}";

    /// <summary>Whether its 867s carry its intervals, as a large premise's do.</summary>
    public bool IsReadWithIntervals => Plan.HasIntervals && !Book.AllTimeOfUse;

    public string EsiId
    {
        get =>
            field ??=
                Town.Tariff.Tdsp.EsiIdPrefix
                + Number.ToString(CultureInfo.InvariantCulture).PadLeft(Town.Tariff.Tdsp.EsiIdLength - 7, '0');
        init;
    }

    /// <summary>Its profile type and weather zone.</summary>
    public string Profile =>
        $"{(Plan.IsBusiness ? "BUSMEDLF" : Plan == Plan.Solar ? "RESLOPV" : "RESLOWR")}_{Town.WeatherZone}";

    public LocalDate Start => ReadDate(0);

    /// <summary>The day on which this period starts and the one before it ends.</summary>
    public LocalDate ReadDate(int period) => ReadIn(firstMonth.PlusMonths(period));

    /// <summary>
    /// The periods from which anything may still arrive on these days: no message or payment trails its read by three
    /// months.
    /// </summary>
    public IEnumerable<int> PeriodsAround(DateInterval days)
    {
        var first = Math.Max(0, MonthsTo(days.Start) - 4);
        return Enumerable.Range(first, Math.Max(0, MonthsTo(days.End) - first));
    }

    private int MonthsTo(LocalDate date) => ((date.Year - firstMonth.Year) * 12) + date.Month - firstMonth.Month;

    // Meters are read on weekdays. Periods stay between 26 and 35 days.
    private LocalDate ReadIn(LocalDate month)
    {
        var day = month.PlusDays(CycleDay - 1);
        return day.PlusDays(
            day.DayOfWeek switch
            {
                IsoDayOfWeek.Saturday => -1,
                IsoDayOfWeek.Sunday => 1,
                _ => 0,
            }
        );
    }
}

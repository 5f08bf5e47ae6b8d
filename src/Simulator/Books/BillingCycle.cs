using Rep.Formats.Market;

namespace Rep.Simulator.Books;

/// <summary>What the market does wrong, or just differently, in one period.</summary>
public enum Mishap
{
    None,
    Estimated,
    MeterExchange,
    ServiceFee,
    Duplicate,
    LateInvoice,

    /// <summary>Overstated, then cancelled and replaced nine days on.</summary>
    Rebill,

    /// <summary>Comes only after the next period has, which leaves a gap for a while.</summary>
    Delayed,
    NewChargeCode,
    ReadMismatch,
    WrongTotal,
    ZeroUsage,
    HighUsage,
}

/// <summary>The days of a period that are left where a service starts or ends in it.</summary>
public sealed record PartPeriod(LocalDate Start, LocalDate End, bool IsFinal);

/// <summary>The simulator's truth about one period of one account, worked out without the product's code.</summary>
public sealed class BillingCycle(Customer customer, int period, PartPeriod? part = null)
{
    private static readonly (Mishap, double)[] Passing =
    [
        (Mishap.Estimated, 0.02),
        (Mishap.MeterExchange, 0.005),
        (Mishap.ServiceFee, 0.01),
        (Mishap.Duplicate, 0.01),
        (Mishap.LateInvoice, 0.02),
        (Mishap.Rebill, 0.012),
        (Mishap.Delayed, 0.004),
    ];

    // These wait for a person, so they start with the last period before today: a lived-in book has no year-old holds.
    private static readonly (Mishap, double)[] Lasting =
    [
        (Mishap.NewChargeCode, 0.015),
        (Mishap.ReadMismatch, 0.007),
        (Mishap.WrongTotal, 0.005),
        (Mishap.ZeroUsage, 0.007),
        (Mishap.HighUsage, 0.006),
    ];

    public Customer Customer => customer;

    public Mishap Mishap { get; } = part is null ? MishapIn(customer, period) : Mishap.None;

    public bool IsFinal => part?.IsFinal == true;

    public Reading Reading => field ??= AsMetered(Reading.Of(customer, period, part), Mishap);

    /// <summary>The reading without its intervals.</summary>
    public Reading Totals => AsMetered(Reading.Totals(customer, period, part), Mishap);

    /// <summary>The day after the read.</summary>
    public LocalDate Sent { get; } = (part?.End ?? customer.ReadDate(period + 1)).PlusDays(1);

    public LocalDate UsageArrives => Mishap == Mishap.Delayed ? customer.ReadDate(period + 2).PlusDays(4) : Sent;

    public LocalDate InvoiceArrives =>
        Mishap == Mishap.LateInvoice ? Sent.PlusDays(Dice.For("late").Whole(2, 12)) : UsageArrives;

    /// <summary>The day by which all that the right bill needs has arrived.</summary>
    public LocalDate Settled => Mishap == Mishap.Rebill ? Sent.PlusDays(9) : InvoiceArrives;

    /// <summary>
    /// High usage is held only once there are six periods to compare it with, which <see cref="MishapIn"/> sees to.
    /// </summary>
    public bool IsHeld => Mishap >= Mishap.NewChargeCode;

    /// <summary>Charges and taxes.</summary>
    public decimal BillTotal
    {
        get
        {
            var delivery = DeliveryCharges(Reading.Kwh)
                .Where(charge => !customer.Plan.IsBundled || charge.Section == "ACCOUNT")
                .Sum(charge => charge.Amount);
            var charges = customer.Plan.Charges(Reading) + delivery;
            return charges + SetupFile.TaxOn(charges, customer.Plan.IsBusiness);
        }
    }

    public LocalDate? Paid =>
        customer.Habit switch
        {
            _ when IsHeld => null,
            PayingHabit.Stops when period >= customer.Book.Months - 3 => null,
            PayingHabit.Late => Settled.PlusDays(Dice.For("paid").Whole(18, 29)),
            _ => Settled.PlusDays(Dice.For("paid").Whole(3, Mishap == Mishap.Rebill ? 6 : 15)),
        };

    private Dice Dice => customer.Dice.For("cycles").For(period);

    public string Reference(string prefix) =>
        $"{prefix}{customer.Number:0000000}{Sent.Year}{Sent.Month:00}{(part is null ? "" : $"P{Sent.Day:00}")}";

    public List<InvoiceCharge> DeliveryCharges(decimal kwh)
    {
        var charges = customer.Town.Tariff.Charges(kwh);
        if (Mishap == Mishap.ServiceFee)
            charges.Add(new("ACCOUNT", "SER001", "SERVICE CALL", 18.50m, 18.50m, "EA", 1));
        if (Mishap == Mishap.NewChargeCode)
            charges.Add(new("RATE", "MSC901", "STORM HARDENING RIDER", 1.35m, 1.35m, "EA", 1));
        return charges;
    }

    /// <summary>The meter in place as the period starts, and its two registers then.</summary>
    public (int Exchanges, decimal Load, decimal Export) MeterAtStart()
    {
        var exchanges = 0;
        var load = (decimal)customer.Dice.For("register").Whole(0, 99_999);
        var export = 0m;
        for (var earlier = 0; earlier < period; earlier++)
        {
            var mishap = MishapIn(customer, earlier);
            var reading = AsMetered(Reading.Totals(customer, earlier), mishap);
            (exchanges, load) =
                mishap == Mishap.MeterExchange
                    ? (exchanges + 1, reading.Kwh - BeforeExchange(reading))
                    : (exchanges, load + reading.Kwh);
            export += reading.ExportedKwh;
        }

        return (exchanges, load, export);
    }

    public static LocalDate ExchangeDay(Reading reading) => reading.Start.PlusDays(12);

    public static decimal BeforeExchange(Reading reading) => decimal.Floor(reading.Kwh * 0.4m);

    private static Reading AsMetered(Reading reading, Mishap mishap) =>
        mishap switch
        {
            Mishap.ZeroUsage => reading with { Kwh = 0 },
            Mishap.HighUsage => reading with { Kwh = reading.Kwh * 4 },
            _ => reading,
        };

    private static Mishap MishapIn(Customer customer, int period)
    {
        if (!customer.Book.Misbehaves || customer.Plan.HasIntervals)
            return Mishap.None;
        var shares = period >= customer.Book.Months - 1 ? Passing.Concat(Lasting) : Passing;
        var mishap = customer.Dice.For("mishap").For(period).Weighted(shares, Mishap.None);
        return mishap == Mishap.HighUsage && period < 7 ? Mishap.None : mishap;
    }
}

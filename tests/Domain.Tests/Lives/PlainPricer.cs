namespace Rep.Tests.Lives;

/// <summary>One dated version of a plan, as the model knows it. With no date it has always applied.</summary>
internal sealed record PlanVersion(string Code, LocalDate? From, decimal Price)
{
    public int TermMonths { get; init; }
    public bool KeepsSignedPrice { get; init; }
    public decimal TerminationFee { get; init; }
    public bool Bundled { get; init; }
    public decimal[] Adders { get; init; } = [];
    public decimal Monthly { get; init; }
    public decimal DiscountPercent { get; init; }
    public decimal? ExportPrice { get; init; }

    /// <summary>The price from the 500th kWh on.</summary>
    public decimal? UpperTier { get; init; }

    /// <summary>The night that is free from 21:00 to 06:00.</summary>
    public IsoDayOfWeek? FreeNight { get; init; }

    /// <summary>Bought in every hour at its price, with the rest at the index.</summary>
    public decimal BlockKw { get; init; }

    public bool PassesUplift { get; init; }

    public int FreeDays { get; init; }
    public decimal Daily { get; init; }
    public decimal WithoutAutopay { get; init; }
    public decimal FeePerMonthLeft { get; init; }
    public decimal SecondBillCredit { get; init; }
    public decimal? CarPrice { get; init; }
    public bool ExportsUpToUsage { get; init; }

    /// <summary>With one, what exports earn beyond the energy charges is banked.</summary>
    public decimal? BankLimit { get; init; }

    public bool BankPaidOut { get; init; }
}

internal sealed record TaxVersion(string Area, string Code, LocalDate? From, decimal Rate, bool BusinessOnly)
{
    public LocalDate? To { get; init; }

    /// <summary>The code of another tax that is in its base.</summary>
    public string AlsoOn { get; init; }
}

internal sealed record Agreement(string Plan, LocalDate From, LocalDate Signed, bool IsBrokered = false);

internal sealed record OwnPrice(LocalDate From, LocalDate? To, decimal Price);

/// <summary>A read, as the wires company sent it, with the amount of its delivery invoice.</summary>
internal sealed record Reading(string Reference, LocalDate Start, LocalDate End, decimal Kwh, decimal Delivery)
{
    public decimal? Exported { get; init; }
    public bool Final { get; init; }
    public decimal[] Hours { get; init; }
    public int Days => Period.DaysBetween(Start, End);
}

/// <summary>What the model knows of one meter, kept without the product's help.</summary>
internal sealed class Meter(string id)
{
    public string Id => id;
    public string TaxArea { get; set; }
    public bool Business { get; set; }
    public string[] Exemptions { get; set; } = [];

    /// <summary>The days of its certificates for the state's tax.</summary>
    public List<DateInterval> Certified { get; } = [];

    public List<Agreement> Agreements { get; } = [];
    public List<OwnPrice> OwnPrices { get; } = [];

    /// <summary>From when green power adds its price to each kWh.</summary>
    public LocalDate? GreenFrom { get; set; }

    /// <summary>What its car reports for each day.</summary>
    public decimal CarKwh { get; init; }

    /// <summary>The reads that stand, oldest first.</summary>
    public List<Reading> Reads { get; } = [];

    /// <summary>Those that were cancelled, and not replaced yet.</summary>
    public List<Reading> Cancelled { get; } = [];

    public LocalDate ReadTo { get; set; }
    public bool Ended { get; set; }
    public LocalDate? MovesOut { get; set; }
}

/// <summary>Prices a read one day at a time, from the manual's words. It shares no code with the product.</summary>
internal sealed class PlainPricer(List<PlanVersion> plans, List<TaxVersion> taxes)
{
    public const decimal GreenPrice = 0.011m;
    public const decimal Uplift = 0.0017m;
    public const decimal Adder = 0.006m;

    private static readonly DateTimeZone Texas = DateTimeZoneProviders.Tzdb["America/Chicago"];

    public bool IsAutopay { get; set; }

    public static decimal Cents(decimal dollars) =>
        Math.Round(Math.Round(dollars, 12), 2, MidpointRounding.AwayFromZero);

    public static decimal Spot(int hourOfTheClock) => 0.02m + (hourOfTheClock % 7 * 0.005m);

    public static decimal BrokeredKwh(Meter meter, Reading read) =>
        DaysOf(read)
            .Where(day => AgreementOn(meter, day).IsBrokered)
            .Sum(day => Usage(read, day, day.PlusDays(1), null).Kwh);

    public decimal Charges(Meter meter, Reading read) => ByLine(meter, read).Sum(line => line.Amount);

    public PlanVersion LastPlanOf(Meter meter, Reading read) => PlanOn(meter, read, read.End.PlusDays(-1));

    public List<(string Line, decimal Amount)> ByLine(Meter meter, Reading read)
    {
        var lines = new Dictionary<(PlanVersion, string Line, decimal Price), decimal>();
        var passedThrough = 0;
        var day = read.Start;
        while (day < read.End)
        {
            var next = day.PlusDays(1);
            while (next < read.End && !TermsChangeOn(meter, next))
                next = next.PlusDays(1);

            var plan = PlanOn(meter, read, day);
            foreach (var (line, price, amount) in Lines(plan, meter, read, day, next))
                lines[(plan, line, price)] = lines.GetValueOrDefault((plan, line, price)) + amount;
            passedThrough += plan.Bundled ? 0 : Period.DaysBetween(day, next);
            day = next;
        }

        return
        [
            .. lines.Select(line => (line.Key.Line, Cents(line.Value))),
            ("delivery", Cents(read.Delivery * passedThrough / read.Days)),
        ];
    }

    public decimal TerminationFee(Meter meter, Reading read)
    {
        var agreement = AgreementOn(meter, read.End.PlusDays(-1));
        var signed = VersionOn(agreement.Plan, agreement.Signed);
        var early = signed.TermMonths > 0 && read.End < agreement.From.PlusMonths(signed.TermMonths).PlusDays(-14);
        var monthsLeft = Enumerable
            .Range(1, 12)
            .Count(months => read.End.PlusMonths(months) <= agreement.From.PlusMonths(signed.TermMonths));
        return early ? signed.TerminationFee + (monthsLeft * signed.FeePerMonthLeft) : 0;
    }

    public decimal Taxes(Meter meter, Reading read, decimal charges)
    {
        var due = new Dictionary<string, decimal>();
        var versions = taxes.Where(tax => tax.Area == meter.TaxArea && (meter.Business || !tax.BusinessOnly));
        foreach (var code in versions.GroupBy(tax => tax.Code).OrderBy(code => code.Any(tax => tax.AlsoOn is not null)))
        {
            var tax = code.Where(each => (each.From ?? read.Start) <= read.Start)
                .OrderBy(each => each.From)
                .LastOrDefault();
            if (
                tax is null
                || tax.To <= read.Start
                || meter.Exemptions.Contains(tax.Code)
                || (tax.Code == "STATE" && meter.Certified.Exists(days => days.Contains(read.Start)))
            )
                continue;
            var basis = charges + due.GetValueOrDefault(tax.AlsoOn ?? "");
            due[tax.Code] = Cents(Math.Max(basis, 0) * tax.Rate);
        }

        return due.Values.Sum();
    }

    public PlanVersion VersionOn(string code, LocalDate day) =>
        plans.Where(plan => plan.Code == code && (plan.From ?? day) <= day).OrderBy(plan => plan.From).Last();

    public static Agreement AgreementOn(Meter meter, LocalDate day) =>
        meter.Agreements.FindLast(agreement => agreement.From <= day) ?? meter.Agreements[0];

    private static decimal? OwnPriceOn(Meter meter, LocalDate day) =>
        meter.OwnPrices.Where(own => own.From <= day && (own.To is null || day < own.To)).MaxBy(own => own.From)?.Price;

    private static bool TermsChangeOn(Meter meter, LocalDate day) =>
        meter.GreenFrom == day
        || meter.Agreements.Skip(1).Any(agreement => agreement.From == day)
        || meter.OwnPrices.Exists(own => own.From == day || own.To == day);

    private List<(string Line, decimal Price, decimal Amount)> Lines(
        PlanVersion plan,
        Meter meter,
        Reading read,
        LocalDate from,
        LocalDate to
    )
    {
        var days = Period.DaysBetween(from, to);
        var ownPrice = OwnPriceOn(meter, from);
        var (metered, free) = Usage(read, from, to, plan.FreeNight);
        var car = plan.CarPrice is null ? 0 : meter.CarKwh * days;
        var kwh = metered - car;
        var whole =
            read.Kwh - (meter.CarKwh * DaysOf(read).Count(day => PlanOn(meter, read, day).CarPrice is not null));
        var price = ownPrice ?? plan.Price;
        List<(string Line, decimal Price, decimal Amount)> lines = [];
        if (plan.BlockKw > 0)
        {
            var hours = read
                .Hours.Select(
                    (used, hour) => (Used: used, Texas.AtStartOfDay(read.Start).PlusHours(hour).LocalDateTime)
                )
                .Where(hour => hour.LocalDateTime.Date >= from && hour.LocalDateTime.Date < to)
                .ToList();
            lines.Add(("energy, block", price, hours.Count * plan.BlockKw * price));
            lines.Add(
                (
                    "energy, index",
                    from.DayOfYear,
                    hours.Sum(hour => (hour.Used - plan.BlockKw) * Spot(hour.LocalDateTime.Hour))
                )
            );
            lines.Add(("energy, index adder", 0, kwh * Adder));
        }
        else if (plan.UpperTier is { } upper && ownPrice is null)
        {
            lines.Add(("energy, lower tier", price, Math.Min(whole, 500) * kwh / whole * price));
            lines.Add(("energy, upper tier", upper, Math.Max(whole - 500, 0) * kwh / whole * upper));
        }
        else
        {
            lines.Add(("energy", price, (kwh - free) * price));
        }

        lines.AddRange(plan.Adders.Select((adder, i) => ($"energy, adder {i}", adder, kwh * adder)));
        if (meter.GreenFrom <= from)
            lines.Add(("energy, green", 0, kwh * GreenPrice));
        lines.Add(("free days", price, -price * FreeDaysKwh(plan, meter, read, from, to)));
        lines.Add(("discount", 0, -lines.Sum(line => Cents(line.Amount)) * plan.DiscountPercent / 100));

        var months = (decimal)days / (read.Days is >= 26 and <= 35 ? read.Days : 30);
        var exported = Math.Min(read.Exported ?? 0, plan.ExportsUpToUsage ? read.Kwh : decimal.MaxValue);
        lines.Add(("uplift", 0, plan.PassesUplift ? metered * Uplift : 0));
        lines.Add(("car", 0, car * (plan.CarPrice ?? 0)));
        lines.Add(("monthly", 0, plan.Monthly * months));
        lines.Add(("without autopay", 0, IsAutopay ? 0 : plan.WithoutAutopay * months));
        lines.Add(("daily", 0, plan.Daily * days));
        lines.Add(
            (
                plan.BankLimit is null ? "export" : "banked export",
                0,
                -(plan.ExportPrice ?? 0) * exported * days / read.Days
            )
        );
        return lines;
    }

    private static IEnumerable<LocalDate> DaysOf(Reading read) =>
        Enumerable.Range(0, read.Days).Select(read.Start.PlusDays);

    private decimal FreeDaysKwh(PlanVersion plan, Meter meter, Reading read, LocalDate from, LocalDate to) =>
        plan.FreeDays == 0
            ? 0
            : DaysOf(read)
                .Where(day => PlanOn(meter, read, day).FreeDays > 0)
                .Select(day => (Day: day, Usage(read, day, day.PlusDays(1), null).Kwh))
                .OrderByDescending(each => each.Kwh)
                .Take(plan.FreeDays)
                .Where(each => each.Day >= from && each.Day < to)
                .Sum(each => each.Kwh);

    private static (decimal Kwh, decimal Free) Usage(
        Reading read,
        LocalDate from,
        LocalDate to,
        IsoDayOfWeek? freeNight
    )
    {
        if (read.Hours is null)
            return (read.Kwh * Period.DaysBetween(from, to) / read.Days, 0);

        var kwh = 0m;
        var free = 0m;
        var first = Texas.AtStartOfDay(read.Start);
        for (var hour = 0; hour < read.Hours.Length; hour++)
        {
            var time = first.PlusHours(hour).LocalDateTime;
            if (time.Date < from || time.Date >= to)
                continue;
            var evening = time.Hour >= 21 && time.DayOfWeek == freeNight;
            var morningAfter = time.Hour < 6 && time.Date.PlusDays(-1).DayOfWeek == freeNight;
            kwh += read.Hours[hour];
            free += evening || morningAfter ? read.Hours[hour] : 0;
        }

        return (kwh, free);
    }

    private PlanVersion PlanOn(Meter meter, Reading read, LocalDate day)
    {
        var agreement = AgreementOn(meter, day);
        var signed = VersionOn(agreement.Plan, agreement.Signed);
        var variable = signed.TermMonths < 3 && !signed.KeepsSignedPrice;
        return variable && read.Start > agreement.From ? VersionOn(agreement.Plan, read.Start) : signed;
    }
}

using Rep.Formats.Market;
using Rep.Formats.Market.NewYork;
using Rep.Formats.X12;
using Rep.Simulator.Books;

namespace Rep.Simulator.NewYork;

/// <summary>When a New York account is ours. It starts and ends on a read.</summary>
public sealed record UtilityService(int Number, LocalDate Start)
{
    public LocalDate? End { get; set; }
}

/// <summary>The simulator's truth about one period of a New York account, and what the utility sends of it.</summary>
public sealed record UtilityCycle(UtilityCustomer Customer, int Period, LocalDate Start, LocalDate End, bool IsFinal)
{
    private const decimal ThermFactor = 1.025m;

    private static readonly double[] Heating = [1.9, 1.8, 1.4, 0.9, 0.5, 0.3, 0.25, 0.25, 0.3, 0.6, 1.1, 1.7];

    private static readonly (Mishap, double)[] Mishaps =
    [
        (Mishap.Estimated, 0.04),
        (Mishap.MeterExchange, 0.02),
        (Mishap.Duplicate, 0.02),
        (Mishap.Rebill, 0.03),
        (Mishap.Delayed, 0.02),
    ];

    public Mishap Mishap =>
        Customer.Book.Misbehaves && !IsFinal ? Dice.For("mishap").Weighted(Mishaps, Mishap.None) : Mishap.None;

    /// <summary>In kWh or therms.</summary>
    public decimal Quantity => Billed(Metered);

    /// <summary>A delayed one comes after its bill window has closed.</summary>
    public LocalDate Arrives => End.PlusDays(Mishap == Mishap.Delayed ? 8 : 1);

    public LocalDate Settled => Arrives.PlusDays(Mishap == Mishap.Rebill ? 9 : 0);

    public decimal BillTotal => Charges(Metered) + Tax(Metered);

    /// <summary>What the utility keeps of a receivable that it buys.</summary>
    public decimal Discount =>
        Customer.IsBilledByUtility && Customer.Utility == UtilityCustomer.Buyer ? Plan.Cents(BillTotal * 0.015m) : 0;

    public LocalDate? Paid =>
        (Customer.IsBilledByUtility, Customer.Habit) switch
        {
            (true, _) => Settled.PlusDays(Mishap == Mishap.Delayed ? 45 : 20),
            (_, PayingHabit.Stops) when Period >= Customer.Book.Months - 3 => null,
            (_, PayingHabit.Late) => Settled.PlusDays(Dice.For("paid").Whole(20, 42)),
            _ => Settled.PlusDays(Dice.For("paid").Whole(3, 6)),
        };

    private Dice Dice => Customer.Dice.For("cycles").For(Period);

    // In kWh or CCF.
    private int Metered =>
        (int)(
            NodaTime.Period.DaysBetween(Start, End)
            * Dice.For("weather").Between(0.95, 1.05)
            * Customer.Dice.For("size").Between(0.6, 1.6)
            * (Customer.IsGas ? 2.6 * Heating[End.PlusDays(-15).Month - 1] : 19)
        );

    /// <summary>
    /// The periods read before a day.
    /// Where the utility had no valid data it sends nothing, and the next read covers both cycles.
    /// </summary>
    public static IEnumerable<UtilityCycle> Of(UtilityCustomer customer, UtilityService service, LocalDate before)
    {
        var start = service.Start;
        for (var period = 0; customer.ReadDate(period + 1) is var end && end < before && !(end > service.End); period++)
        {
            if (
                end <= start
                || (
                    customer.Book.Misbehaves
                    && end != service.End
                    && period % 2 == 1
                    && customer.Dice.For("unread").For(period).Chance(0.03)
                )
            )
                continue;
            yield return new(customer, period, start, end, end == service.End);
            start = end;
        }
    }

    public string Reference(string prefix) => $"{prefix}{Customer.Number:0000000}{End.Year}{End.Month:00}";

    public IEnumerable<Body> Arriving(DateInterval days)
    {
        var first = Mishap == Mishap.Rebill ? (int)(Metered * 1.08) + 1 : Metered;
        var sent = Mishap == Mishap.Delayed ? End : days.End;
        IEnumerable<Body> Pair(string suffix, int metered, string purpose) =>
            Customer.BillModel is UtilityCustomer.RateReady or UtilityCustomer.SingleRetailer
                ? [Usage(suffix, metered, purpose, sent), Invoice(suffix, metered, purpose, sent)]
                : [Usage(suffix, metered, purpose, sent)];

        return
        [
            .. days.Contains(Arrives) ? Pair("", first, "00") : [],
            .. days.Contains(Arrives) && Mishap == Mishap.Duplicate ? Pair("", first, "00") : [],
            .. days.Contains(Settled) && Mishap == Mishap.Rebill
                ? Pair("C", first, "01").Concat(Pair("R", Metered, "00"))
                : [],
        ];
    }

    private decimal Billed(int metered) => Customer.IsGas ? metered * ThermFactor : metered;

    private decimal Supply(int metered) =>
        Plan.Cents(Billed(metered) * (Customer.IsGas ? UtilityCustomer.GasPrice : UtilityCustomer.PowerPrice));

    private decimal Delivery(int metered) =>
        Customer.BillModel == UtilityCustomer.SingleRetailer
            ? 21 + Plan.Cents(Billed(metered) * (Customer.IsGas ? 0.38m : 0.061m))
            : 0;

    private decimal Charges(int metered) => Supply(metered) + Delivery(metered);

    private decimal Tax(int metered) => Plan.Cents(Charges(metered) * UtilityCustomer.SalesTax);

    private Body Usage(string suffix, int metered, string purpose, LocalDate sent)
    {
        var body = new BodyBuilder("867").Add(
            "BPT",
            purpose,
            Reference("NU") + suffix,
            sent,
            "DD",
            "",
            "",
            IsFinal ? "F" : "",
            "",
            purpose == "01" ? Reference("NU") : ""
        );
        SetupFile.Retailer.AddTo(body, "SJ");
        Customer.Utility.AddTo(body, "8S");
        body.Add("REF", "12", Customer.UtilityAccount).AddBillModel(Customer.BillModel);
        void Loop(
            string kind,
            string? meter,
            int quantity,
            (string Code, LocalDate Day) from,
            (string Code, LocalDate Day) to
        ) =>
            body.Add("PTD", kind, "", "", "OZ", Customer.Commodity)
                .AddIfAny("REF", "MG", meter)
                .Add("QTY", "FL", 1)
                .Add("MEA", Mishap == Mishap.Estimated ? "EN" : "AN", "PRQ", quantity, Customer.IsGas ? "HH" : "KH")
                .Add("MEA", "", Customer.IsGas ? "CF" : "MU", Customer.IsGas ? ThermFactor : 1)
                .Add("DTM", from.Code, from.Day)
                .Add("DTM", to.Code, to.Day);

        Loop("BO", null, metered, ("150", Start), ("151", End));
        if (Mishap == Mishap.MeterExchange)
        {
            Loop("BQ", Reference("OLD"), metered / 3, ("150", Start), ("514", Start.PlusDays(10)));
            Loop("BQ", Reference("NEW"), metered - (metered / 3), ("514", Start.PlusDays(10)), ("151", End));
        }

        return body.Build();
    }

    private Body Invoice(string suffix, int metered, string purpose, LocalDate sent)
    {
        var header = MarketHeader.New(
            NewYorkCodes.Invoice,
            Reference("NI") + suffix,
            Customer.UtilityAccount,
            sent,
            purpose
        ) with
        {
            Commodity = Customer.Commodity,
            BillModel = Customer.BillModel,
        };
        var (code, words, amount, tax) =
            Customer.BillModel == UtilityCustomer.RateReady
                ? ("ENC001", "SUPPLY", Supply(metered), Tax(metered))
                : ("DIS001", "DELIVERY", Delivery(metered), 0);
        return new Invoice(
            header,
            IsFinal ? "FE" : "ME",
            [new("", code, words, amount, amount, "EA", 1)],
            tax == 0 ? [] : [new("", "LS", tax)],
            amount + tax
        )
        {
            UsageReference = Reference("NU") + (purpose == "01" ? "" : suffix),
            OriginalReference = purpose == "01" ? Reference("NI") : null,
            Start = Start,
            End = End,
        }.ToNewYork(SetupFile.Retailer, Customer.Utility);
    }
}

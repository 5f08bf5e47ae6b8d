namespace Rep.Simulator.Books;

/// <summary>A product, both as the set-up file states it and as the simulator prices it for itself.</summary>
public sealed record Plan(string Code, string Name, object[] Components, Func<Reading, decimal> Charges)
{
    public static Plan Incumbent { get; } =
        new("INCUMBENT", "The incumbent's standard plan", [Energy(0.142m), Monthly(9.95m)], read =>
            Cents(read.Kwh * 0.142m) + 9.95m
        );

    public static Plan Fixed { get; } =
        new("FIXED-12", "Steady 12", [Energy(0.109m), Monthly(4.95m)], read => Cents(read.Kwh * 0.109m) + 4.95m)
        {
            TermMonths = 12,
            EarlyTerminationFee = 150,
        };

    public static Plan Tiered { get; } =
        new(
            "TIERED",
            "Small Home Saver",
            [
                new
                {
                    type = "tiers",
                    blocks = new object[] { new { price = 0.098m, upTo = 1000 }, new { price = 0.139m } },
                },
            ],
            read => Cents(Math.Min(read.Kwh, 1000) * 0.098m) + Cents(Math.Max(read.Kwh - 1000, 0) * 0.139m)
        );

    public static Plan Credit { get; } =
        new(
            "CREDIT",
            "Big Home Credit",
            [
                Energy(0.136m),
                new
                {
                    type = "usage-band",
                    label = "Usage credit",
                    amount = -40,
                    from = 1000,
                },
            ],
            read => Cents(read.Kwh * 0.136m) - (read.Kwh >= 1000 ? 40 : 0)
        );

    public static Plan AllIn { get; } =
        new("ALL-IN", "One Price", [Energy(0.172m)], read => Cents(read.Kwh * 0.172m)) { IsBundled = true };

    public static Plan Solar { get; } =
        new("SOLAR", "Solar Buyback", [Energy(0.128m), new { type = "export", price = 0.06m }], read =>
            Cents(read.Kwh * 0.128m) - Cents(read.ExportedKwh * 0.06m)
        );

    public static Plan Shop { get; } =
        new("SHOP", "Main Street Business", [Energy(0.087m), new { type = "demand", price = 3.25m }], read =>
            Cents(read.Kwh * 0.087m) + Cents(read.PeakKw * 3.25m)
        )
        {
            IsBusiness = true,
        };

    public static Plan NightShift { get; } =
        new(
            "NIGHT-SHIFT",
            "Night Shift Business",
            [
                new
                {
                    type = "time-of-use",
                    price = 0.124m,
                    windows = new[]
                    {
                        new
                        {
                            from = "21:00",
                            to = "06:00",
                            price = 0.045m,
                            share = 0.27m,
                        },
                    },
                },
            ],
            read => Cents(read.NightKwh * 0.045m) + Cents((read.Kwh - read.NightKwh) * 0.124m)
        )
        {
            IsBusiness = true,
            HasIntervals = true,
        };

    public static IReadOnlyList<Plan> All { get; } = [Incumbent, Fixed, Tiered, Credit, AllIn, Solar, Shop, NightShift];

    public int? TermMonths { get; init; }

    public decimal? EarlyTerminationFee { get; init; }

    public bool IsBundled { get; init; }

    public bool IsBusiness { get; init; }

    public bool HasIntervals { get; init; }

    public static decimal Cents(decimal dollars) => decimal.Round(dollars, 2, MidpointRounding.AwayFromZero);

    private static object Energy(decimal price) => new { type = "energy", price };

    private static object Monthly(decimal amount) => new { type = "monthly", amount };
}

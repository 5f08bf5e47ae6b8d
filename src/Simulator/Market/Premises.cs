using Rep.Formats.Market;
using Rep.Formats.X12;
using Rep.Simulator.Books;
using Rep.Simulator.Customers;

namespace Rep.Simulator.Market;

/// <summary>What a TDSP says of a premise.</summary>
internal static class Premises
{
    /// <param name="known">With none, the premise is taken to be where the order said.</param>
    public static Registration Described(
        Registration message,
        Customer customer,
        SimulatedPremise? known = null,
        string? zip = null
    ) =>
        message with
        {
            Customer = new Contact(
                "PREMISE",
                (
                    known is null ? Names.Street(customer.Dice) : $"{known.Street} {known.Unit}".Trim()
                ).ToUpperInvariant(),
                (known?.Town ?? customer.Town).Name.ToUpperInvariant(),
                "TX",
                known is null ? zip ?? $"{customer.Town.FirstZip}" : $"{known.Zip}"
            )
            {
                County = known?.Town.County.ToUpperInvariant() ?? "",
            },
            LossCode = "A",
            PremiseType = customer.Plan.IsBusiness ? "02" : "01",
            Meters =
            [
                new($"M1{customer.Number:0000000}")
                {
                    Multiplier = 1,
                    Dials = 5,
                    MeterType = "KHMON",
                    LoadProfile = $"RESLOWR_{customer.Town.WeatherZone}_IDR_WS_NOTOU",
                },
            ],
        };

    public static Registration Exchange(BillingCycle cycle) =>
        Registration.New("814_20", cycle.Reference("MX"), cycle.Customer.EsiId, cycle.Sent) with
        {
            Date = BillingCycle.ExchangeDay(cycle.Reading),
            Changes = ["NM1MX"],
            Meters =
            [
                new($"M{cycle.MeterAtStart().Exchanges + 2}{cycle.Customer.Number:0000000}", "MX")
                {
                    Multiplier = 1,
                    Dials = 5,
                },
            ],
        };

    public static Body InitialRead(Customer customer, string reference, string order, LocalDate start) =>
        Begin("SU", customer, reference, order, start)
            .Add("PTD", "BJ", "", "", "MG", $"M1{customer.Number:0000000}")
            .Add("DTM", "140", start)
            .Add("QTY", "QD", "", "", "NV")
            .Add("MEA", "", "", "", "KH", "", customer.Dice.For("register").Whole(0, 99_999), "51")
            .Build();

    public static Body History(Customer customer, string reference, string order, LocalDate today)
    {
        var body = Begin("52", customer, reference, order, today)
            .Add("PTD", "PL", "", "", "MG", $"M1{customer.Number:0000000}")
            .Add("REF", "MT", "KHMON");
        var latest = customer.PeriodsAround(new DateInterval(today, today)).DefaultIfEmpty().Max() - 1;
        foreach (var reading in Enumerable.Range(latest - 11, 12).Select(period => Reading.Totals(customer, period)))
            body.Add("QTY", "QD", reading.Kwh)
                .Add("MEA", "", "PRQ", reading.Kwh, "KH", "", "", "51")
                .Add("DTM", "150", reading.Start)
                .Add("DTM", "151", reading.End);
        return body.Build();
    }

    private static BodyBuilder Begin(string purpose, Customer customer, string reference, string order, LocalDate date)
    {
        var body = new BodyBuilder("867")
            .Add("BPT", purpose, reference, date, purpose == "52" ? "DD" : "")
            .Add("REF", "Q5", "", customer.EsiId)
            .Add("REF", "TN", order);
        Route.Inbound("867", SetupFile.Retailer, Party.Utility(customer.Town.Tariff.Tdsp.Duns)).AddTo(body);
        return body;
    }
}

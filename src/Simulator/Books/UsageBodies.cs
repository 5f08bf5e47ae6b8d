using Rep.Formats.Market;
using Rep.Formats.Wholesale;
using Rep.Formats.X12;

namespace Rep.Simulator.Books;

/// <summary>Writes a period's 867_03, as ERCOT forwards it.</summary>
internal static class UsageBodies
{
    private const int Dials = 5;
    private const int Rollover = 100_000;

    public static Body Monthly(
        BillingCycle cycle,
        Reading reading,
        MarketHeader header,
        bool isEstimated,
        string? cancels = null
    )
    {
        var customer = cycle.Customer;
        var body = new BodyBuilder("867")
            .Add(
                "BPT",
                header.Purpose,
                header.Reference,
                header.Date,
                customer.IsReadWithIntervals ? "C1" : "DD",
                "",
                "",
                cycle.IsFinal ? "F" : "",
                "",
                cancels
            )
            .Add("REF", "SR", "ERCOT")
            .Add("REF", "Q5", "", header.EsiId);
        Route.Inbound(header.Kind, SetupFile.Retailer, Party.Utility(customer.Town.Tariff.Tdsp.Duns)).AddTo(body);

        var summary = customer.IsReadWithIntervals ? "IA" : "SU";
        AddSummary(body, summary, reading, "KHMON", reading.Kwh, isEstimated);
        if (reading.PeakKw > 0)
            AddSummary(body, summary, reading, "K1MON", reading.PeakKw, isEstimated);
        if (customer.IsReadWithIntervals)
            AddIntervals(body, reading);
        else
            AddMeters(body, cycle, reading, isEstimated);
        return body.Build();
    }

    private static void AddSummary(
        BodyBuilder body,
        string loop,
        Reading reading,
        string meterType,
        decimal quantity,
        bool isEstimated
    ) =>
        body.Add("PTD", loop)
            .Add("REF", "MT", meterType)
            .Add("QTY", isEstimated ? "KA" : "QD", quantity)
            .Add("MEA", "", "PRQ", quantity, "", "", "", "51")
            .Add("DTM", "150", reading.Start)
            .Add("DTM", "151", reading.End);

    private static void AddMeters(BodyBuilder body, BillingCycle cycle, Reading reading, bool isEstimated)
    {
        var (exchanges, load, export) = cycle.MeterAtStart();
        var start = ("150", reading.Start);
        var end = ("151", reading.End);
        if (cycle.Mishap == Mishap.MeterExchange)
        {
            var exchange = ("514", BillingCycle.ExchangeDay(reading));
            var before = BillingCycle.BeforeExchange(reading);
            AddMeter("A", start, exchange, load, before);
            exchanges++;
            AddMeter("A", exchange, end, 0, reading.Kwh - before);
        }
        else
        {
            AddMeter("A", start, end, load, reading.Kwh, misread: cycle.Mishap == Mishap.ReadMismatch ? 300 : 0);
        }

        if (reading.ExportedKwh > 0)
            AddMeter("I", start, end, export, reading.ExportedKwh);

        void AddMeter(
            string role,
            (string Qualifier, LocalDate Date) from,
            (string Qualifier, LocalDate Date) to,
            decimal register,
            decimal kwh,
            int misread = 0
        ) =>
            body.Add("PTD", "PL", "", "", "MG", $"M{exchanges + 1}{cycle.Customer.Number:0000000}")
                .Add("DTM", from.Qualifier, from.Date)
                .Add("DTM", to.Qualifier, to.Date)
                .Add("REF", "JH", role)
                .Add("REF", "IX", $"{Dials}.0")
                .Add("REF", "MT", "KHMON")
                .Add("QTY", isEstimated ? "KA" : "QD", kwh)
                .Add(
                    "MEA",
                    isEstimated ? "AE" : "AA",
                    "PRQ",
                    kwh,
                    "KH",
                    register % Rollover,
                    (register + kwh + misread) % Rollover,
                    "51"
                )
                .Add("MEA", "", "MU", 1);
    }

    private static void AddIntervals(BodyBuilder body, Reading reading)
    {
        body.Add("PTD", "PP").Add("DTM", "150", reading.Start).Add("DTM", "151", reading.End).Add("REF", "MT", "KH015");
        foreach (var interval in reading.Intervals)
        {
            var end = interval.Start.InZone(CentralTime.Zone).LocalDateTime.PlusMinutes(interval.Minutes);
            var stamp = end.TimeOfDay == LocalTime.Midnight ? end.PlusMinutes(-1) : end;
            body.Add("QTY", "QD", interval.Kwh).Add("DTM", "194", stamp.Date, stamp.TimeOfDay);
        }
    }
}

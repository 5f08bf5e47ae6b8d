using Rep.Formats.Market;
using static Rep.Formats.Tests.X12.Samples;

namespace Rep.Formats.Tests.Market;

public class Monthly_usage
{
    private const string Head = "BPT*00*U1*20261106*DD~REF*Q5**10443720000000001";
    private const string Dates = "DTM*150*20261001~DTM*151*20261102";
    private const string Summary = $"PTD*SU~{Dates}~REF*MT*KHMON~QTY*QD*900";

    [Theory]
    [InlineData($"{Summary}~PTD*PL***MG*M1~{Dates}~REF*MT*KHMON~QTY*QD*900", 900, 0)]
    [InlineData($"{Summary}~MEA**PRQ*900****51~QTY*QD*600~MEA**PRQ*600****41~QTY*QD*300~MEA**PRQ*300****42", 900, 0)]
    [InlineData($"{Summary}~MEA**PRQ*600****41~MEA**PRQ*300****42", 900, 0)]
    [InlineData($"PTD*SU~REF*MT*KHMON~QTY*QD*600~MEA**PRQ*600****41~QTY*QD*300~MEA**PRQ*300****42~{Dates}", 900, 0)]
    [InlineData($"{Summary}~PTD*SU~REF*MT*K3MON~QTY*QD*77~{Dates}", 900, 0)]
    [InlineData($"{Summary}~PTD*BD~{Dates}~QTY*QD*160", 900, 0)]
    [InlineData($"PTD*BD~{Dates}~QTY*QD*160", 160, 0)]
    [InlineData($"{Summary}~PTD*IA~{Dates}~REF*MT*KHMON~QTY*QD*50~PTD*BO~{Dates}~REF*MT*KHMON~QTY*QD*50", 950, 0)]
    [InlineData($"{Summary}~PTD*PL***MG*M1~{Dates}~REF*JH*I~REF*MT*KHMON~QTY*QD*310", 900, 310)]
    public void is_billed_from_the_summary_alone(string loops, int kwh, int exported)
    {
        var usage = Message<MonthlyUsage>("867", $"{Head}~{loops}");

        Assert.Equal((kwh, exported), (usage.Kwh, usage.ExportedKwh));
        Assert.Equal((new LocalDate(2026, 10, 1), new LocalDate(2026, 11, 2)), (usage.Start, usage.End));
    }

    [Fact]
    public void gives_both_meters_of_an_exchange_with_their_reads()
    {
        var usage = Message<MonthlyUsage>(
            "867",
            $"{Head}~{Summary}~PTD*SU~REF*MT*K1MON~QTY*QD*31.4~{Dates}"
                + "~PTD*PL***MG*OLD~DTM*150*20261001~DTM*514*20261014~REF*IX*5.0~REF*MT*KHMON~QTY*QD*400~MEA*AA*PRQ*400*KH*99995*5*51~MEA**MU*40"
                + "~PTD*PL***MG*NEW~DTM*514*20261014~DTM*151*20261102~REF*MT*KHMON~QTY*QD*500~MEA*AE*PRQ*500*KH*0*500*51"
        );

        Assert.Equal(
            [
                new MeterUsage(
                    "OLD",
                    "KH",
                    "51",
                    MeterRole.Add,
                    new(2026, 10, 1),
                    new(2026, 10, 14),
                    99995,
                    5,
                    40,
                    5,
                    null,
                    400,
                    false,
                    19
                ),
                new MeterUsage(
                    "NEW",
                    "KH",
                    "51",
                    MeterRole.Add,
                    new(2026, 10, 14),
                    new(2026, 11, 2),
                    0,
                    500,
                    1,
                    null,
                    null,
                    500,
                    true,
                    26
                ),
            ],
            usage.Meters
        );
        Assert.Equal((31.4m, true, 8), (usage.PeakKw, usage.IsEstimated, usage.KwhPosition));
    }

    [Fact]
    public void may_cancel_a_final()
    {
        var usage = Message<MonthlyUsage>(
            "867",
            $"BPT*01*U2*20261106*DD***F**U1~REF*Q5**10443720000000001~REF*TN*MVO1~{Summary}"
        );

        Assert.Equal(
            (true, "U1", true, "MVO1"),
            (usage.IsCancel, usage.OriginalReference, usage.IsFinal, usage.OrderReference)
        );
    }

    [Theory]
    [InlineData("QTY*QD*900", "QTY*QD*5X5", "segment 8 (QTY02): \"5X5\" is not a number")]
    [InlineData(
        "QTY*QD*900",
        "QTY*QD*99999999999999999999",
        "segment 8 (QTY02): \"99999999999999999999\" has more than 15 digits"
    )]
    [InlineData("BPT*00", "BPT*01", "segment 2 (BPT09): the reference of the usage to cancel is missing")]
    [InlineData("~DTM*151*20261102", "", "segment 4 (DTM): the summary's end date (DTM 151) is missing")]
    [InlineData("**10443720000000001", "", "segment 3 (REF03): the ESI ID is missing")]
    public void is_refused_by_segment_element_and_cause(string good, string bad, string fault) =>
        Assert.Equal(fault, Receive("867", $"{Head}~{Summary}".Replace(good, bad)).Faults.Single().ToString());

    [Theory]
    [InlineData(
        "20261101",
        "0130 0145 0200 0115 0130 0145 0200 0215",
        "06:15 06:30 06:45 07:00 07:15 07:30 07:45 08:00"
    )]
    [InlineData(
        "20261101",
        "0130 0145 0100 0115 0130 0145 0200 0215",
        "06:15 06:30 06:45 07:00 07:15 07:30 07:45 08:00"
    )]
    [InlineData("20261101", "0130 0145 0200 0215", "06:15 06:30 06:45 08:00")]
    [InlineData("20261101", "0115*CS 0115*CD", "07:00 06:00")]
    [InlineData("20260308", "0145 0200 0315", "07:30 07:45 08:00")]
    [InlineData("20260308", "0145 0300 0315", "07:30 07:45 08:00")]
    [InlineData("20260115", "0015 0015 0100", "06:00 06:00 06:45")]
    [InlineData("20260115", "2345 2359", "05:30 05:45")]
    [InlineData("20260115", "2345 2400", "05:30 05:45")]
    public void places_intervals_by_stamp_and_file_order(string day, string stamps, string utcStarts)
    {
        var intervals = string.Concat(stamps.Split(' ').Select(stamp => $"~QTY*QD*.5~DTM*194*{day}*{stamp}"));
        var usage = Message<MonthlyUsage>("867", $"{Head}~{Summary}~PTD*PP~REF*MT*KH015{intervals}");

        Assert.Equal(
            utcStarts,
            string.Join(' ', usage.Intervals.Select(interval => interval.Start.ToString("HH:mm", null)))
        );
    }

    [Fact]
    public void nets_the_meters_intervals_when_no_net_ones_come()
    {
        static string Meter(string role, string kwh) =>
            $"~PTD*PM~REF*JH*{role}~REF*MT*KH015~QTY*QD*{kwh}~DTM*194*20261001*0015";
        var usage = Message<MonthlyUsage>(
            "867",
            $"{Head}~{Summary}{Meter("A", "5")}{Meter("S", "1.5")}{Meter("I", ".2")}"
        );

        Assert.Equal((3.5m, 0.2m), (usage.Intervals.Single().Kwh, usage.ExportedIntervals.Single().Kwh));
    }

    [Fact]
    public void in_a_history_has_one_figure_for_each_period()
    {
        var history = Message<UsageHistory>(
            "867",
            "BPT*52*H1*20260103*DD~REF*Q5**10443720000000001~PTD*PL***MG*M1~REF*MT*KHMON"
                + "~QTY*QD*980~DTM*150*20251104~DTM*151*20251205~QTY*KA*700~DTM*150*20251003~DTM*151*20251104"
                + "~PTD*PL***MG*M1~REF*MT*K1MON~QTY*QD*9~DTM*150*20251104~DTM*151*20251205"
        );

        Assert.Equal(
            [(700m, null, true), (980m, 9m, false)],
            history.Periods.Select(period => (period.Kwh, period.PeakKw, period.IsEstimated))
        );
    }
}

using Rep.Formats.Market;
using Rep.Formats.X12;

namespace Rep.Formats.Tests.Market;

/// <summary>One valid message of every kind that we write.</summary>
internal static class Outbound
{
    public const string EsiId = "10443720000000001";

    public static readonly LocalDate Today = new(2026, 3, 2);
    public static readonly Party Us = new("Example Power", "1234567890000");
    public static readonly Party Oncor = Party.Utility("1039940674000");
    public static readonly Contact Pat = new(
        "Pat Sample",
        "1 Example St",
        "Dallas",
        "TX",
        "75201",
        "2145550100",
        "pat@example.com"
    );
    public static readonly Address ToErcot = new(
        Mailbox.Of(Us.Duns),
        Mailbox.Of(Party.Ercot.Duns),
        Today.At(new LocalTime(9, 30)),
        41
    );

    public static ServiceOrder Disconnect =>
        ServiceOrder.Request(ServiceOrder.DisconnectForNonPayment, "SO1", EsiId, Today) with
        {
            Customer = Pat,
            Note = "Dog in yard",
        };

    public static ServiceOrder Suspension =>
        new(MarketHeader.New("650_04", "T1", EsiId, Today, "13"), ServiceOrderAction.Suspended, null)
        {
            Date = Today,
            Until = Today.PlusDays(2),
            Reasons = [new("FR001", "FIRE")],
        };

    public static Remittance Payment =>
        Remittance.New("PAY1", Today, Us, Oncor, [new("INV1", 26.83m, "U1", EsiId), new("INV0", -0.5m)]);

    public static Advice Refusal =>
        new(MarketHeader.New("824", "ADV1", EsiId, Today, "11"), "810", "INV1", [new Reason("SUM", "TOTAL DIFFERS")]);

    public static Invoice CoopInvoice =>
        new(
            MarketHeader.New("810_03", "B1", EsiId, Today),
            "PR",
            [new("ACCOUNT", "GEN001", "ENERGY", 120m, 0.1m, "KH", 1200)],
            [new("ACCOUNT", "LS", 1.2m)],
            121.2m
        )
        {
            Member = "M55",
            UsageReference = "U1",
            Start = Today.PlusDays(-30),
            End = Today,
        };

    public static Route RouteOf(string kind) => Route.Outbound(kind, Us, Oncor);

    public static Registration Sample(string kind)
    {
        var message = Registration.New(kind, "R2", EsiId, Today);
        return message with
        {
            OriginalReference = "R1",
            Customer = Pat,
            Date = RegistrationKind.Of(kind).Dates.Length > 0 ? Today.PlusDays(3) : null,
            Reasons = message.Action is RegistrationAction.Reject or RegistrationAction.Unexecutable
                ? [new("A13", "SEE TEXT")]
                : [],
            Statuses = kind == "814_08" ? [new("B40")] : [],
            Meters =
                kind == "814_05"
                    ?
                    [
                        new("M1")
                        {
                            Multiplier = 40,
                            Dials = 5,
                            MeterType = "KHMON",
                            LoadProfile = "RESLOWR_NCENT_IDR_WS_NOTOU",
                            ReadCycle = "10",
                        },
                    ]
                    : [],
        };
    }

    public static List<Body> All() =>
        [
            .. RegistrationKind.All.Select(kind => Sample(kind.Kind).ToBody(RouteOf(kind.Kind))),
            Disconnect.ToBody(RouteOf("650_01")),
            Disconnect.Answer(ServiceOrderAction.Complete, "T2", Today).ToBody(RouteOf("650_01").Back()),
            Suspension.ToBody(RouteOf("650_05").Back()),
            Suspension.Answer(ServiceOrderAction.Rejected, "SO2", Today, new Reason("A84")).ToBody(RouteOf("650_05")),
            CoopInvoice.ToBody(RouteOf("810_03")),
            Payment.ToBody(),
            Refusal.ToBody(RouteOf("824")),
        ];

    public static Received Receive(Body body) =>
        MarketFile.Read(new MemoryStream(X12Writer.Envelope(ToErcot, [body]))).OfType<Received>().Single();
}

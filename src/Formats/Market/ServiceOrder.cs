using Rep.Formats.X12;

namespace Rep.Formats.Market;

/// <summary>BGN08 of a 650.</summary>
public enum ServiceOrderAction
{
    Unknown,
    Original,
    Change,
    Cancel,
    Complete,
    Rejected,
    Unexecutable,

    /// <summary>A change or cancel is accepted.</summary>
    Accepted,
    PermitNeeded,
    Suspended,
    Terminated,
    Restored,
}

/// <summary>
/// A 650: our request (01), the TDSP's answer (02), its notice of a suspension (04) or our reject of that (05).
/// </summary>
/// <param name="Purpose">REF 8X, such as <see cref="DisconnectForNonPayment"/>. A notice has none.</param>
public sealed record ServiceOrder(MarketHeader Header, ServiceOrderAction Action, string? Purpose)
    : MarketMessage(Header)
{
    public const string DisconnectForNonPayment = "DC001";
    public const string ReconnectAfterNonPayment = "RC001";
    public const string AddSwitchHold = "SH001";
    public const string RemoveSwitchHold = "SH002";
    public const string Reread = "RD002";
    public const string MeterTest = "MT001";

    // In the order of ServiceOrderAction.
    private static readonly string[] ActionCodes = ["", "IT", "2", "C", "51", "U", "9", "WQ", "PT", "S2", "R8", "79"];

    /// <summary>BGN07: 72 disconnect, 79 reconnect, SH switch hold, RD read, 38 meter test and so on.</summary>
    public string? Work { get; init; }

    public bool IsDisconnect => Work == "72";

    public bool IsReconnect => Work == "79";

    /// <summary>BGN06: the order answered, changed or cancelled; on a reconnect, the disconnect.</summary>
    public string? OriginalReference { get; init; }

    /// <summary>The day wanted, the day of the work, or the start of a suspension.</summary>
    public LocalDate? Date { get; init; }

    /// <summary>The time of the work, Central.</summary>
    public LocalTime? Time { get; init; }

    /// <summary>The expected end of a suspension.</summary>
    public LocalDate? Until { get; init; }

    /// <summary>Why it is rejected (REF 7G), unexecutable (REF G7) or suspended (REF 5H).</summary>
    public IReadOnlyList<Reason> Reasons { get; init; } = [];

    public Contact? Customer { get; init; }

    public bool? IsLifeSupport { get; init; }

    public string? Priority { get; init; }

    /// <summary>REF 1W: the customer's number at a municipal or co-op utility.</summary>
    public string? Membership { get; init; }

    /// <summary>REF OW: the TDSP's own number for the work, which its fee quotes.</summary>
    public string? WorkOrder { get; init; }

    public decimal? MeterRead { get; init; }

    public string? Note { get; init; }

    public static ServiceOrder Request(string purpose, string reference, string esiId, LocalDate today) =>
        new(MarketHeader.New("650_01", reference, esiId, today, "13"), ServiceOrderAction.Original, purpose)
        {
            Work = WorkFor(purpose),
            Date = today,
            Priority = "01",
            IsLifeSupport = false,
        };

    /// <summary>The 650_02 to a request, or the 650_05 to a notice.</summary>
    public ServiceOrder Answer(
        ServiceOrderAction action,
        string reference,
        LocalDate today,
        params IReadOnlyList<Reason> reasons
    ) =>
        new(
            MarketHeader.New(Header.Kind == "650_04" ? "650_05" : "650_02", reference, Header.EsiId, today, "11"),
            action,
            Purpose
        )
        {
            Work = Work,
            OriginalReference = Header.Reference,
            Date = action == ServiceOrderAction.Complete ? today : null,
            Reasons = reasons,
        };

    public static ServiceOrder Read(Transaction transaction, MarketHeader header)
    {
        var bgn = header.RequireBeginning(transaction);
        if (header.Kind == "650")
            throw bgn.Bad(FaultKind.BadCode, 1, "is neither a request (13) nor an answer (11)");

        var purpose = Reference("8X");
        var dtm = transaction.Find("DTM", DateQualifier(header.Kind)) ?? transaction.Find("DTM");
        return new(header, (ServiceOrderAction)Math.Max(0, Array.IndexOf(ActionCodes, bgn[8])), purpose)
        {
            Work = bgn.Optional(7) ?? WorkFor(purpose),
            OriginalReference = bgn.Optional(6),
            Date = dtm?.Date(2, "the date"),
            Time = dtm?.Optional(3) is null
                ? null
                : LocalTime.Midnight.PlusMinutes(Math.Min(dtm.Value.Minutes(3, "the time"), (24 * 60) - 1)),
            Until = transaction.Find("DTM", "216")?.Date(2, "the expected end"),
            Reasons = Reason.AllIn(transaction, "7G", "G7", "5H"),
            Customer = Contact.In(transaction, "8R"),
            IsLifeSupport = Flag.In(transaction, "SU"),
            Priority = Reference("PH"),
            Membership = Reference("1W"),
            WorkOrder = Reference("OW"),
            MeterRead = transaction.Find("MEA")?.OptionalNumber(6),
            Note = transaction.Find("MTX")?.Optional(2),
        };

        string? Reference(string qualifier) => transaction.Find("REF", qualifier)?.Optional(2);
    }

    public Body ToBody(Route route)
    {
        var body = new BodyBuilder("650").Add(
            "BGN",
            Header.Purpose,
            Header.Reference,
            Header.Date,
            "",
            "",
            OriginalReference,
            Work,
            ActionCodes[(int)Action]
        );
        Customer?.AddTo(body, "8R");
        route.AddTo(body);
        body.Add("HL", 1, "", "EV", 0);
        Reason.AddAll(
            body,
            Header.Kind == "650_04" ? "5H"
                : Action == ServiceOrderAction.Rejected ? "7G"
                : "G7",
            Reasons
        );
        body.AddIfAny("REF", "1W", Membership)
            .AddIfAny("REF", "8X", Purpose)
            .AddIfAny("REF", "OW", WorkOrder)
            .AddIfAny("REF", "PH", Priority)
            .Add("REF", "Q5", "", Header.EsiId)
            .AddFlag("SU", IsLifeSupport)
            .AddIfAny("DTM", DateQualifier(Header.Kind), Date, Time is { } time ? time : default(Element))
            .AddIfAny("DTM", "216", Until);
        if (MeterRead is { } read)
            body.Add("MEA", "", "", "", "KH", "", read, "51");
        return body.AddIfAny("MTX", "RPT", Element.Truncated(Note, 80)).Build();
    }

    private static string DateQualifier(string kind) =>
        kind switch
        {
            "650_01" => "211",
            "650_04" => "215",
            _ => "MRR",
        };

    private static string? WorkFor(string? purpose) =>
        (purpose is { Length: >= 2 } ? purpose[..2] : "") switch
        {
            "DC" => "72",
            "RC" => "79",
            "SH" => "SH",
            "RD" => "RD",
            "MT" => "38",
            "ME" => "KH",
            "MM" => "13",
            "GL" or "SL" => "AN",
            "FI" => "XZ",
            "TE" => "IN",
            _ => null,
        };
}

namespace Rep.Formats.Market;

/// <summary>ASI01.</summary>
public enum RegistrationAction
{
    Unknown,
    Request,
    Accept,
    Reject,
    Unexecutable,
    PermitNeeded,
}

/// <summary>One NM1 loop of an 814.</summary>
/// <param name="Change">MQ for a meter as it stands; in an 814_20 also MA added, MR removed, MX exchanged.</param>
public sealed record PremiseMeter(string Number, string Change = "MQ")
{
    public decimal? Multiplier { get; init; }

    public int? Dials { get; init; }

    public string? MeterType { get; init; }

    public string? LoadProfile { get; init; }

    public string? RateClass { get; init; }

    public string? ReadCycle { get; init; }
}

/// <summary>Any message of the 814 family; the header says which.</summary>
/// <param name="Maintenance">ASI02: 021 start, 002 end, 001 change, 024 cancel, 029 history.</param>
/// <param name="Services">The LIN's codes: CE, MVI, MVO, SW, HU, HI, CSA and so on.</param>
public sealed record Registration(
    MarketHeader Header,
    RegistrationAction Action,
    string Maintenance,
    IReadOnlyList<string> Services
) : MarketMessage(Header)
{
    /// <summary>The codes of ASI01, in the order of <see cref="RegistrationAction"/>.</summary>
    public static readonly string[] ActionCodes = ["", "7", "WQ", "U", "9", "PT"];

    /// <summary>BGN06: the reference of the request that began the order, on every later message.</summary>
    public string? OriginalReference { get; init; }

    /// <summary>BGN07: TS mass transition, AQ a book bought, IA or CR a customer regained.</summary>
    public string? Transition { get; init; }

    /// <summary>The day asked for, scheduled or effective, whichever this kind carries.</summary>
    public LocalDate? Date { get; init; }

    /// <summary>The end of a continuous service agreement.</summary>
    public LocalDate? Until { get; init; }

    /// <summary>Why it is rejected (REF 7G) or unexecutable (REF G7).</summary>
    public IReadOnlyList<Reason> Reasons { get; init; } = [];

    /// <summary>REF 1P: why a loss or cancel, or what history is lacking.</summary>
    public IReadOnlyList<Reason> Statuses { get; init; } = [];

    /// <summary>N1 8R, with the premise's address.</summary>
    public Contact? Customer { get; init; }

    /// <summary>Where bills and notices go: N1 BT on a move-in, N1 N1 on a switch.</summary>
    public Contact? Mailing { get; init; }

    public bool? IsLifeSupport { get; init; }

    public bool? HasSwitchHold { get; init; }

    /// <summary>REF PH: 01 is standard; the codes of a priority move-in vary by TDSP.</summary>
    public string? Priority { get; init; }

    /// <summary>REF BLT: ESP when we bill, LDC when the utility does, DUAL for both.</summary>
    public string? BilledBy { get; init; }

    /// <summary>REF PTC: 01 residential, 02 small and 03 large non-residential.</summary>
    public string? PremiseType { get; init; }

    public string? Substation { get; init; }

    /// <summary>REF 1W: the customer's number at a municipal or co-op utility.</summary>
    public string? Membership { get; init; }

    /// <summary>REF AQ: the distribution loss code.</summary>
    public string? LossCode { get; init; }

    /// <summary>REF TD: what an 814_20 changes.</summary>
    public IReadOnlyList<string> Changes { get; init; } = [];

    public IReadOnlyList<PremiseMeter> Meters { get; init; } = [];

    /// <summary>A message of this kind with its usual codes. Add the rest with <c>with</c>.</summary>
    public static Registration New(string kind, string reference, string esiId, LocalDate today)
    {
        var row = RegistrationKind.Of(kind);
        var message = new Registration(
            MarketHeader.New(kind, reference, esiId, today, row.Purpose),
            ActionOf(row.Actions[0]),
            row.Maintenance[0],
            row.Services
        );
        return kind is "814_01" or "814_16"
            ? message with
            {
                BilledBy = "ESP",
                IsLifeSupport = false,
                Priority = kind == "814_16" ? "01" : null,
            }
            : message;
    }

    public static RegistrationAction ActionOf(string code) =>
        (RegistrationAction)Math.Max(0, Array.IndexOf(ActionCodes, code));

    /// <summary>The answer to this request: an accept, or with reasons a reject.</summary>
    public Registration Answer(string reference, LocalDate today, params IReadOnlyList<Reason> rejectedFor)
    {
        var row = RegistrationKind.Of(Header.Kind);
        var kind = (rejectedFor.Count > 0 ? row.Reject : row.Answer)
            ?? throw new InvalidOperationException($"An {Header.Kind} has no answer.");
        return New(kind, reference, Header.EsiId, today) with
        {
            Action = rejectedFor.Count > 0 ? RegistrationAction.Reject : RegistrationAction.Accept,
            Maintenance =
                RegistrationKind.Of(kind).Maintenance is var allowed && allowed.Contains(Maintenance)
                    ? Maintenance
                    : allowed[0],
            Services = Services,
            OriginalReference = OriginalReference ?? Header.Reference,
            Reasons = rejectedFor,
        };
    }
}

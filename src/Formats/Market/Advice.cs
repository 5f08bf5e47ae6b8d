using Rep.Formats.X12;

namespace Rep.Formats.Market;

/// <summary>An 824: an 867_03 or an 810 is refused, or accepted with errors, for its content.</summary>
public sealed record Advice(
    MarketHeader Header,
    string OriginalSet,
    string OriginalReference,
    IReadOnlyList<Reason> Reasons
) : MarketMessage(Header)
{
    // A reason's notes past this length stay in the stored file.
    private const int MostText = 8000;

    public bool IsRejected { get; init; } = true;

    /// <summary>Whether the sender should correct it and send it again.</summary>
    public bool WantsResend { get; init; } = true;

    public static Advice Read(Transaction transaction, MarketHeader header)
    {
        var bgn = header.RequireBeginning(transaction);
        var oti = transaction.Require("OTI", "the message that it answers");
        var reasons = new List<Reason>();
        foreach (var segment in transaction.Segments)
        {
            if (segment.Id == "TED")
                reasons.Add(new(segment[2]));
            else if (segment.Id == "NTE" && reasons is [.., { Text.Length: < MostText }])
                reasons[^1] = reasons[^1] with { Text = $"{reasons[^1].Text} {segment[2]}".Trim() };
        }

        return new(header, oti[10], oti.Required(3, "the reference of the message that it answers"), reasons)
        {
            IsRejected = oti[1] == "TR",
            WantsResend = bgn[8] == "82",
        };
    }

    public Body ToBody(Route route)
    {
        var body = new BodyBuilder("824").Add(
            "BGN",
            "11",
            Header.Reference,
            Header.Date,
            "",
            "",
            "",
            "",
            WantsResend ? "82" : "EV"
        );
        route.AddTo(body);
        body.Add("OTI", [IsRejected ? "TR" : "TE", "TN", OriginalReference, .. new Element[6], OriginalSet])
            .Add("REF", "Q5", "", Header.EsiId);
        foreach (var reason in Reasons)
            body.Add("TED", "848", reason.Code).AddIfAny("NTE", "ADD", Element.Truncated(reason.Text, 80));
        return body.Build();
    }
}

using Rep.Formats.X12;

namespace Rep.Formats.Market;

/// <summary>One invoice paid, in dollars. Taking back a cancelled invoice is a negative line.</summary>
public sealed record RemittanceLine(
    string Invoice,
    decimal Amount,
    string? UsageReference = null,
    string? EsiId = null,
    int Position = 0
);

/// <summary>
/// An 820: which invoices a bank payment covers. The header has the payment's trace and its settlement date.
/// </summary>
public sealed record Remittance(
    MarketHeader Header,
    Party Payer,
    Party Payee,
    decimal Total,
    IReadOnlyList<RemittanceLine> Lines
) : MarketMessage(Header)
{
    public static Remittance New(
        string trace,
        LocalDate settles,
        Party payer,
        Party payee,
        IReadOnlyList<RemittanceLine> lines
    ) =>
        new(
            MarketHeader.New(KindFor(payee.Duns), trace, "", settles, ""),
            payer,
            payee,
            lines.Sum(line => line.Amount),
            lines
        );

    /// <summary>An 820 names only a payer and a payee, so its direction is known by whether a TDSP is paid.</summary>
    public static string KindFor(string payee) => Tdsp.Find(payee) is null ? "820_03" : "820_02";

    public static Remittance Read(Transaction transaction, MarketHeader header)
    {
        var bpr = transaction.Require("BPR", "the beginning segment");
        bpr.OptionalDate(16);
        transaction.Require("TRN", "the payment's trace").Required(2, "the payment's trace");

        var lines = new List<RemittanceLine>();
        foreach (var segment in transaction.Segments)
        {
            if (segment.Id == "RMR")
                lines.Add(
                    new(
                        segment.Required(2, "the invoice's number"),
                        segment.Number(4, "the amount paid"),
                        Position: segment.Position
                    )
                );
            else if (lines.Count > 0 && segment.Is("REF", "6O"))
                lines[^1] = lines[^1] with { UsageReference = segment.Optional(2) };
            else if (lines.Count > 0 && segment.Is("REF", "Q5"))
                lines[^1] = lines[^1] with { EsiId = segment.Optional(3) };
        }

        return new(header, Named("PR", "the payer"), Named("PE", "the payee"), bpr.Number(2, "the total"), lines);

        Party Named(string role, string what) =>
            transaction.Find("N1", role) is { } n1
                ? new(n1[2], n1[4])
                : throw transaction.Lacks("N1", $"{what} (N1 {role})");
    }

    public Body ToBody()
    {
        var body = new BodyBuilder("820")
            .Add("BPR", ["I", Total, "C", "ACH", .. new Element[11], Header.Date])
            .Add("TRN", "3", Header.Reference);
        Payee.AddTo(body, "PE");
        Payer.AddTo(body, "PR");
        body.Add("ENT", 1);
        foreach (var line in Lines)
            body.Add("RMR", "IK", line.Invoice, "", line.Amount)
                .AddIfAny("REF", "6O", line.UsageReference)
                .AddIfAny("REF", "Q5", "", line.EsiId);
        return body.Build();
    }
}

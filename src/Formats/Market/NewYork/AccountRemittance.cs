using Rep.Formats.X12;

namespace Rep.Formats.Market.NewYork;

/// <summary>One RMR, in dollars. One that takes money back is below zero.</summary>
/// <param name="Action">PO a payment, PR a purchased receivable, AJ an adjustment.</param>
/// <param name="Discount">What the utility keeps, with the sign of <paramref name="Net"/>.</param>
public sealed record AccountPayment(
    string Account,
    string Action,
    decimal Net,
    decimal? Gross = null,
    decimal Discount = 0
)
{
    /// <summary>RMR01 of a line on our master account with the utility.</summary>
    public const string OurOwnAccount = "14";

    /// <summary>Whether it is the utility's fees, and no customer's payment.</summary>
    public bool IsOurs { get; init; }

    public string? Commodity { get; init; }

    public int Position { get; init; }
}

/// <summary>An 820, by account. The header's reference is the trace of the bank deposit.</summary>
public sealed record AccountRemittance(MarketHeader Header, decimal Total, IReadOnlyList<AccountPayment> Lines)
    : MarketMessage(Header)
{
    public static AccountRemittance Read(Transaction transaction, MarketHeader header)
    {
        var bpr = transaction.Require("BPR", "the beginning segment");
        transaction.Require("TRN", "the payment's trace").Required(2, "the payment's trace");
        var lines = new List<AccountPayment>();
        foreach (var segment in transaction.Segments)
        {
            if (segment.Id == "RMR")
                lines.Add(LineOf(segment));
            else if (lines.Count > 0 && segment.Is("REF", "QY"))
                lines[^1] = lines[^1] with { Commodity = segment.Optional(2) };
        }

        var total = bpr.Number(2, "the total");
        return new(header, bpr[3] == "D" ? -Math.Abs(total) : total, lines);
    }

    public Body ToBody(Party payer, Party payee)
    {
        var body = new BodyBuilder("820")
            .Add("BPR", ["I", Total, "C", "ACH", .. new Element[11], Header.Date])
            .Add("TRN", "3", Header.Reference);
        payer.AddTo(body, "PR");
        payee.AddTo(body, "PE");
        body.Add("ENT", 1);
        foreach (var line in Lines)
            body.Add(
                    "RMR",
                    line.IsOurs ? AccountPayment.OurOwnAccount : "12",
                    line.Account,
                    line.Action,
                    line.Net,
                    line.Gross,
                    line.Discount == 0 ? null : (decimal?)line.Discount
                )
                .AddIfAny("REF", "QY", line.Commodity);
        return body.Build();
    }

    public override IEnumerable<string> Points() => Lines.Select(line => line.Account);

    public override IEnumerable<string> InWords() =>
        Lines
            .Select(line =>
                $"{(line.IsOurs ? "Our own account" : "Account")} {line.Account} {line.Net:$#,0.00;-$#,0.00}{(line.Discount == 0 ? "" : $", after a discount of {Math.Abs(line.Discount):$#,0.00}")}"
            )
            .Prepend($"Pays {Total:$#,0.00;-$#,0.00}");

    // Utilities differ on the sign of the discount.
    private static AccountPayment LineOf(Segment rmr)
    {
        var net = rmr.Number(4, "the amount paid");
        var gross = rmr.OptionalNumber(5);
        var discount =
            rmr.OptionalNumber(6) is { } kept ? (net < 0 ? -1 : 1) * Math.Abs(kept)
            : rmr[3] == "PR" ? gross - net
            : null;
        return new(rmr.Required(2, "the account number"), rmr[3], net, gross, discount ?? 0)
        {
            Position = rmr.Position,
            IsOurs = rmr[1] == AccountPayment.OurOwnAccount,
        };
    }
}

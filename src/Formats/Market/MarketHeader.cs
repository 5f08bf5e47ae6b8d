using Rep.Formats.X12;

namespace Rep.Formats.Market;

/// <summary>
/// What identifies a message of any kind. It can be taken even from a broken one, so what is absent is empty.
/// </summary>
/// <param name="Kind">Such as 867_03, 814_05 or 997; the bare set where the message does not say which it is.</param>
/// <param name="Reference">
/// The sender's own: BPT02, BIG02, BGN02 or TRN02. For a 997, the group that it answers.
/// </param>
/// <param name="EsiId">REF Q5; lacking one, the utility's account number in REF 12.</param>
/// <param name="Purpose">BPT01, BIG08 or BGN01, such as 00 original, 01 cancel, 05 replacement.</param>
/// <param name="Retailer">The DUNS in N1 SJ, which says whose message it is.</param>
/// <param name="Utility">The DUNS in N1 8S.</param>
public sealed record MarketHeader(
    string Kind,
    string Reference,
    string EsiId,
    string Purpose,
    LocalDate? Date,
    string Retailer,
    string Utility
)
{
    public string Market { get; init; } = "texas";

    /// <summary>The commodity's code, in a market that has several.</summary>
    public string? Commodity { get; init; }

    /// <summary>The account number that <see cref="EsiId"/> replaces.</summary>
    public string? FormerId { get; init; }

    public string? BillModel { get; init; }

    /// <summary>The header of a message to send. Its parties come from the route when it is written.</summary>
    public static MarketHeader New(
        string kind,
        string reference,
        string esiId,
        LocalDate date,
        string purpose = "00"
    ) => new(kind, reference, esiId, purpose, date, "", "");

    public static MarketHeader Of(Transaction transaction)
    {
        var header = Beginning(transaction);
        string? esiId = null,
            account = null,
            retailer = null,
            utility = null;
        foreach (var segment in transaction.Segments)
        {
            var id = segment.Id;
            if (id is "PTD" or "IT1" or "ENT" or "AK2")
                break;
            switch (id, id is "REF" or "N1" ? segment[1] : "")
            {
                case ("REF", "Q5"):
                    esiId ??= segment.Optional(3) ?? segment.Optional(2);
                    break;
                case ("REF", "12"):
                    account ??= segment.Optional(2);
                    break;
                case ("N1", "SJ"):
                    retailer ??= segment[4];
                    break;
                case ("N1", "8S"):
                    utility ??= segment[4];
                    break;
            }
        }

        return header with
        {
            EsiId = esiId ?? account ?? "",
            Retailer = retailer ?? header.Retailer,
            Utility = utility ?? header.Utility,
        };
    }

    /// <summary>Checks what every 814, 650 and 824 must have, and gives its BGN.</summary>
    public Segment RequireBeginning(Transaction transaction)
    {
        var bgn = transaction.Require("BGN", "the beginning segment");
        bgn.Required(2, "the reference");
        bgn.Date(3, "the date");
        RequireEsiId(transaction);
        return bgn;
    }

    /// <summary>Refuses a message that cannot be filed under a service point.</summary>
    public void RequireEsiId(Transaction transaction)
    {
        if (EsiId.Length == 0)
            throw transaction.Find("REF", "Q5")?.Missing(3, "the ESI ID")
                ?? transaction.Lacks("REF", "the ESI ID (REF Q5)", position: 3);
        if (EsiId.Length > 36)
            throw (transaction.Find("REF", "Q5") ?? transaction.Find("REF", "12"))!.Value.Bad(
                FaultKind.TooLong,
                3,
                "is longer than the 36 characters of an ESI ID"
            );
    }

    private static MarketHeader Beginning(Transaction transaction) =>
        transaction.Set switch
        {
            "867" when transaction.Find("BPT") is { } bpt => Named(
                bpt[1] switch
                {
                    "52" => "867_02",
                    "SU" => "867_04",
                    _ => "867_03",
                },
                bpt[2],
                bpt[1],
                bpt.DateIfValid(3)
            ),
            "810" when transaction.Find("BIG") is { } big => Named(
                InvoiceKind(transaction),
                big[2],
                big[8],
                big.DateIfValid(1)
            ),
            "814" when transaction.Find("BGN") is { } bgn => Begun(
                bgn[8].Length == 0 ? "814" : "814_" + bgn[8].PadLeft(2, '0'),
                bgn
            ),
            "650" when transaction.Find("BGN") is { } bgn => Begun(ServiceOrderKind(bgn, transaction), bgn),
            "824" when transaction.Find("BGN") is { } bgn => Begun("824", bgn),
            "820" => Remitted(transaction),
            "997" when transaction.Find("AK1") is { } ak1 => Named("997", ak1[1] + ak1[2], "", null),
            var set => Named(set, "", "", null),
        };

    private static MarketHeader Begun(string kind, Segment bgn) => Named(kind, bgn[2], bgn[1], bgn.DateIfValid(3));

    private static MarketHeader Named(string kind, string reference, string purpose, LocalDate? date) =>
        new(kind, reference, "", purpose, date, "", "");

    private static string InvoiceKind(Transaction transaction) =>
        transaction.Find("N1", "SJ")?[6] == "41" ? "810_03" : "810_02";

    private static MarketHeader Remitted(Transaction transaction)
    {
        var payer = transaction.Find("N1", "PR")?[4] ?? "";
        var payee = transaction.Find("N1", "PE")?[4] ?? "";
        var header = Named(
            Remittance.KindFor(payee),
            transaction.Find("TRN")?[2] ?? "",
            "",
            transaction.Find("BPR")?.DateIfValid(16)
        );
        return header.Kind == "820_02"
            ? header with
            {
                Retailer = payer,
                Utility = payee,
            }
            : header with
            {
                Retailer = payee,
                Utility = payer,
            };
    }

    private static string ServiceOrderKind(Segment bgn, Transaction transaction) =>
        (bgn[1], HasPurpose: transaction.Find("REF", "8X") is not null) switch
        {
            ("13", true) when bgn[8] is not ("S2" or "R8" or "79") => "650_01",
            ("13", _) => bgn[8] is "IT" or "2" ? "650_01" : "650_04",
            ("11", false) when bgn[7].Length == 0 && bgn[8] == "U" && transaction.Find("N1", "SJ")?[6] != "40" =>
                "650_05",
            ("11", _) => "650_02",
            _ => "650",
        };
}

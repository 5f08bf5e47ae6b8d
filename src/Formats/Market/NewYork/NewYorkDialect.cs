using Rep.Formats.X12;

namespace Rep.Formats.Market.NewYork;

/// <summary>
/// New York names a service point by the utility's account number and a commodity, and never by an ESI ID.
/// </summary>
internal sealed class NewYorkDialect : Dialect
{
    protected override string Market => NewYorkCodes.Market;

    public override MarketHeader Complete(MarketHeader header, Transaction transaction) =>
        header with
        {
            Market = NewYorkCodes.Market,

            // The utility is the payer of an 820 that we receive.
            Retailer = transaction.Set == "820" ? transaction.Find("N1", "PE")?[4] ?? header.Retailer : header.Retailer,
            Utility = transaction.Set == "820" ? transaction.Find("N1", "PR")?[4] ?? header.Utility : header.Utility,
            Kind = transaction.Set switch
            {
                "867" => header.Purpose == "52" ? NewYorkCodes.History
                : IsInterim(transaction) ? NewYorkCodes.Interim
                : NewYorkCodes.Usage,
                "810" => IsOnOurOwnAccount(transaction) ? UtilityFees.Kind : NewYorkCodes.Invoice,
                "820" => NewYorkCodes.Remittance,
                "824" => NewYorkCodes.Advice,
                _ => NewYorkCodes.Requests.GetValueOrDefault(transaction.Find("ASI")?[2] ?? "", "814"),
            },
            EsiId = transaction.Set == "820" ? "" : AccountOf(transaction) ?? "",
            FormerId = transaction.Find("REF", "45")?.Optional(2),
            Commodity = transaction.Set switch
            {
                "867" => transaction.Find("PTD")?.Optional(5) ?? CommodityByUnit(transaction),
                "810" => transaction
                    .Find("IT1")
                    ?.Elements()
                    .FirstOrDefault(code => code is NewYorkCodes.Electric or NewYorkCodes.Gas),
                _ => transaction.Find("LIN")?.Optional(3),
            },
            BillModel = NewYorkCodes.BillModel(transaction.Find("REF", "BLT")?[2], transaction.Find("REF", "PC")?[2]),
        };

    public override MarketMessage Read(Transaction transaction, MarketHeader header)
    {
        if (transaction.Set == "820")
            return AccountRemittance.Read(transaction, header);
        if (header.Kind == UtilityFees.Kind)
            return UtilityFees.Read(transaction, header);

        var number = transaction.Find("REF", "12")
            ?? throw transaction.Lacks("REF", "the utility's account number (REF 12)");
        if ((AccountOf(transaction) ?? throw number.Missing(2, "the account number")).Length > 30)
            throw number.Bad(FaultKind.TooLong, 2, "is longer than the 30 characters of an account number");
        return transaction.Set switch
        {
            "867" => AccountUsage.Read(transaction, header),
            "810" => Invoice.Read(transaction, header),
            "824" when Advice.Read(transaction, header) is var advice => advice with
            {
                Reasons = [.. advice.Reasons.Select(NewYorkCodes.Explained)],
            },
            _ => AccountRequests.Read(transaction, header),
        };
    }

    protected override bool Claims(Transaction transaction) =>
        transaction.Set switch
        {
            "867" => transaction.Find("REF", "12") is not null || transaction.Find("PTD")?[4] == "OZ",
            "810" when IsOnOurOwnAccount(transaction) => true,
            "810" or "814" or "824" => transaction.Find("REF", "12") is not null
                && (transaction.Find("N1", "8S") ?? transaction.Find("N1", "SJ")) is not null,
            "820" => (transaction.Find("RMR", "12") ?? transaction.Find("RMR", AccountPayment.OurOwnAccount))
                is not null,
            _ => false,
        };

    // The third element marks an unmetered service. Some utilities put its number there.
    private static string? AccountOf(Transaction transaction) =>
        transaction.Find("REF", "12") is { } number
            ? number.Optional(2) ?? (number[3] == NewYorkCodes.Unmetered ? null : number.Optional(3))
            : null;

    private static bool IsOnOurOwnAccount(Transaction transaction) =>
        transaction.Find("REF", "12") is null && transaction.Find("REF", "AJ") is not null;

    private static string? CommodityByUnit(Transaction transaction) =>
        transaction
            .Segments.Select(segment =>
                segment.Id switch
                {
                    "MEA" => segment[4],
                    "QTY" => segment[3],
                    _ => "",
                }
            )
            .Select(unit =>
                unit switch
                {
                    "KH" => NewYorkCodes.Electric,
                    "HH" or "TD" => NewYorkCodes.Gas,
                    _ => null,
                }
            )
            .FirstOrDefault(code => code is not null);

    private static bool IsInterim(Transaction transaction) =>
        transaction.Find("PTD", "BK") is not null
        && (
            !transaction.Segments.Any(UsageBlock.HoldsQuantity)
            || transaction.Segments.All(segment => segment.Id != "PTD" || segment[1] == "BK")
        );
}

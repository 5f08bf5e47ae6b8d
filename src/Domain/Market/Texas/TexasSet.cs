namespace Rep.Domain.Market;

/// <summary>Which Texas SET transaction does what.</summary>
public static class TexasSet
{
    public const string ServiceOrder = "650_01";
    public const string InvoiceToUtility = "810_03";
    public const string PremiseChange = "814_20";
    public const string MoveInForLandlord = "814_22";
    public const string HistoryAnswer = "814_27";

    public static string? RequestFor(OrderKind kind, OrderKind? target) =>
        kind switch
        {
            OrderKind.Switch => "814_01",
            OrderKind.MoveIn => "814_16",
            OrderKind.MoveOut => "814_24",
            OrderKind.Drop => "814_10",
            OrderKind.History => "814_26",
            OrderKind.ContactChange => "814_PC",
            OrderKind.ContinuousService or OrderKind.EndContinuousService => "814_18",
            OrderKind.Cancel => target?.IsFieldWork() == true ? ServiceOrder : "814_08",
            OrderKind.DateChange => "814_12",
            OrderKind.BillingChange => null,
            _ => ServiceOrder,
        };

    public static bool IsAnswerTo(string transaction, OrderKind kind) =>
        transaction switch
        {
            "814_02" or "814_05" or "814_17" => kind is OrderKind.Switch or OrderKind.MoveIn,
            "814_09" => kind == OrderKind.Cancel,
            "814_11" or "814_25" => kind is OrderKind.Drop or OrderKind.MoveOut,
            "814_13" => kind == OrderKind.DateChange,
            "814_19" => kind is OrderKind.ContinuousService or OrderKind.EndContinuousService,
            HistoryAnswer => kind is OrderKind.History or OrderKind.Switch or OrderKind.MoveIn,
            _ => kind == OrderKind.ContactChange,
        };

    /// <summary>Our answer to one of the market's requests, or null. Version 4.0 retired all but the first.</summary>
    public static string? AnswerFor(string request, bool isRejected, bool isLegacy) =>
        request switch
        {
            "814_PC" => "814_PD",
            _ when !isLegacy => null,
            "814_06" => "814_07",
            "814_08" => "814_09",
            "814_12" => "814_13",
            "814_14" => "814_15",
            "814_18" => "814_19",
            PremiseChange => "814_21",
            MoveInForLandlord => "814_23",
            "814_28" => "814_29",
            "650_04" when isRejected => "650_05",
            _ => null,
        };

    /// <summary>
    /// Registration goes through ERCOT. The rest, and the 814s about contact details, go to the utility.
    /// </summary>
    public static string PartnerFor(string transaction, string utility)
    {
        var isRegistration =
            transaction.StartsWith("814_", StringComparison.Ordinal) && transaction is not ("814_PC" or "814_PD");
        return isRegistration ? Ercot.Duns : utility;
    }
}

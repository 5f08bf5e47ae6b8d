using Rep.Formats.Market;
using Rep.Formats.Tables;

namespace Rep.Formats.Catalogue;

/// <summary>The export of the PUC's list of offers to households.</summary>
public static class PowerToChoose
{
    /// <summary>The file's last line.</summary>
    public const string End = "END OF FILE";

    /// <summary>In the file each is in square brackets.</summary>
    public static readonly string[] Columns =
    [
        "idKey",
        "TduCompanyName",
        "RepCompany",
        "Product",
        "kwh500",
        "kwh1000",
        "kwh2000",
        "Fees/Credits",
        "PrePaid",
        "TimeOfUse",
        "Fixed",
        "RateType",
        "Renewable",
        "TermValue",
        "CancelFee",
        "Website",
        "SpecialTerms",
        "TermsURL",
        "YRACURL",
        "Promotion",
        "PromotionDesc",
        "FactsURL",
        "EnrollURL",
        "PrepaidURL",
        "EnrollPhone",
        "NewCustomer",
        "MinUsageFeesCredits",
        "Language",
        "Rating",
    ];

    private static readonly Dictionary<string, string> LongNames = new()
    {
        ["ONCOR"] = "ONCOR ELECTRIC DELIVERY COMPANY",
        ["CENTERPOINT"] = "CENTERPOINT ENERGY HOUSTON ELECTRIC LLC",
        ["TNMP"] = "TEXAS-NEW MEXICO POWER COMPANY",
        ["NUECES"] = "NUECES ELECTRIC COOPERATIVE",
    };

    public static TableKind Kind { get; } =
        new("Power to Choose offers", [.. Columns[..7], "TermValue"], [.. Columns[7..].Except(["TermValue"])]);

    public static string AreaOf(string duns) =>
        Tdsp.Find(duns) is { } tdsp ? LongNames.GetValueOrDefault(tdsp.Name, tdsp.Name) : duns;

    /// <summary>The name itself, for an area whose DUNS number we do not know.</summary>
    public static string TdspOf(string area) =>
        Tdsp.All.FirstOrDefault(tdsp => PlainText.Key(AreaOf(tdsp.Duns)) == PlainText.Key(area))?.Duns ?? area;
}

namespace Rep.Formats.Market.NewYork;

/// <summary>The code tables of New York's EDI standards (Case 98-M-0667).</summary>
public static class NewYorkCodes
{
    /// <summary>REF03 of an account number, for its unmetered service.</summary>
    public const string Unmetered = "U";

    public const string Market = "new-york";

    public const string Usage = "867MU";
    public const string Interim = "867BK";
    public const string History = "867HU";
    public const string Invoice = "810NY";
    public const string Remittance = "820NY";
    public const string Advice = "824NY";
    public const string Enrolment = "814E";
    public const string Change = "814C";
    public const string Drop = "814D";
    public const string Reinstatement = "814R";
    public const string HistoryRequest = "814HU";

    public const string Electric = "EL";
    public const string Gas = "GAS";

    public static readonly (string Model, string BilledBy, string CalculatedBy)[] BillModels =
    [
        ("dual", "DUAL", "DUAL"),
        ("bill-ready", "LDC", "DUAL"),
        ("rate-ready", "LDC", "LDC"),
        ("single-retailer", "ESP", "DUAL"),
    ];

    /// <summary>The 814s, by their ASI02.</summary>
    public static readonly Dictionary<string, string> Requests = new()
    {
        ["021"] = Enrolment,
        ["001"] = Change,
        ["024"] = Drop,
        ["025"] = Reinstatement,
        ["029"] = HistoryRequest,
    };

    public static readonly Dictionary<string, string> Names = new()
    {
        [Usage] = "monthly usage",
        [Interim] = "interim bill notice",
        [History] = "usage history",
        [Invoice] = "invoice",
        [Remittance] = "remittance",
        [Advice] = "application advice",
        [Enrolment] = "enrolment",
        [Change] = "change",
        [Drop] = "drop",
        [Reinstatement] = "reinstatement",
        [HistoryRequest] = "history request",
    };

    /// <summary>The codes whose meaning is not the one in Texas.</summary>
    public static readonly Dictionary<string, string> Reasons = new()
    {
        ["A76"] = "Account not found",
        ["A91"] = "The account does not have this commodity",
        ["OBW"] = "Outside the bill window",
        ["FRF"] = "Wrong bill type",
        ["FRG"] = "Wrong bill calculator",
    };

    /// <summary>
    /// Each register that is a total of some, but not all, and the registers that it covers. 51 covers every other.
    /// </summary>
    public static readonly Dictionary<string, string[]> PartTotals = new()
    {
        ["57"] = ["41", "42", "43", "45", "73", "74"],
        ["58"] = ["41", "42", "43", "49", "50", "75"],
        ["88"] = ["41", "42", "43", "86", "87"],
        ["92"] = ["41", "42", "43", "84", "85"],
    };

    /// <summary>MEA01.</summary>
    public static readonly Dictionary<string, string> Bases = new()
    {
        ["AN"] = "actual",
        ["EN"] = "estimated",
        ["BR"] = "billed",
        ["AA"] = "actual to actual",
        ["AE"] = "actual to estimated",
        ["EA"] = "estimated to actual",
        ["EE"] = "estimated to estimated",
    };

    /// <summary>
    /// What is kept of a meter besides its reads. A REF, AMT or MEA that is not here is kept under its own code.
    /// </summary>
    public static readonly Dictionary<string, string> MeterDetails = new()
    {
        ["REF NH"] = "rate class",
        ["REF LO"] = "load profile",
        ["REF LU"] = "service point id",
    };

    /// <summary>
    /// Only a utility that sends the bill may also work out our charges, so REF PC matters to no other.
    /// </summary>
    public static string? BillModel(string? billedBy, string? calculatedBy) =>
        Array
            .Find(BillModels, each =>
                each.BilledBy == billedBy && (billedBy != "LDC" || each.CalculatedBy == calculatedBy)
            )
            .Model;

    public static Reason Explained(Reason reason) =>
        Reasons.TryGetValue(reason.Code, out var meaning) && reason.Text == ""
            ? reason with
            {
                Text = meaning,
            }
            : reason;
}

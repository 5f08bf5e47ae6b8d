using Rep.Formats.X12;

namespace Rep.Formats.Market;

/// <summary>
/// The validation table of each kind of message, for what we receive and what we send.
/// Duplicates are for the caller to find.
/// </summary>
internal static class FieldRules
{
    private static readonly Dictionary<string, FieldRule[]> Tables = new(
        RegistrationKind.All.ToDictionary(kind => kind.Kind, RegistrationRules.For)
    )
    {
        ["650_01"] =
        [
            .. ServiceOrder("IT", "2", "C"),
            new("", "BGN07", 640),
            Original with
            {
                When = message => Bgn(message, 8) is "2" or "C",
            },
            new("N1", "N102", 93, "8R"),
            new("HL", "REF02", 127, "8X") { Lengths = [5] },
            new("HL", "REF02", 127, "PH"),
            new("HL", "REF02", 127, "SU") { Codes = ["Y", "N"] },
        ],
        ["650_02"] =
        [
            .. ServiceOrder("51", "U", "9", "WQ", "PT"),
            Original,
            new("HL", "REF02", 127, "7G") { When = message => Bgn(message, 8) == "U" },
            new("HL", "REF02", 127, "G7") { When = message => Bgn(message, 8) == "9" },
        ],
        ["650_04"] = ServiceOrder("S2", "R8", "79", "C"),
        ["650_05"] = [.. ServiceOrder("U"), Original, new("HL", "REF02", 127, "7G")],
        ["810_03"] =
        [
            new("", "BIG02", 76) { MostLength = 22 },
            .. Party("8S"),
            .. Party("SJ"),
            new("", "TDS01", 610) { RejectCode = "SUM", Holds = InvoiceAddsUp },
        ],
        ["820_02"] = Remittance,
        ["820_03"] = Remittance,
        ["824"] =
        [
            Reference,
            new("", "BGN08", 306) { Codes = ["82", "EV"] },
            .. Party("8S"),
            .. Party("SJ"),
            new("OTI", "OTI01", 110) { Codes = ["TR", "TE"] },
            new("OTI", "OTI10", 143) { Codes = ["810", "867"] },
            new("TED", "TED02", 3),
            new("TED", "NTE02", 352)
            {
                When = message => message.Segments.Any(segment => segment.Id == "TED" && segment[2] is "A13" or "API"),
            },
        ],
    };

    public static FieldRule Reference =>
        new("", "BGN02", 127)
        {
            MostLength = 30,
            Type = (letter => char.IsAsciiLetterUpper(letter) || char.IsAsciiDigit(letter), "Alpha-Numeric"),
        };

    public static FieldRule Original => new("", "BGN06", 127) { MostLength = 30, Type = Reference.Type };

    private static FieldRule[] Remittance =>
        [
            new("", "BPR02", 782) { RejectCode = "SUM", Holds = RemittanceAddsUp },
            new("", "BPR16", 373),
            .. Party("PR"),
            .. Party("PE"),
            new("RMR", "RMR04", 782)
            {
                Holds = (_, rmr) => rmr.OptionalNumber(4) is { } amount && decimal.Round(amount, 2) == amount,
            },
        ];

    public static IReadOnlyList<Violation> Check(string kind, Transaction transaction) =>
        Tables.TryGetValue(kind, out var table)
            ?
            [
                .. table
                    .Select(rule => rule.Check(transaction))
                    .OfType<Violation>()
                    .DistinctBy(violation => violation.Text),
            ]
            : [];

    public static FieldRule[] Party(string role) =>
        [
            new("N1", "N102", 93, role),
            new("N1", "N103", 66, role) { SegmentOptional = true, Codes = role == "AY" ? ["1"] : ["1", "9"] },
            new("N1", "N104", 67, role)
            {
                SegmentOptional = true,
                Lengths = [9],
                Where = n1 => n1[3] != "9",
            },
            new("N1", "N104", 67, role)
            {
                SegmentOptional = true,
                Lengths = [13],
                Where = n1 => n1[3] == "9",
            },
        ];

    /// <summary>One party is the hop's sender (41), and one its receiver (40).</summary>
    public static FieldRule[] Hop =>
        [
            new("N1", "N106", 98) { Optional = true, Codes = ["40", "41"] },
            new("N1", "N106", 98)
            {
                Where = n1 => n1[1] is "8S" or "AY" or "SJ",
                When = message => !Marks(message, "40") || !Marks(message, "41"),
            },
        ];

    public static FieldRule EsiId(string loop) =>
        new(loop, "REF03", 352, "Q5") { RejectCode = "A76", Type = Reference.Type };

    private static FieldRule[] ServiceOrder(params string[] actions) =>
        [Reference, new("", "BGN08", 306) { Codes = actions }, .. Party("8S"), .. Party("SJ"), .. Hop, EsiId("HL")];

    private static string Bgn(Transaction message, int element) => message.Find("BGN")?[element] ?? "";

    private static bool Marks(Transaction message, string direction) =>
        message.Segments.Any(segment => segment.Id == "N1" && segment[6] == direction);

    private static bool InvoiceAddsUp(Transaction message, Segment tds)
    {
        var lines = new InvoiceLines(message);
        return tds.Cents(1, "the total")
            == lines.Charges.Where(charge => charge.Counts).Sum(charge => charge.Amount)
                + lines.Taxes.Where(tax => tax.Counts).Sum(tax => tax.Amount);
    }

    private static bool RemittanceAddsUp(Transaction message, Segment bpr) =>
        bpr.OptionalNumber(2) is >= 0 and var total
        && total == message.Segments.Where(segment => segment.Id == "RMR").Sum(rmr => rmr.OptionalNumber(4));
}

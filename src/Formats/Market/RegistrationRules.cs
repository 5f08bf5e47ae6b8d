using Rep.Formats.X12;

namespace Rep.Formats.Market;

/// <summary>
/// The validation tables of the 814 family.
/// Only the history pair has a closed list of reject codes: the others' lists are not known whole.
/// </summary>
internal static class RegistrationRules
{
    public static FieldRule[] For(RegistrationKind kind) => [.. Shared(kind), .. Own(kind.Kind)];

    private static FieldRule[] Shared(RegistrationKind kind) =>
        [
            new("", "BGN01", 353) { Codes = [kind.Purpose] },
            FieldRules.Reference,
            // An 814_11 also comes unasked, in a mass transition.
            FieldRules.Original with
            {
                Optional =
                    kind.Kind is "814_11"
                    || (kind.Purpose == "13" && kind.Kind is not ("814_08" or "814_12" or "814_28")),
            },
            .. FieldRules.Party("8S"),
            .. kind.Kind is "814_PC" or "814_PD" ? [] : FieldRules.Party("AY"),
            .. kind.Kind is "814_20" or "814_21" ? [] : FieldRules.Party("SJ"),
            .. FieldRules.Hop,
            new("LIN", "LIN01", 350) { Once = true },
            new("LIN", "LIN02", 235) { Codes = ["SH"] },
            new("LIN", "LIN03", 234) { Codes = ["EL"] },
            new("LIN", "LIN04", 235) { Codes = ["SH"] },
            new("LIN", "LIN05", 234) { Codes = kind.Kind is "814_26" or "814_27" ? ["HI", "HU"] : null },
            new("LIN", "ASI01", 306) { Codes = kind.Actions, RejectCode = "ACI" },
            new("LIN", "ASI02", 875) { Codes = kind.Maintenance, RejectCode = "MTI" },
            new("LIN", "REF03", 352, "Q5") { RefusedBy997 = true },
            FieldRules.EsiId("LIN"),
            new("LIN", "REF02", 127, "7G") { When = message => Action(message) == "U" },
            new("LIN", "REF03", 352, "7G")
            {
                SegmentOptional = true,
                Where = reference => reference[2] is "A13" or "API",
            },
            new("LIN", "REF03", 352, "1P") { SegmentOptional = true, Where = reference => reference[2] == "A13" },
        ];

    private static FieldRule[] Own(string kind) =>
        kind switch
        {
            "814_01" => [.. Enrolment, Date("MRR") with { When = message => Asks(message, "SW") }],
            "814_16" => [.. Enrolment, Date("375")],
            "814_04" or "814_05" => [Date("150") with { When = Accepts }],
            "814_06" => [Date("151")],
            "814_08" => [new("LIN", "REF02", 127, "1P")],
            "814_11" or "814_25" => [Date("151") with { When = Accepts }],
            "814_12" =>
            [
                Date("376") with
                {
                    When = message => Asks(message, "MVO"),
                },
                Date("375") with
                {
                    When = message => !Asks(message, "MVO"),
                },
            ],
            "814_14" or "814_22" => [Date("150")],
            "814_24" => [Date("376")],
            "814_26" => [Name with { RefusedBy997 = true }, Zip],
            "814_27" =>
            [
                new("LIN", "REF02", 127, "1P") { SegmentOptional = true, Codes = ["A13", "HIU", "HUU"] },
                new("LIN", "REF02", 127, "7G")
                {
                    SegmentOptional = true,
                    Codes = ["008", "A13", "A76", "A83", "ACI", "ANM", "API", "D76", "DOT", "DUP", "MTI", "ZIP"],
                },
            ],
            "814_28" => [new("LIN", "REF02", 127, "G7") { When = message => Action(message) == "9" }],
            "814_PC" => [Name],
            _ => [],
        };

    private static FieldRule[] Enrolment =>
        [
            Name,
            Zip,
            new("LIN", "REF02", 127, "BLT") { Codes = ["ESP", "LDC", "DUAL"], RejectCode = "FRB" },
            new("LIN", "REF02", 127, "SU") { Codes = ["Y", "N"] },
        ];

    private static FieldRule Name => new("N1", "N102", 93, "8R");

    private static FieldRule Zip => new("N1", "N403", 116) { Lengths = [5, 9], Type = (char.IsAsciiDigit, "Numeric") };

    private static FieldRule Date(string qualifier) => new("LIN", "DTM02", 373, qualifier);

    private static string? Action(Transaction message) => message.Find("ASI")?[1];

    private static bool Accepts(Transaction message) => Action(message) == "WQ";

    private static bool Asks(Transaction message, string service) =>
        message.Find("LIN")?.Elements().Contains(service) == true;
}

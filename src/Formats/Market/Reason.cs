using Rep.Formats.X12;

namespace Rep.Formats.Market;

/// <summary>A reject, status or unexecutable code, with the sender's own text.</summary>
public sealed record Reason(string Code, string Text = "")
{
    /// <summary>The sender's text, or lacking it what the code is known to mean.</summary>
    public string Meaning =>
        Text.Length > 0
            ? Text
            : Code switch
            {
                "008" => "ESI ID not active",
                "017" => "ESI ID ended",
                "020" => "Customer moved",
                "A13" or "T018" => "Other",
                "A76" => "ESI ID unknown",
                "A78" => "Already done",
                "A83" => "Not authorised, or invalid action",
                "A84" => "Not the retailer of record",
                "ABN" or "DUP" => "Duplicate",
                "ABO" => "Correction came before the cancel",
                "ACI" => "Bad action code",
                "ANM" => "Retailer not certified",
                "API" => "Data missing",
                "B40" => "Cancelled by the customer",
                "CAO" => "The cancel's amounts differ",
                "CHA" => "Switched to another retailer",
                "CRI" => "Bad cross-reference",
                "D76" => "Bad DUNS number",
                "DDM" => "Dates differ from the usage",
                "DIV" => "Bad date",
                "DOT" => "Duplicate original reference",
                "FME" or "T022" => "Force majeure",
                "FRB" => "Bad billing type",
                "HIU" => "No interval history",
                "HUU" => "No history",
                "I2M" => "Invalid second move-out",
                "INT" => "Bad intervals",
                "MTI" => "Bad maintenance type",
                "NFI" => "Another request is pending",
                "PNR" => "The permit never came",
                "RWD" => "Reconnect with no disconnect",
                "SHF" => "Switch hold",
                "SNP" => "Another retailer's emergency move-in is pending",
                "SOP" or "TCC" or "T024" => "A competing order",
                "SUM" => "Details do not add up",
                "TDR" => "Two business days' notice is needed",
                "WTM" => "Weather moratorium",
                "ZIP" => "Wrong ZIP code",
                _ => "",
            };

    public static List<Reason> AllIn(Transaction transaction, params string[] qualifiers) =>
        [
            .. transaction
                .Segments.Where(segment => segment.Id == "REF" && qualifiers.Contains(segment[1]))
                .Select(reference => new Reason(reference[2], reference[3])),
        ];

    public static void AddAll(BodyBuilder body, string qualifier, IEnumerable<Reason> reasons)
    {
        foreach (var reason in reasons)
            body.Add("REF", qualifier, reason.Code, Element.Truncated(reason.Text, 80));
    }

    /// <summary>For a sentence: <c>ZIP does not match (code ZIP)</c>. The market writes in capitals.</summary>
    public string InWords()
    {
        if (Meaning == "")
            return $"code {Code}";

        var isShouted = !Meaning.Any(char.IsLower);
        var words = isShouted ? string.Join(' ', Meaning.Split(' ').Select(Quieted)) : Meaning;
        return Code == "" ? words : $"{words} (code {Code})";
    }

    private static string Quieted(string word) =>
        word is "ZIP" or "ESI" or "ID" or "ESIID" or "TDSP" or "DUNS" or "ERCOT" or "CR" || word.Any(char.IsDigit)
            ? word
            : word.ToLowerInvariant();

    public override string ToString() => $"{Code} {Meaning}".TrimEnd();
}

namespace Rep.Formats.Payments;

/// <summary>
/// Why an entry came back. The original bank is the first 8 digits of the routing number that it was sent to.
/// </summary>
public sealed record AchReturn(string Code, string OriginalTrace, string OriginalBank, string Information = "")
{
    public string Meaning =>
        Code switch
        {
            "R01" => "Insufficient funds",
            "R02" => "Account closed",
            "R03" => "Account not found",
            "R04" => "Invalid account number",
            "R05" => "Business debit to a consumer's account, not authorized",
            "R06" => "Returned at our bank's request",
            "R07" => "Authorization revoked",
            "R08" => "Payment stopped",
            "R09" => "Funds not yet collected",
            "R10" or "R29" => "Not authorized",
            "R11" => "Not as authorized",
            "R12" => "Account moved to another bank",
            "R13" or "R28" => "Invalid routing number",
            "R14" or "R15" => "Account holder has died",
            "R16" => "Account frozen",
            "R17" => "The bank could not process a field",
            "R20" => "Not a payment account",
            "R23" => "Credit refused",
            "R24" => "Duplicate entry",
            _ => $"Returned with code {Code}",
        };
}

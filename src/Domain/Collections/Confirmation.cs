namespace Rep.Domain.Collections;

/// <summary>
/// Something that a feed has shown, or a person has vouched for, about one day. The guards read nothing else.
/// </summary>
/// <param name="Source">The feed or the person.</param>
[Table("confirmations", Write.InsertIfNew)]
public sealed record Confirmation(string Id, LocalDate Date, string Source, string Evidence, Instant At) : Row
{
    /// <summary>Every payment received up to the day has been entered.</summary>
    public static string OfPayments(LocalDate day) => $"{day.Iso()}|payments";

    /// <summary>The county has no weather emergency on the day, but for those that are entered as holds.</summary>
    public static string OfWeather(LocalDate day, County county) => $"{day.Iso()}|weather|{county.Zone}";
}

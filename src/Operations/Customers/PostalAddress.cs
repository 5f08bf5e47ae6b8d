using System.Text.RegularExpressions;
using Rep.Domain.Customers;

namespace Rep.Operations.Customers;

/// <summary>Checks an address that a person has typed into a form.</summary>
public static partial class PostalAddress
{
    private const string States = """
        AL Alabama,AK Alaska,AZ Arizona,AR Arkansas,CA California,CO Colorado,CT Connecticut,DE Delaware
        DC District of Columbia,FL Florida,GA Georgia,HI Hawaii,ID Idaho,IL Illinois,IN Indiana,IA Iowa,KS Kansas
        KY Kentucky,LA Louisiana,ME Maine,MD Maryland,MA Massachusetts,MI Michigan,MN Minnesota,MS Mississippi
        MO Missouri,MT Montana,NE Nebraska,NV Nevada,NH New Hampshire,NJ New Jersey,NM New Mexico,NY New York
        NC North Carolina,ND North Dakota,OH Ohio,OK Oklahoma,OR Oregon,PA Pennsylvania,RI Rhode Island
        SC South Carolina,SD South Dakota,TN Tennessee,TX Texas,UT Utah,VT Vermont,VA Virginia,WA Washington
        WV West Virginia,WI Wisconsin,WY Wyoming,PR Puerto Rico,GU Guam,VI Virgin Islands,AS American Samoa
        MP Northern Mariana Islands,AA Armed Forces Americas,AE Armed Forces Europe,AP Armed Forces Pacific
        """;

    /// <summary>
    /// Null if nothing was typed. Otherwise every part is needed, so that none is dropped in silence.
    /// </summary>
    public static Address? IfAny(string? street, string? city, string? state, string? zip) =>
        (street ?? city ?? state ?? zip) is null ? null : Checked(street, city, state, zip);

    public static Address Checked(string? street, string? city, string? state, string? zip) =>
        new(
            street ?? throw new FieldRefusal("street", "An address needs a street."),
            city ?? throw new FieldRefusal("city", "An address needs a city."),
            CodeOf(state ?? "") ?? throw new FieldRefusal("state", "Give the state's two letters, such as TX."),
            Zip(zip ?? "")
        );

    public static string Zip(string typed) =>
        ZipCode().Match(typed) is { Success: true } zip
            ? $"{zip.Groups[1]}-{zip.Groups[2]}".TrimEnd('-')
            : throw new FieldRefusal("zip", "A ZIP code has five digits, or nine.");

    private static string? CodeOf(string typed)
    {
        var letters = Words.Letters(typed);
        var states = States.Split([',', '\n']);
        return Array.Find(states, state => state[..2] == letters || Words.Letters(state[2..]) == letters)?[..2];
    }

    [GeneratedRegex(@"^([0-9]{5})(?:[- ]?([0-9]{4}))?$")]
    private static partial Regex ZipCode();
}

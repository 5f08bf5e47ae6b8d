namespace Rep.Domain.Customers;

public sealed record Contact(string Name)
{
    /// <summary>What a market transaction has room for.</summary>
    private const int MaxNameLength = 60;

    public string? Email { get; init; }

    public string? Phone { get; init; }

    public Language Language { get; init; }

    public DeliveryChannel Delivery { get; init; }

    /// <summary>Where post goes, if not to the service address.</summary>
    public Address? Mailing { get; init; }

    /// <summary>The phone number without punctuation, an extension or the country's 1.</summary>
    public string? PhoneDigits => Phone is null ? null : Digits(Phone);

    public static string Digits(string phone)
    {
        var digits = phone.AsSpan().ContainsAnyExceptInRange('0', '9')
            ? string.Concat(BeforeExtension(phone).Where(char.IsAsciiDigit))
            : phone;
        return digits is ['1', ..] && digits.Length == 11 ? digits[1..] : digits;
    }

    // Once there are ten digits, a word or one of these marks starts an extension or a second number.
    private static IEnumerable<char> BeforeExtension(string phone)
    {
        var digits = 0;
        return phone.TakeWhile(c =>
            (digits += char.IsAsciiDigit(c) ? 1 : 0) < 10 || !(char.IsLetter(c) || c is '#' or ',' or ';' or '/' or '*')
        );
    }

    public static string? ReasonToRefuseName(string? name) =>
        string.IsNullOrWhiteSpace(name) || name.Length > MaxNameLength
            ? $"A name has 1 to {MaxNameLength} characters."
            : null;
}

public enum Language
{
    English,
    Spanish,
}

public enum DeliveryChannel
{
    Print,
    Email,
}

public sealed record Address(
    string? Street = null,
    string? City = null,
    string? State = null,
    string? Zip = null,
    string? County = null
)
{
    public ImmutableArray<string> Lines =>
        [
            .. new[] { Street, $"{City}{(City is null || State is null ? "" : ",")} {State} {Zip}".Trim() }
                .OfType<string>()
                .Where(line => line != ""),
        ];

    /// <summary>This address, with its blanks filled from an older one.</summary>
    public Address Over(Address old) =>
        new(Street ?? old.Street, City ?? old.City, State ?? old.State, Zip ?? old.Zip, County ?? old.County);
}

using System.Collections.Frozen;
using System.Text;

namespace Rep.Domain.Customers;

/// <summary>
/// An address as a list of words in the postal service's short spellings, so that what people type meets what wires
/// companies store.
/// </summary>
public sealed class StreetAddress
{
    public const int MaxLength = 200;

    private const string Unit = "#";

    private static readonly FrozenSet<string> Directions = ["N", "S", "E", "W", "NE", "NW", "SE", "SW"];

    private static readonly FrozenDictionary<string, string> Short = Spellings(
        "N NORTH|S SOUTH|E EAST|W WEST|NE NORTHEAST|NW NORTHWEST|SE SOUTHEAST|SW SOUTHWEST|ST STREET STR SAINT|AVE AVENUE AV|BLVD BOULEVARD|DR DRIVE|RD ROAD|LN LANE|CT COURT",
        "CIR CIRCLE|PL PLACE|PKWY PARKWAY PKY|HWY HIGHWAY|FWY FREEWAY FRWY|EXPY EXPRESSWAY|TRL TRAIL TR|TER TERRACE|SQ SQUARE|CV COVE|XING CROSSING|BND BEND|WAY WY",
        "CRK CREEK|RDG RIDGE|HTS HEIGHTS|PLZ PLAZA|PT POINT|MT MOUNT|FT FORT|BLDG BUILDING|FL FLOOR|TX TEXAS|IH I INTERSTATE|# APT APARTMENT UNIT STE SUITE LOT TRLR SPC",
        "1 FIRST|2 SECOND|3 THIRD|4 FOURTH|5 FIFTH|6 SIXTH|7 SEVENTH|8 EIGHTH|9 NINTH|10 TENTH|11 ELEVENTH|12 TWELFTH"
    );

    private static readonly FrozenSet<string> Kinds =
    [
        "ST",
        "AVE",
        "BLVD",
        "DR",
        "RD",
        "LN",
        "CT",
        "CIR",
        "PL",
        "PKWY",
        "TRL",
        "TER",
        "WAY",
        "CV",
    ];

    private static readonly (string Long, string Short)[] Phrases =
    [
        (" COUNTY RD ", " CR "),
        (" CO RD ", " CR "),
        (" FARM TO MARKET RD ", " FM "),
        (" FARM TO MARKET ", " FM "),
        (" F M ", " FM "),
        (" STATE HWY ", " SH "),
        (" # # ", " # "),
    ];

    private readonly string[] words;

    public StreetAddress(string text)
    {
        var plain = new StringBuilder(text.Length);
        foreach (var c in text.ToUpperInvariant().Where(c => c is not ('\'' or '’')))
            _ =
                c == '#'
                    ? plain.Append(" # ")
                    : plain.Append(
                        "ÁÉÍÓÚÜÑ".IndexOf(c) is >= 0 and var i ? "AEIOUUN"[i]
                        : char.IsAsciiLetterOrDigit(c) ? c
                        : ' '
                    );
        var line =
            $" {string.Join(' ', plain.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Shorten))} ";
        words = Phrases
            .Aggregate(line, (all, phrase) => all.Replace(phrase.Long, phrase.Short))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>The house number and the first word of the street's name, which is what the index holds.</summary>
    public string Key => words.Length < 2 ? "" : $"{words[0]} {words[NameAt]}";

    /// <summary>
    /// The keys to look under. In "12 North St" and "12 N Main" the same word is a name and a direction.
    /// </summary>
    public IEnumerable<string> Keys => words.Length < 2 ? [] : new[] { Key, $"{words[0]} {words[1]}" }.Distinct();

    /// <summary>A ZIP code at the end, with or without its last four digits.</summary>
    public string? Zip => ZipAt is { } at ? words[at][..5] : null;

    private int NameAt =>
        words.Length > 2
        && Directions.Contains(words[1])
        && words[2] != Unit
        && !(Kinds.Contains(words[2]) && (words.Length == 3 || words[3] == Unit))
            ? 2
            : 1;

    private int? ZipAt
    {
        get
        {
            var at =
                words is [.., { Length: 5 }, { Length: 4 }] && IsNumber(words[^1])
                    ? words.Length - 2
                    : words.Length - 1;
            return
                at > NameAt + (words.ElementAtOrDefault(NameAt) is "CR" or "FM" ? 1 : 0)
                && words[at].Length is 5 or 9
                && IsNumber(words[at])
                && words[at - 1] != Unit
                ? at
                : null;
        }
    }

    /// <summary>
    /// How far a stored address is from this typed one: 0 is the same, and null is another place. People leave words
    /// out and mistake a Drive for a Street, so those count against it. A unit, direction or town that it lacks rules
    /// it out.
    /// </summary>
    public int? DistanceTo(StreetAddress street, StreetAddress town)
    {
        var unmatched = street.words.Where(word => word != Unit).ToList();
        var distance = 0;
        foreach (var word in words.Take(ZipAt ?? words.Length).Where(word => word != Unit))
        {
            if (unmatched.Remove(word) || town.words.Contains(word) || word is "TX" or "USA")
                continue;
            if (!Kinds.Contains(word) && !(Directions.Contains(word) && !street.words.Any(Directions.Contains)))
                return null;
            distance += 3;
        }

        return distance + unmatched.Count;
    }

    /// <summary>Whether a word is the short spelling of a kind of street, a direction or a unit.</summary>
    public static bool IsCommon(string word) =>
        Kinds.Contains(word) || Directions.Contains(word) || word is "APT" or "STE";

    private static bool IsNumber(string word) => word.All(char.IsAsciiDigit);

    private static string Shorten(string word) =>
        word.Length > 2 && word[^2..] is "ST" or "ND" or "RD" or "TH" && IsNumber(word[..^2])
            ? word[..^2]
            : Short.GetValueOrDefault(word, word);

    private static FrozenDictionary<string, string> Spellings(params string[] lines) =>
        lines
            .SelectMany(line => line.Split('|'))
            .Select(group => group.Split(' '))
            .SelectMany(group => group[1..].Select(spelling => KeyValuePair.Create(spelling, group[0])))
            .ToFrozenDictionary();
}

using System.Text.RegularExpressions;
using AnyAscii;

namespace Rep.Domain.Customers;

/// <summary>The words by which a name or a street is found: in capitals, with no accents or apostrophes.</summary>
public static partial class SearchWords
{
    /// <summary>More than any name or street has. Later words, and the rest of a longer one, do not count.</summary>
    private const int MaxWords = 12;
    private const int MaxLength = 30;

    public static string[] Of(string? text)
    {
        var plain = (text ?? "").Transliterate().Replace("'", "").Replace("`", "").ToUpperInvariant();
        var words = new List<string>();
        foreach (var word in Word().EnumerateMatches(plain))
        {
            words.Add(plain.Substring(word.Index, Math.Min(word.Length, MaxLength)));
            if (words.Count == MaxWords)
                break;
        }

        return [.. words];
    }

    /// <summary>Half of all addresses say ST or N, so those are matched but never looked up.</summary>
    public static bool TellsStreetsApart(string word) =>
        word.Length > 1 && !word.All(char.IsAsciiDigit) && !StreetAddress.IsCommon(word);

    public static IEnumerable<Row> RowsOf(AccountNumber account, string name)
    {
        var words = Of(name);
        var all = Joined(words);
        return words.Distinct().Select(word => new NameWord(account, word, all));
    }

    public static IEnumerable<Row> RowsOf(EsiId esiid, string? street)
    {
        var words = Of(street);
        var all = Joined(words);
        return words.Where(TellsStreetsApart).Distinct().Select(word => new StreetWord(esiid, word, all));
    }

    [GeneratedRegex("[A-Z0-9]+")]
    private static partial Regex Word();

    /// <summary>A space comes before each word, so that a query can ask for the start of any.</summary>
    private static string Joined(string[] words) => " " + string.Join(' ', words);
}

[Table("name_words", Write.Upsert, Keys = 2)]
internal sealed record NameWord(AccountNumber Account, string Word, string Words) : Row
{
    public override Row Unlisted() => new Gone(Account, Word);

    [Table("name_words", Write.Delete, Keys = 2)]
    private sealed record Gone(AccountNumber Account, string Word) : Row;
}

[Table("street_words", Write.Upsert, Keys = 2)]
internal sealed record StreetWord(EsiId Esiid, string Word, string Words) : Row
{
    public override Row Unlisted() => new Gone(Esiid, Word);

    [Table("street_words", Write.Delete, Keys = 2)]
    private sealed record Gone(EsiId Esiid, string Word) : Row;
}

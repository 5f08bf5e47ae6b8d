using System.Text.RegularExpressions;
using System.Xml.Linq;
using Rep.Formats.Languages;

namespace Rep.Formats.Tests.Languages;

public class The_Spanish
{
    private static readonly string Source = Path.Combine(Needs.Repository, "src");

    private static readonly Dictionary<string, string> Phrases = XDocument
        .Load(Path.Combine(Source, "Formats", "Languages", "Spanish.resx"))
        .Descendants("data")
        .ToDictionary(data => data.Attribute("name").Value, data => data.Element("value").Value);

    private static readonly HashSet<string> Said = Directory
        .EnumerateFiles(Source, "*", SearchOption.AllDirectories)
        .Where(file =>
            Path.GetExtension(file) is ".cs" or ".razor" && !file.Split(Path.DirectorySeparatorChar).Contains("obj")
        )
        .SelectMany(file => Regex.Matches(File.ReadAllText(file), """\bSay\(\s*\$?"((?:[^"\\]|\\.)*)["]"""))
        .Select(match => Regex.Unescape(match.Groups[1].Value))
        .ToHashSet();

    [Fact]
    public void has_every_phrase_that_is_said() => Assert.Empty(Said.Except(Phrases.Keys));

    [Fact]
    public void has_no_phrase_that_is_never_said()
    {
        var months = System.Globalization.CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;
        var unsaid = Phrases.Keys.Except(Said).Except(months);

        Assert.DoesNotContain(unsaid, name => !name.StartsWith("charge: ", StringComparison.Ordinal));
    }

    [Fact]
    public void uses_the_values_that_the_English_does()
    {
        static string[] Places(string phrase) =>
            [.. Regex.Matches(phrase, @"\{[^}]*\}").Select(place => place.Value).Distinct().Order()];

        Assert.All(Phrases, phrase => Assert.Equal(Places(phrase.Key), Places(phrase.Value)));
    }

    [Theory]
    [InlineData(false, "It is due on March 5, 2026.")]
    [InlineData(true, "Vence el 5 de marzo de 2026.")]
    public void goes_by_the_customer(bool spanish, string said)
    {
        var words = new Wording(spanish);

        Assert.Equal(said, words.Say("It is due on {0}.", words.LongDate(new LocalDate(2026, 3, 5))));
    }

    [Theory]
    [InlineData("Energy Charge", "Cargo por energía")]
    [InlineData("ENERGY CHARGE (nights)", "Cargo por energía (nights)")]
    [InlineData("Amount", "Amount")]
    [InlineData("Our {own} fee", "Our {own} fee")]
    public void translates_only_a_standard_name_of_a_charge(string label, string printed) =>
        Assert.Equal(printed, new Wording(Spanish: true).ChargeName(label));
}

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

    private static readonly string[] Files =
    [
        .. Directory
            .EnumerateFiles(Source, "*", SearchOption.AllDirectories)
            .Where(file =>
                Path.GetExtension(file) is ".cs" or ".razor" && !file.Split(Path.DirectorySeparatorChar).Contains("obj")
            )
            .Select(File.ReadAllText),
    ];

    private static readonly string[] Refusals =
    [
        .. Phrases.Keys.Where(name => name.StartsWith(Wording.RefusalMark, StringComparison.Ordinal)),
    ];

    private static readonly HashSet<string> Said = Files
        .SelectMany(file => Regex.Matches(file, """\bSay\(\s*\$?"((?:[^"\\]|\\.)*)["]"""))
        .Select(match => Regex.Unescape(match.Groups[1].Value))
        .ToHashSet();

    [Fact]
    public void has_every_phrase_that_is_said() => Assert.Empty(Said.Except(Phrases.Keys));

    [Fact]
    public void has_no_phrase_that_is_never_said()
    {
        var months = System.Globalization.CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;
        var unsaid = Phrases.Keys.Except(Said).Except(months).Except(Refusals);

        Assert.DoesNotContain(unsaid, name => !name.StartsWith("charge: ", StringComparison.Ordinal));
    }

    [Fact]
    public void uses_the_values_that_the_English_does()
    {
        static string[] Places(string phrase) =>
            [.. Regex.Matches(phrase, @"\{[^}]*\}").Select(place => place.Value).Distinct().Order()];

        Assert.All(Phrases.Keys.Except(Refusals), name => Assert.Equal(Places(name), Places(Phrases[name])));
        Assert.All(Refusals, name => Assert.Empty(Places(Phrases[name]).Except(Places(name))));
    }

    [Fact]
    public void has_no_refusal_that_the_rules_now_word_otherwise() => Assert.All(Refusals, name =>
        {
            var pieces = Regex.Split(name[Wording.RefusalMark.Length..], @"\{\d\}").Select(Regex.Escape);
            var asInCode = new Regex(string.Join(@"\{[^}]+\}", pieces) + '"');
            Assert.Contains(Files, asInCode.IsMatch);
        });

    [Theory]
    [InlineData(
        "The date cannot be before today, 2026-03-05.",
        "La fecha no puede ser anterior a hoy, 5 de marzo de 2026."
    )]
    [InlineData("A1 already has a service at 1044.", "Su cuenta ya tiene servicio en esa dirección.")]
    [InlineData(
        "The account already has {Green} from 2026-01-02.",
        "La cuenta ya tiene {Green} desde el 2 de enero de 2026."
    )]
    [InlineData("Something that only staff are told.", null)]
    public void translates_a_refusal_with_its_values(string english, string spanish) =>
        Assert.Equal(spanish, new Wording(Spanish: true).Refusal(english));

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

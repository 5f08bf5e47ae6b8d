using System.Text.RegularExpressions;
using Deque.AxeCore.Commons;
using Microsoft.Playwright;

namespace Rep.Tests.Screens;

/// <summary>
/// Looks at pages as a desk and a phone show them, and lists what is wrong. With REP_TEST_SCREENSHOTS naming a folder,
/// it looks in both themes at both widths, and saves a picture of each there.
/// </summary>
internal sealed class Inspection(string book)
{
    private const string Overflowing = """
        () => {
          const edge = document.documentElement.clientWidth + 1;
          const hidden = [...document.querySelectorAll(".mud-table-container")].filter(grid => grid.scrollWidth > grid.clientWidth + 1);
          const cut = [...document.querySelectorAll("main :is(a, button, input, select)")]
            .filter(each => each.checkVisibility() && each.getBoundingClientRect().right > edge);
          return [
            ...(document.documentElement.scrollWidth > edge ? ["the page scrolls sideways"] : []),
            ...hidden.map(grid => `the grid ${grid.querySelector("table").ariaLabel} scrolls sideways`),
            ...cut.slice(0, 1).map(each => `${each.innerText || each.ariaLabel} is out of sight`),
          ];
        }
        """;

    /// <summary>Leaves out what is shown as code on purpose, such as X12 and the keys of a set-up file.</summary>
    private const string Prose = """
        () => {
          const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
          const texts = [];
          while (walker.nextNode())
            if (!walker.currentNode.parentElement.closest("pre, code, script, style, textarea, [data-codes]")) texts.push(walker.currentNode.data);
          return texts.join("\n");
        }
        """;

    private const string SeriousFaults = """
        async () => (await axe.run({ iframes: false, preload: false, resultTypes: ["violations"] })).violations
          .filter(found => ["serious", "critical"].includes(found.impact))
          .map(found => `${found.id} at ${found.nodes[0].html}`)
        """;

    private static readonly string Axe = new BundledAxeScriptProvider().GetScript();

    private static readonly string Pictures = Environment.GetEnvironmentVariable("REP_TEST_SCREENSHOTS");

    private static readonly (int Width, ColorScheme Theme)[] Views = Pictures is null
        ? [(390, ColorScheme.Dark), (1280, ColorScheme.Light)]
        : [(390, ColorScheme.Light), (390, ColorScheme.Dark), (1280, ColorScheme.Dark), (1280, ColorScheme.Light)];

    /// <summary>
    /// The names of our enums' values as files spell them, but for those that English spells the same.
    /// </summary>
    private static readonly string[] Codes =
    [
        .. typeof(Money)
            .Assembly.GetTypes()
            .Where(type => type.IsEnum)
            .SelectMany(Enum.GetNames)
            .Select(System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName)
            .Concat(Domain.Work.Worklists.All)
            .Where(code =>
                code.Contains('-')
                && !Regex.IsMatch(
                    code,
                    "^(move-|time-of-use$|write-off$|pass-through$|true-up$|real-time$|day-ahead$)|-ready$"
                )
            )
            .Distinct(),
    ];

    private static readonly (string Kind, Regex Pattern)[] NotForPeople =
    [
        ("a date in ISO form", new(@"(?<![\w/.-])20\d\d-\d\d(-\d\d)?(?![\w/-]|\.\w)")),
        (
            "a code",
            new(
                $@"(?<![\w/'.-])({string.Join('|', Codes)}|[a-z]+(-[a-z]{{2,}}){{2,}}|[a-z]{{2,}}([A-Z][a-z]+)+)(?![\w/'-]|\.\w)(?<!time-of-use|month-to-month|read-to-bill)"
            )
        ),
        ("JSON or a record", new("\\{ ?\"|\\w \\{ \\w+ =")),
        ("a name in the wrong case", new(@"New york|\bTdsp|\bEsiid|\bErcot|\bZip\b|\bKwh")),
        ("a debt below zero", new(@"owes -\$")),
    ];

    public SortedSet<string> Faults { get; } = [];

    public async Task Look(IPage page, string name)
    {
        // Axe takes longer to load than to run, and the staff portal is one document.
        if (await page.EvaluateAsync<bool>("() => !window.axe"))
            await page.EvaluateAsync($"() => {{ {Axe} }}");

        var text = await page.EvaluateAsync<string>(Prose);
        foreach (var (kind, pattern) in NotForPeople)
            Faults.UnionWith(
                pattern.Matches(text).Take(3).Select(found => $"{name} shows {kind}: {LineAt(text, found.Index)}")
            );

        foreach (var (width, theme) in Views)
        {
            await page.SetViewportSizeAsync(width, 800);
            await page.EmulateMediaAsync(new() { ColorScheme = theme });
            await Settle(page, width);
            Faults.UnionWith(
                (await page.EvaluateAsync<string[]>(Overflowing)).Select(fault => $"{name} at {width}: {fault}")
            );

            var serious = await page.EvaluateAsync<string[]>(SeriousFaults);
            Faults.UnionWith(serious.Select(fault => $"{name}, {theme}: {fault}"));
            if (Pictures is not null)
                await Save(page, $"{book}-{Regex.Replace(name, @"\W+", "-").Trim('-')}-{width}-{theme}");
        }
    }

    public async Task AssertSound(IPage page, string name)
    {
        await Look(page, name);
        AssertSound();
    }

    public void AssertSound() => Assert.True(Faults.Count == 0, string.Join('\n', Faults));

    private static string LineAt(string text, int place)
    {
        var start = Math.Max(text.LastIndexOf('\n', place) + 1, place - 50);
        return text[start..Math.Min(text.Length, place + 40)].Split('\n')[0].Trim();
    }

    // The server opens and shuts the drawer, and colours fade from one theme to the other.
    private static async Task Settle(IPage page, int width)
    {
        if (await page.Locator(".mud-drawer").CountAsync() > 0)
            await page.Locator(width < 960 ? ".mud-drawer--closed" : ".mud-drawer--open")
                .WaitForAsync(new() { State = WaitForSelectorState.Attached });
        await page.EvaluateAsync(
            "() => document.getAnimations().filter(each => each.effect.getTiming().iterations < Infinity).forEach(each => each.finish())"
        );
    }

    private static async Task Save(IPage page, string name)
    {
        if (await page.Locator(".chart").CountAsync() > 0)
            await page.WaitForTimeoutAsync(600);
        await page.ScreenshotAsync(new() { Path = Path.Combine(Pictures, $"{name}.png"), FullPage = true });
    }
}

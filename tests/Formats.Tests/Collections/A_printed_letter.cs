using Rep.Formats.Tests.Pdf;

namespace Rep.Formats.Tests.Collections;

public class A_printed_letter
{
    [SkippableFact]
    public void has_its_heading_facts_body_and_stub()
    {
        var page = Assert.Single(Poppler.Pages(Papers.Notice));

        Assert.All(
            [
                "Disconnection Notice",
                "Disconnection date March 12, 2026",
                "• Ask us for a payment plan.",
                "(888) 782-8477",
                "Amount due $200.18",
            ],
            text => Assert.Contains(text, page)
        );
    }

    [SkippableFact]
    public void that_is_long_runs_round_its_stub_and_is_followed_by_its_enclosure()
    {
        var letter = Papers.Notice with
        {
            Language = "es",
            Body = string.Join(' ', Enumerable.Range(0, 900).Select(i => $"palabra{i},")),
            Enclosures = [Papers.Label],
        };

        var pages = Poppler.Pages(letter);

        Assert.Contains("2 de marzo de 2026", pages[0]);
        Assert.Equal(900, string.Concat(pages).AsSpan().Count("palabra"));
        Assert.Contains("Electricity Facts Label", pages[^1]);
        Poppler.AssertNothingOverlapsOrLeavesThePage(letter);
    }
}

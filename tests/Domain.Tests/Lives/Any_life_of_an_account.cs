using System.Collections.Concurrent;
using System.Globalization;

namespace Rep.Tests.Lives;

/// <summary>REP_TEST_LIVES sets how many lives are run, and REP_TEST_FIRST_LIFE the seed of the first.</summary>
public class Any_life_of_an_account
{
    private static readonly string[] MustBeReached =
    [
        "billed",
        "final read",
        "rolled over",
        "broker earned",
        "certificate",
        "identical rebill",
        "replaced in halves",
        "replaced as not final",
        "payment plan",
        "level pay",
        "dispute",
        "protected by bankruptcy",
        "payment returned",
        "late fee",
        "disconnect-notice",
        "drop-notice",
        "order disconnect",
        "order reconnect",
        "order move-out",
        "written off",
        "refunded",
        "solved no-tax-area",
        "solved not-rebilled",
        "solved rate-difference",
        "solved export-missing",
    ];

    // Each of these broke a rule that the first few thousand keep.
    // They stay the same lives only while Life draws as it does.
    private static readonly int[] Rare = [7469, 7563, 11213, 15077];

    [Fact]
    public void keeps_every_rule_after_every_step()
    {
        var first = Setting("REP_TEST_FIRST_LIFE", 1);
        var count = Setting("REP_TEST_LIVES", 3000);
        var reached = new ConcurrentDictionary<string, bool>();
        var failures = new ConcurrentBag<(string Rule, int Seed, string Detail, string[] Story)>();
        var seeds = Enumerable.Range(first, count).Union(count > 1 ? Rare : []);
        Parallel.ForEach(seeds, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, seed =>
        {
            var life = new Life(seed);
            try
            {
                life.Live();
            }
            catch (Exception error)
            {
                var (rule, detail) = error is BrokenRule broken
                    ? (broken.Rule, error.Message)
                    : ("No rule throws", $"{error}");
                failures.Add(
                    (rule, seed, detail, [.. life.Story, .. count == 1 ? [life.State] : Array.Empty<string>()])
                );
            }

            foreach (var kind in life.Reached)
                reached[kind] = true;
        });

        var reports = failures
            .GroupBy(failure => failure.Rule)
            .Select(same =>
            {
                var shortest = same.MinBy(failure => (failure.Story.Length, failure.Seed));
                return $"{same.Key}: broken in {same.Count()} lives ({string.Join(' ', same.Select(each => each.Seed).Order().Take(100))}). In life {shortest.Seed}, {shortest.Detail}\n  "
                    + string.Join("\n  ", shortest.Story);
            });
        Assert.True(failures.IsEmpty, string.Join("\n\n", reports));
        if (count >= 1000)
            Assert.Empty(MustBeReached.Except(reached.Keys));
    }

    private static int Setting(string name, int otherwise) =>
        Environment.GetEnvironmentVariable(name) is { } text
            ? int.Parse(text, CultureInfo.InvariantCulture)
            : otherwise;
}

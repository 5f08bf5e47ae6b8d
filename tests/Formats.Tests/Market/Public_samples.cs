using System.Text.Json;
using System.Text.RegularExpressions;
using Rep.Formats.Market;
using Rep.Formats.Wholesale;

namespace Rep.Formats.Tests.Market;

public class Public_samples
{
    [SkippableFact]
    public void are_all_inspected_with_whole_envelopes()
    {
        var files = Directory.GetFiles(Needs.Shared("data/x12"), "*.x12", SearchOption.AllDirectories);
        Assert.NotEmpty(files);
        Assert.All(files, path =>
        {
            using var json = new MemoryStream();
            var inspection = Inspector.WriteJson(new MemoryStream(File.ReadAllBytes(path)), json);
            var transactions = JsonDocument.Parse(json.ToArray()).RootElement.EnumerateArray().ToList();

            Assert.Empty(inspection.EnvelopeFaults);
            Assert.NotEmpty(transactions);
            Assert.All(transactions, each =>
                Assert.Equal("SE", each.GetProperty("segments").EnumerateArray().Last()[0].GetString())
            );
            Assert.False(transactions.Exists(each => each.GetProperty("errors").GetArrayLength() > 0));
        });
    }

    [SkippableFact]
    public void include_a_real_initial_read_in_plain_words()
    {
        using var file = File.OpenRead(Needs.Shared("data/x12/texas/867_04.x12"));
        var words = new StringWriter();
        Inspector.Describe(file, words);

        Assert.Contains("867_04 initial read", words.ToString());
        Assert.Contains("Service starts on 2016-10-27", words.ToString());
    }

    [SkippableFact]
    public void from_texas_break_no_rule_but_for_the_connectivity_test() =>
        Assert.All(Directory.GetFiles(Needs.Shared("data/x12/texas"), "*.x12"), path =>
        {
            var received = MarketFile.Read(new MemoryStream(File.ReadAllBytes(path))).OfType<Received>().Single();

            // The connectivity test is no Texas SET at all: it names a utility's account, as New York does.
            if (path.Contains("connectivity"))
                Assert.Equal(
                    ("814E", "0977777777", "dual"),
                    (received.Message.Header.Kind, received.Header.EsiId, received.Header.BillModel)
                );
            else
                Assert.Empty(received.Message.Violations);
        });

    [SkippableTheory]
    [InlineData("market-life")]
    [InlineData("late-payers")]
    public void of_the_markets_answers_break_no_rule(string example)
    {
        // The examples leave a gap in braces for the reference of each order.
        var text = string.Concat(
            Directory.GetFiles(Needs.Shared($"examples/{example}"), "answers-*.x12").Select(File.ReadAllText)
        );
        var received = MarketFile
            .Read(X12.Samples.Stream(Regex.Replace(text, "{.*?}", "ORDER1")))
            .OfType<Received>()
            .ToList();

        Assert.NotEmpty(received);
        Assert.All(received, each => Assert.Empty(each.Message.Violations));
    }

    [SkippableTheory]
    [InlineData("awkward-month/usage.x12")]
    [InlineData("awkward-month/invoices.x12")]
    [InlineData("awkward-month/corrections.x12")]
    [InlineData("real-invoices/market.x12")]
    [InlineData("market-life/final.x12")]
    public void of_usage_and_invoices_are_read_without_a_refusal(string example)
    {
        using var file = File.OpenRead(Needs.Shared($"examples/{example}"));
        var received = MarketFile.Read(file).OfType<Received>().ToList();

        Assert.NotEmpty(received);
        Assert.Empty(received.Where(each => each.Message is null).Select(each => each.Refusal));
        Assert.All(
            received.Select(each => each.Message).OfType<MonthlyUsage>().Where(usage => usage.Intervals.Count > 0),
            usage =>
            {
                var midnight = CentralTime.Zone.AtStartOfDay(usage.Start).ToInstant();
                Assert.Equal(
                    usage.Intervals.Select((_, n) => midnight + Duration.FromMinutes(15 * n)),
                    usage.Intervals.Select(interval => interval.Start)
                );
                Assert.Equal(usage.Kwh, usage.Intervals.Sum(interval => interval.Kwh));
            }
        );
    }
}

using Rep.Formats.Market;
using Rep.Formats.X12;
using Rep.Simulator.Books;

namespace Rep.Formats.Tests.Simulator;

public sealed class A_simulated_book : IDisposable
{
    private static readonly LocalDate Today = new(2026, 12, 10);

    private readonly string folder = Directory.CreateTempSubdirectory("rep-book-").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void when_clean_gives_no_check_a_reason_to_hold_a_period()
    {
        var messages = Messages(new SimulatedBook(new(200, Today) { Months = 14 }).WriteAll(folder));
        var invoices = messages.OfType<Invoice>().ToDictionary(invoice => invoice.UsageReference);
        var accounts = File.ReadLines(Path.Combine(folder, "accounts.csv"))
            .Skip(1)
            .Select(row => row.Split(','))
            .ToDictionary(row => row[2]);

        Assert.Equal(200 * 14, invoices.Count);
        foreach (var point in messages.OfType<MonthlyUsage>().GroupBy(usage => usage.Header.EsiId))
        {
            var periods = point.ToList();
            Assert.Equal(accounts[point.Key][4], periods[0].Start.ToString("uuuu-MM-dd", null));
            Assert.Equal(
                periods[..^1].Select(usage => (usage.End, usage.Meters[0].EndRead)),
                periods[1..].Select(usage => (usage.Start, usage.Meters[0].StartRead))
            );
            foreach (var (index, usage) in periods.Index())
            {
                var invoice = invoices[usage.Header.Reference];
                var meter = usage.Meters[0];
                Assert.True(usage.Kwh > 0 && usage.End < Today);
                Assert.InRange(Period.DaysBetween(usage.Start, usage.End), 26, 35);
                Assert.Equal(usage.Kwh, (meter.EndRead - meter.StartRead + 100_000) % 100_000);
                Assert.Equal(
                    (usage.Start, usage.End, usage.Kwh, invoice.Total),
                    (
                        invoice.Start,
                        invoice.End,
                        invoice.Charges[2].Quantity,
                        invoice.Charges.Sum(charge => charge.Amount)
                    )
                );
                Assert.False(index >= 6 && IsHigh(usage, periods[..index]));
            }
        }
    }

    [Fact]
    public void is_the_same_from_the_same_seed_and_differs_from_another()
    {
        List<string> Written(int seed) => [.. new SimulatedBook(
                    new(30, Today)
                    {
                        Seed = seed,
                        Months = 2,
                        Misbehaves = true,
                    }
                ).WriteAll(folder).Select(File.ReadAllText)];

        Assert.Equal(Written(1), Written(1));
        Assert.NotEqual(Written(1), Written(2));
    }

    [Fact]
    public void sends_the_same_messages_and_payments_week_by_week_as_all_at_once()
    {
        var book = new SimulatedBook(new(300, Today) { Months = 5, Misbehaves = true });
        var weeks = new DateInterval(book.Opens, Today).Chunk(7).ToList();
        var whole = Path.Combine(folder, "whole");
        static IEnumerable<string> References(IEnumerable<string> files) =>
            Messages(files).Select(message => message.Header.Reference).Order();
        static IEnumerable<string> Rows(IEnumerable<string> files) =>
            files.SelectMany(file => File.ReadLines(file).Skip(1)).Order();

        Assert.Equal(
            References(book.WriteMarket(whole, book.Opens, Today)),
            References(weeks.SelectMany(week => book.WriteMarket(folder, week[0], week[^1])))
        );
        Assert.Equal(
            Rows(book.WritePayments(whole, book.Opens, Today)),
            Rows(weeks.SelectMany(week => book.WritePayments(folder, week[0], week[^1])))
        );
    }

    [Fact]
    public void when_misbehaving_still_ends_with_its_own_truth_once_cancels_and_duplicates_are_taken_out()
    {
        var book = new SimulatedBook(new(700, Today) { Months = 8, Misbehaves = true });
        var usages = Messages(book.WriteAll(folder))
            .OfType<MonthlyUsage>()
            .DistinctBy(usage => usage.Header.Reference)
            .ToList();
        var cancelled = usages.Select(usage => usage.OriginalReference).ToHashSet();
        var standing = usages
            .Where(usage => !usage.IsCancel && !cancelled.Contains(usage.Header.Reference))
            .ToDictionary(usage => (usage.Header.EsiId, usage.Start));

        Assert.Equal(Enum.GetValues<Mishap>(), book.Cycles.Select(cycle => cycle.Mishap).Distinct().Order());
        Assert.Contains(usages, usage => usage.Intervals.Count % 96 == 4);
        foreach (var cycle in book.Cycles.Where(cycle => cycle.Settled <= Today))
        {
            var usage = standing[(cycle.Customer.EsiId, cycle.Reading.Start)];
            Assert.Equal((cycle.Reading.Kwh, cycle.Reading.ExportedKwh), (usage.Kwh, usage.ExportedKwh));
            Assert.True(cycle.Reading.Intervals.SequenceEqual(usage.Intervals));
        }
    }

    private static bool IsHigh(MonthlyUsage usage, List<MonthlyUsage> before)
    {
        static double Daily(MonthlyUsage each) => (double)each.Kwh / Period.DaysBetween(each.Start, each.End);
        var mean = before.Average(Daily);
        var deviation = Math.Sqrt(before.Sum(each => Math.Pow(Daily(each) - mean, 2)) / (before.Count - 1));
        return Daily(usage) > mean + (5 * Math.Max(deviation, mean / 10));
    }

    private static List<MarketMessage> Messages(IEnumerable<string> files)
    {
        var parts = files
            .Where(file => file.EndsWith(".x12", StringComparison.Ordinal))
            .SelectMany(file => MarketFile.Read(new MemoryStream(File.ReadAllBytes(file))))
            .ToList();
        Assert.Empty(parts.OfType<EnvelopeFault>());
        Assert.Empty(parts.OfType<Received>().SelectMany(received => received.Faults));
        return [.. parts.OfType<Received>().Select(received => received.Message)];
    }
}

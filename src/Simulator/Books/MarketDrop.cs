using Rep.Formats.Market;
using Rep.Formats.X12;

namespace Rep.Simulator.Books;

/// <summary>
/// The files that ERCOT and the utilities leave on one day. Each is made when its first message comes.
/// </summary>
/// <param name="firstControl">Keeps a second drop of the same day apart from the first.</param>
public sealed class MarketDrop(string folder, LocalDate day, int firstControl = 0) : IDisposable
{
    // Control numbers are the day's number and then a count, so no two days share one for 27 years.
    private const int ControlsInDay = 100_000;

    private readonly Dictionary<string, (FileStream File, X12Writer Writer)> batches = [];
    private readonly List<string> paths = [];

    public void Add(Body body, Customer customer)
    {
        // Interval usage is large, so each goes in a file of its own.
        if (body.Set == "867" && customer.IsReadWithIntervals)
        {
            var (file, alone) = Begin($"intervals-{paths.Count + 1:00000}", Party.Ercot.Duns);
            using (file)
            {
                alone.Write(body);
                alone.Finish();
            }

            return;
        }

        var tdsp = customer.Town.Tariff.Tdsp;
        var (name, sender) = body.Set == "867" ? ("usage", Party.Ercot.Duns) : ($"invoices-{tdsp.Duns}", tdsp.Duns);
        Add(body, name, sender);
    }

    /// <summary>An answer or a notice. Give a sender's sorted by set.</summary>
    public void Add(Body body, string sender) => Add(body, $"answers-{sender}", sender);

    public void Add(Body body, string name, string sender)
    {
        if (!batches.TryGetValue(name, out var batch))
            batches[name] = batch = Begin(name, sender);
        batch.Writer.Write(body);
    }

    public List<string> Finish()
    {
        foreach (var batch in batches.Values)
            batch.Writer.Finish();
        return [.. paths.Order(StringComparer.Ordinal)];
    }

    public void Dispose()
    {
        foreach (var batch in batches.Values)
            batch.File.Dispose();
    }

    private (FileStream File, X12Writer Writer) Begin(string name, string sender)
    {
        var file = File.Create(Path.Combine(folder, $"{BookTables.Day(day)}-{name}.x12"), 1 << 16);
        paths.Add(file.Name);
        var control =
            (Period.DaysBetween(new LocalDate(1900, 1, 1), day) % 9_999 * (long)ControlsInDay)
            + firstControl
            + paths.Count;
        return (
            file,
            new X12Writer(
                file,
                new Address(
                    Mailbox.Of(sender),
                    Mailbox.Of(SetupFile.Retailer.Duns),
                    day.At(new LocalTime(6, 0)),
                    control
                ),
                control
            )
        );
    }
}

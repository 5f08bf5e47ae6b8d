using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using NodaTime.Text;
using Rep.Formats.Tables;
using Rep.Formats.Wholesale;
using static Rep.Formats.Tables.XmlFile;

namespace Rep.Formats.Usage;

/// <summary>
/// Reads a Green Button download. What a block of readings measures is told only by links: from the block to its
/// MeterReading, and from that to its ReadingType.
/// </summary>
/// <param name="givenEsiId">For a file that does not name its point.</param>
public sealed partial class GreenButtonReader(InputFile file, string? givenEsiId, Action<InputFault> refuse)
{
    private const int MostBytes = 100 << 20;

    private const int WattHours = 72;
    private const int Imported = 1;
    private const int Net = 4;
    private const int Exported = 19;

    private static readonly string[] Zones =
    [
        "America/New_York",
        "America/Chicago",
        "America/Denver",
        "America/Los_Angeles",
    ];

    private readonly Dictionary<(string EsiId, LocalDate Day, bool Exported), OpenDay> open = [];
    private DateTimeZone zone = CentralTime.Zone;
    private LocalDateTime? revised;

    public static bool Recognises(string head) =>
        head.AsSpan().TrimStart() is ['<', ..] && head.Contains("naesb.org/espi", StringComparison.OrdinalIgnoreCase);

    /// <exception cref="InputFault">It is not XML, has no intervals, or names no point.</exception>
    public IEnumerable<MeteredDay> Days()
    {
        var feed = XmlFile.Load(file, MostBytes);
        var entries = Children(feed, "entry").Select(Entry.Of).ToLookup(entry => entry.Content?.Name.LocalName);
        zone = ZoneOf(entries["LocalTimeParameters"].FirstOrDefault()?.Content);
        revised = OffsetDateTimePattern.Rfc3339.Parse(Text(feed, "updated") ?? "") is { Success: true } updated
            ? updated.Value.InZone(zone).LocalDateTime
            : null;

        foreach (var run in Runs(entries))
        {
            foreach (var reading in Children(run.Block, "IntervalReading"))
                Try(LineOf(reading), () => Add(run, reading));
        }

        var days = new List<MeteredDay>();
        foreach (var day in open.Values)
            Try(day.Line, () => days.Add(day.Close(mayRepeat: true)));
        return days;
    }

    private static long? Whole(XElement? parent, string name) =>
        long.TryParse(Text(parent, name), CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>A day is the file's own local day.</summary>
    private static DateTimeZone ZoneOf(XElement? parameters) =>
        Zones
            .Select(name => DateTimeZoneProviders.Tzdb[name])
            .FirstOrDefault(each =>
                each.GetUtcOffset(Instant.FromUtc(2020, 1, 1, 0, 0)).Seconds == Whole(parameters, "tzOffset")
            )
        ?? CentralTime.Zone;

    [GeneratedRegex(@"\b10[0-9]{13,20}\b")]
    private static partial Regex EsiIdInText();

    /// <summary>The blocks of electric energy. A net figure counts only where the file has no imports.</summary>
    private List<Run> Runs(ILookup<string?, Entry> entries)
    {
        var types = entries["ReadingType"].ToLookup(entry => entry.Self, entry => entry.Content);
        var owners = entries["MeterReading"]
            .Concat(entries["UsagePoint"])
            .SelectMany(entry => entry.Related.Append($"{entry.Self}/IntervalBlock"), (entry, link) => (entry, link))
            .ToLookup(each => each.link, each => each.entry);
        var runs = new List<Run>();
        foreach (var block in entries["IntervalBlock"])
        {
            var meter = owners[block.Up].FirstOrDefault();
            if (meter?.Related.SelectMany(link => types[link]).FirstOrDefault() is not { } type)
            {
                refuse(
                    new(
                        file.Name,
                        LineOf(block.Content!),
                        null,
                        "The block has no link to a ReadingType, so what it measures is not known."
                    )
                );
            }
            else if (
                Whole(type, "uom") == WattHours
                && (Whole(type, "flowDirection") ?? Imported) is (Imported or Exported or Net) and var direction
            )
            {
                var point = owners[meter.Up].FirstOrDefault();
                var named = EsiIdInText().Match($"{point?.Title} {point?.Self.Split('/')[^1]}") is { Success: true } id
                    ? id.Value
                    : null;
                var parts = Children(block.Content!.Parent, "IntervalBlock");
                runs.AddRange(parts.Select(part => new Run(part, type, direction, point?.Self ?? "", named)));
            }
        }

        if (runs.Count == 0)
            throw new InputFault(file.Name, "It has no readings of electricity in watt-hours.");
        var unnamed = runs.Where(run => run.EsiId is null).DistinctBy(run => run.Point).Count();
        if (unnamed > 1)
            throw new InputFault(file.Name, $"It has {unnamed} meters with no ESI ID. Download each by itself.");
        if (unnamed == 1 && givenEsiId is null)
            throw new InputFault(file.Name, "It names no ESI ID. Import it with 'rep import --esiid'.");

        var withImports = runs.Where(run => run.Direction == Imported).Select(run => run.Point).ToHashSet();
        return runs.FindAll(run => run.Direction != Net || !withImports.Contains(run.Point));
    }

    private void Add(Run run, XElement reading)
    {
        const long Year2100 = 4_102_444_800;
        var period = Children(reading, "timePeriod").FirstOrDefault();
        if (
            Whole(period, "start") is not (>= 0 and < Year2100 and var second)
            || Whole(reading, "value") is not { } value
        )
            throw new FormatException("The reading lacks its start or its value.");
        if (Whole(period, "duration") is not ((300 or 900 or 1800 or 3600) and var seconds))
            throw new FormatException("The reading is not of 5, 15, 30 or 60 minutes.");
        if ((Whole(run.Type, "powerOfTenMultiplier") ?? 0) is not (>= -9 and <= 9 and var power))
            throw new FormatException("Its ReadingType's powerOfTenMultiplier is not from -9 to 9.");

        var start = Instant.FromUnixTimeSeconds(second);
        var kwh = value * (decimal)Math.Pow(10, power - 3);
        var quality = Whole(Children(reading, "ReadingQuality").FirstOrDefault(), "quality")
            ?? Whole(run.Type, "defaultQuality");
        if (run.Direction != Exported)
            Put(exported: false, run.Direction == Net ? Math.Max(kwh, 0) : kwh);
        if (run.Direction != Imported)
            Put(exported: true, run.Direction == Net ? Math.Max(-kwh, 0) : Math.Abs(kwh));

        void Put(bool exported, decimal amount)
        {
            var date = MeteredDay.Checked(start.InZone(zone).Date);
            var midnight = zone.AtStartOfDay(date).ToInstant();
            var count = (int)((zone.AtStartOfDay(date.PlusDays(1)).ToInstant() - midnight).TotalSeconds / seconds);
            var key = (EsiId: run.EsiId ?? givenEsiId!, date, exported);
            if (!open.TryGetValue(key, out var day))
                open[key] = day = new(key.EsiId, date, exported, count, LineOf(reading));

            var (place, off) = Math.DivRem((long)(start - midnight).TotalSeconds, seconds);
            if (day.Count != count || off != 0)
                throw new FormatException($"The reading does not fit the other intervals of {MeteredDay.Iso(date)}.");
            day.Add((int)place, MeteredDay.InMicroKwh(amount), isEstimate: quality is 8 or 9, revised);
        }
    }

    private void Try(int line, Action step)
    {
        try
        {
            step();
        }
        catch (FormatException fault)
        {
            refuse(new(file.Name, line, null, fault.Message));
        }
    }

    private sealed record Run(XElement Block, XElement Type, long Direction, string Point, string? EsiId);

    private sealed record Entry(string Self, string Up, string[] Related, string? Title, XElement? Content)
    {
        public static Entry Of(XElement entry)
        {
            var links = Children(entry, "link")
                .ToLookup(
                    link => (string?)link.Attribute("rel"),
                    link => ((string?)link.Attribute("href") ?? "").TrimEnd('/')
                );
            var self = links["self"].FirstOrDefault() ?? "";
            var up = links["up"].FirstOrDefault() ?? self[..Math.Max(0, self.LastIndexOf('/'))];
            var content = Children(entry, "content").Elements().FirstOrDefault();
            return new(self, up, [.. links["related"]], Text(entry, "title"), content);
        }
    }
}

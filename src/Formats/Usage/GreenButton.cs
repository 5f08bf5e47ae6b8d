using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using NodaTime.Text;

namespace Rep.Formats.Usage;

/// <summary>Green Button "Download My Data": an Atom feed of NAESB ESPI resources for one meter.</summary>
public static class GreenButton
{
    private const int WattHours = 72;
    private const int Therms = 169;

    private static readonly XNamespace Atom = "http://www.w3.org/2005/Atom";
    private static readonly XNamespace Espi = "http://naesb.org/espi";

    /// <param name="blocks">Runs of readings, such as a day each, in kWh or therms.</param>
    public static byte[] Write(
        string esiid,
        bool isGas,
        DateTimeZone zone,
        Instant now,
        IEnumerable<IReadOnlyList<(Instant Start, Instant End, decimal Quantity)>> blocks
    )
    {
        var point = $"RetailCustomer/1/UsagePoint/{esiid}";
        var reading = $"{point}/MeterReading/1";
        var updated = InstantPattern.General.Format(now);
        XElement Entry(string self, string title, string[] related, XElement content) =>
            new(
                Atom + "entry",
                Id(esiid + self),
                Link("self", self),
                Link("up", self[..self.LastIndexOf('/')]),
                related.Select(href => Link("related", href)),
                new XElement(Atom + "title", title),
                new XElement(Atom + "content", content),
                new XElement(Atom + "published", updated),
                new XElement(Atom + "updated", updated)
            );

        var feed = new XElement(
            Atom + "feed",
            Id(esiid),
            new XElement(Atom + "title", "Green Button usage"),
            new XElement(Atom + "updated", updated),
            Entry(
                point,
                esiid,
                [$"{point}/MeterReading", "LocalTimeParameters/1"],
                Of("UsagePoint", Of("ServiceCategory", Of("kind", isGas ? 1 : 0)))
            ),
            Entry(
                "LocalTimeParameters/1",
                zone.Id,
                [],
                Of(
                    "LocalTimeParameters",
                    Of("dstEndRule", "B40E2000"),
                    Of("dstOffset", 3600),
                    Of("dstStartRule", "360E2000"),
                    Of("tzOffset", zone.GetZoneInterval(now).StandardOffset.Seconds)
                )
            ),
            Entry(
                reading,
                isGas ? "Gas used" : "Electricity used",
                [$"{reading}/IntervalBlock", "ReadingType/1"],
                Of("MeterReading")
            ),
            Entry(
                "ReadingType/1",
                "Energy delivered",
                [],
                Of(
                    "ReadingType",
                    Of("accumulationBehaviour", 4),
                    Of("commodity", isGas ? 7 : 1),
                    Of("flowDirection", 1),
                    Of("kind", 12),
                    Of("powerOfTenMultiplier", isGas ? -3 : 0),
                    Of("uom", isGas ? Therms : WattHours)
                )
            ),
            blocks.Select(
                (block, i) =>
                    Entry(
                        $"{reading}/IntervalBlock/{i + 1}",
                        "",
                        [],
                        Of(
                            "IntervalBlock",
                            Span("interval", block[0].Start, block[^1].End),
                            block.Select(r =>
                                Of(
                                    "IntervalReading",
                                    Span("timePeriod", r.Start, r.End),
                                    Of("value", (long)Math.Round(r.Quantity * 1000, MidpointRounding.AwayFromZero))
                                )
                            )
                        )
                    )
            )
        );
        return Encoding.UTF8.GetBytes(
            $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{feed.ToString(SaveOptions.DisableFormatting)}"
        );
    }

    private static XElement Of(string name, params object[] content) => new(Espi + name, content);

    private static XElement Span(string name, Instant start, Instant end) =>
        Of(name, Of("duration", (long)(end - start).TotalSeconds), Of("start", start.ToUnixTimeSeconds()));

    private static XElement Link(string relation, string href) =>
        new(Atom + "link", new XAttribute("rel", relation), new XAttribute("href", $"/espi/1_1/resource/{href}"));

    private static XElement Id(string name) =>
        new(Atom + "id", $"urn:uuid:{new Guid(SHA256.HashData(Encoding.UTF8.GetBytes(name)).AsSpan(0, 16))}");
}

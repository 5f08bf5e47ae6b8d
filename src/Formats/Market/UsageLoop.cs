using System.Globalization;
using Rep.Formats.X12;

namespace Rep.Formats.Market;

/// <summary>One PTD loop of an 867: a summary, a meter or a run of intervals.</summary>
public sealed class UsageLoop(Segment ptd)
{
    private string meterType = "";

    public string Kind { get; } = ptd[1];

    public int Position { get; } = ptd.Position;

    public string Meter { get; private set; } = ptd[5];

    public MeterRole Role { get; private set; }

    public int? Dials { get; private set; }

    public LocalDate? Start { get; private set; }

    public LocalDate? End { get; private set; }

    public LocalDate? Exchanged { get; private set; }

    public LocalDate? ServiceStart { get; private set; }

    public List<UsageQuantity> Quantities { get; } = [];

    /// <summary>The length of an interval, from a meter type such as KH015.</summary>
    public int? IntervalMinutes =>
        meterType.Length == 5
        && int.TryParse(meterType.AsSpan(2), NumberStyles.None, CultureInfo.InvariantCulture, out var minutes)
        && minutes > 0
            ? minutes
            : null;

    public static List<UsageLoop> Read(Transaction transaction)
    {
        var loops = new List<UsageLoop>();
        foreach (var segment in transaction.Segments)
        {
            if (segment.Id == "PTD")
                loops.Add(new UsageLoop(segment));
            else if (loops.Count > 0)
                loops[^1].Add(segment);
        }

        return loops;
    }

    /// <summary>KH, K1 and so on. A quantity that names no unit anywhere is in kWh.</summary>
    public string UnitOf(UsageQuantity quantity) => quantity.Unit ?? (meterType.Length >= 2 ? meterType[..2] : "KH");

    public bool IsExport(UsageQuantity quantity) => Role == MeterRole.Export || quantity.IsGeneration;

    /// <summary>A meter exchange stands in for whichever date is absent.</summary>
    public (LocalDate? Start, LocalDate? End) PeriodOf(UsageQuantity quantity) =>
        (quantity.Start ?? Start ?? Exchanged, quantity.End ?? End ?? Exchanged);

    private void Add(Segment segment)
    {
        switch (segment.Id)
        {
            case "QTY":
                Quantities.Add(new UsageQuantity(segment));
                break;
            case "MEA" when Quantities.Count > 0:
                Quantities[^1].Measure(segment);
                break;
            case "DTM":
                AddDate(segment, Quantities.Count > 0 ? Quantities[^1] : null);
                break;
            case "REF":
                AddReference(segment);
                break;
        }
    }

    // Dates come before or after their QTY. The loop's own are the first that it gives.
    private void AddDate(Segment dtm, UsageQuantity? quantity)
    {
        switch (dtm[1])
        {
            case "150":
                var start = dtm.Date(2, "the start date");
                Start ??= start;
                quantity?.Start ??= start;
                break;
            case "151":
                var end = dtm.Date(2, "the end date");
                End ??= end;
                quantity?.End ??= end;
                break;
            case "514":
                Exchanged = dtm.Date(2, "the date of the meter exchange");
                break;
            case "140":
                ServiceStart = dtm.Date(2, "the date on which service starts");
                break;
            case "194":
                quantity?.Stamp = dtm;
                break;
        }
    }

    private void AddReference(Segment reference)
    {
        switch (reference[1])
        {
            case "MT":
                meterType = reference[2];
                break;
            case "MG":
                Meter = reference[2];
                break;
            case "IX":
                Dials = reference.OptionalNumber(2) is >= 1 and < 16 and var dials ? (int)dials : null;
                break;
            case "JH":
                Role = reference[2] switch
                {
                    "A" => MeterRole.Add,
                    "S" => MeterRole.Subtract,
                    "I" => MeterRole.Export,
                    _ => throw reference.Bad(FaultKind.BadCode, 2, "is not a meter's role: A, S or I"),
                };
                break;
        }
    }
}

using Rep.Domain.Market;
using Rep.Domain.Work;

namespace Rep.Domain.Reconciliation;

/// <summary>
/// A difference from ERCOT, and what has become of it. Its start and stop are the dates first asked for.
/// </summary>
/// <param name="FileBy">
/// The last day on which filing still reaches the true-up settlement of the first day in dispute.
/// </param>
/// <param name="Issue">Its number in MarkeTrak.</param>
/// <param name="Confirmed">When a comparison first showed that the two sides agree.</param>
[Table("variances", Write.Upsert)]
public sealed record Variance(
    string Id,
    string Esiid,
    Subtype Subtype,
    VarianceState State,
    LocalDate Start,
    LocalDate? Stop,
    decimal Kwh,
    Money Amount,
    LocalDate Found,
    LocalDate FileBy,
    string? Tdsp,
    ServedSpan? Ercot,
    string? ErcotAdded,
    string? Issue = null,
    Tracking? Tracking = null,
    LocalDate? Confirmed = null
) : Row
{
    public ServedSpan Asked => new(Start, Stop);

    public bool IsFiled => State is not (VarianceState.Found or VarianceState.Waiting or VarianceState.Cleared);

    public bool IsOver => State is VarianceState.Closed or VarianceState.Withdrawn or VarianceState.Cleared;

    /// <summary>Whether its issue is over, and the two sides still differ.</summary>
    public bool MayBeFiledAgain =>
        Confirmed is null
        && (State == VarianceState.Withdrawn || (State == VarianceState.Closed && Tracking?.BookCorrected is null));

    /// <summary>Whether the two sides settle a day differently because of it.</summary>
    public bool IsAbout(LocalDate day) => Subtype.IsUsage() ? Asked.Holds(day) : WeServe(day) != ErcotServes(day);

    /// <summary>About how much more ERCOT settles us for on one of its days. Its kWh are spread evenly.</summary>
    public decimal ExtraKwhOn(LocalDate day)
    {
        var first = LocalDate.Min(Start, Ercot?.First ?? Start);
        var days = new DateInterval(first, LocalDate.Max(first, Found.PlusDays(-1))).Count(IsAbout);
        var isOursOnly = Subtype.IsUsage() ? Subtype == Subtype.UsageOurs : WeServe(day);
        return (isOursOnly ? -Kwh : Kwh) / Math.Max(days, 1);
    }

    private bool WeServe(LocalDate day) => Subtype != Subtype.Theirs && Asked.Holds(day);

    private bool ErcotServes(LocalDate day) => Ercot?.Holds(day) == true;

    /// <summary>The backdated orders that would bring ERCOT's record into line with ours. Usage has none.</summary>
    public (OrderKind Kind, LocalDate Date)[] CorrectingOrders() =>
        Subtype switch
        {
            Subtype.OursActive or Subtype.StartTime => [(OrderKind.MoveIn, Start)],
            Subtype.Theirs => [(OrderKind.MoveOut, Start)],
            Subtype.StopTime when Stop is { } last => [(OrderKind.MoveOut, last.PlusDays(1))],
            Subtype.StopTime => [(OrderKind.MoveIn, Ercot?.Last?.PlusDays(1) ?? Start)],
            Subtype.OursEnded or Subtype.StartAndStop when Stop is { } last =>
            [
                (OrderKind.MoveIn, Start),
                (OrderKind.MoveOut, last.PlusDays(1)),
            ],
            Subtype.StartAndStop => [(OrderKind.MoveIn, Start)],
            _ => [],
        };

    /// <summary>
    /// ERCOT's span names it where there is one, so a change to our own dates updates the variance in place.
    /// </summary>
    public static string IdOf(string esiid, Finding finding) =>
        WorkItem.Digest($"{esiid}|{finding.Subtype}|{(finding.Ercot ?? finding.Span).First.Iso()}");

    /// <summary>The days up to today that exactly one side serves, within a finding's reach.</summary>
    public static List<LocalDate> DisputedDays(
        Finding finding,
        BothRecords sides,
        LocalDate today,
        LocalDate marketOpened
    )
    {
        var span = finding.Span;
        var ercot = finding.Ercot ?? finding.Span;
        var first = LocalDate.Max(marketOpened, LocalDate.Min(span.First, ercot.First));
        var last = LocalDate.Min(today.PlusDays(-1), LocalDate.Max(span.Last ?? today, ercot.Last ?? today));
        return
        [
            .. Enumerable
                .Range(0, Math.Max(0, last.DaysSince(first) + 1))
                .Select(first.PlusDays)
                .Where(day =>
                    finding.Subtype.IsUsage()
                    || sides.Ours.Any(s => s.Holds(day)) != sides.Theirs.Any(s => s.Holds(day))
                ),
        ];
    }

    /// <summary>The rows to write, given what is stored for an ESI ID and what a comparison finds there now.</summary>
    public static IEnumerable<Variance> Merge(
        IReadOnlyList<Variance> stored,
        IReadOnlyList<Variance> found,
        LocalDate today
    )
    {
        // Usage is disputed only once the dates of service agree, or their dispute has been closed.
        bool IsClosedUnconfirmed(Variance now) =>
            stored.Any(old => old.Id == now.Id && old is { State: VarianceState.Closed, Confirmed: null });
        var unsettled = found.Any(now => !now.Subtype.IsUsage() && !IsClosedUnconfirmed(now));

        bool IsFiledAlready(Variance now) => stored.Any(old => Same(old, now) && old.IsFiled && !old.IsSpent(now));
        foreach (var now in found.Where(each => !IsFiledAlready(each)))
        {
            var old = stored.FirstOrDefault(v => v.Id == now.Id);
            var next = now with
            {
                State = now.Subtype.IsUsage() && unsettled ? VarianceState.Waiting : VarianceState.Found,
                Found = old is { IsOver: false } ? old.Found : today,
                Tracking = old?.Tracking,
            };
            if (next != old)
                yield return next;
        }

        foreach (var old in stored.Where(old => old.Confirmed is null && !found.Any(now => Same(old, now))))
            yield return old with
            {
                Confirmed = today,
                State = old.IsFiled ? old.State : VarianceState.Cleared,
            };
    }

    /// <summary>One that has been filed still stands for a difference whose days have shifted since.</summary>
    private static bool Same(Variance old, Variance now) =>
        old.Id == now.Id
        || (
            old is { IsFiled: true, IsOver: false }
            && old.Subtype.IsUsage() == now.Subtype.IsUsage()
            && old.Asked.Overlaps(now.Asked)
        );

    // An issue that is over gives way to a new one if the sides agreed and have parted again, or if our dates have
    // changed since.
    private bool IsSpent(Variance now) => IsOver && (Confirmed is not null || Asked != now.Asked);
}

using Rep.Domain.Usage;

namespace Rep.Domain.Reconciliation;

/// <param name="Intervals">Our quarter hours for the period, where we have them all.</param>
public sealed record MeteredPeriod(ServedSpan Span, decimal Kwh, IReadOnlyList<decimal>? Intervals = null);

/// <summary>One day of ERCOT's load channel.</summary>
public sealed record CutDay(string Cut, bool Metered, IReadOnlyList<decimal> Kwh);

/// <summary>
/// Compares an ESI ID's usage with ERCOT's meter reads or, where ERCOT settles on intervals, with those.
/// </summary>
public sealed class UsageComparison(ReconciliationSettings settings, LocalDate asOf)
{
    /// <param name="readsFrom">The first day for which our copy holds meter reads, if it holds any.</param>
    public void Add(
        Findings found,
        IEnumerable<MeteredPeriod> ours,
        IEnumerable<MeteredPeriod> theirs,
        IReadOnlyDictionary<LocalDate, CutDay> cuts,
        LocalDate? readsFrom
    )
    {
        var unpaired = theirs.ToList();
        foreach (var period in ours.OrderBy(p => p.Span.First))
        {
            var span = period.Span;
            var dates = new ReadPeriod(span.First, span.Last!.Value.PlusDays(1)).Dates;
            if (unpaired.Where(p => p.Span.Overlaps(span)).MinBy(p => Distance(p.Span, span)) is { } other)
            {
                unpaired.Remove(other);
                Pair(found, period, other);
            }
            else if (dates.Any(cuts.ContainsKey))
            {
                if (dates.All(cuts.ContainsKey))
                    AgainstIntervals(found, period, [.. dates.Select(day => cuts[day])]);
            }
            else if (span.First >= readsFrom)
            {
                Raise(found, new(Subtype.UsageOurs, span, null, period.Kwh));
            }
        }

        foreach (var period in unpaired)
            Raise(found, new(Subtype.UsageTheirs, period.Span, period.Span, period.Kwh));
    }

    private static int Distance(ServedSpan one, ServedSpan other) =>
        Math.Max(Math.Abs(one.First.DaysSince(other.First)), Math.Abs(one.Last!.Value.DaysSince(other.Last!.Value)));

    private void Pair(Findings found, MeteredPeriod ours, MeteredPeriod theirs)
    {
        var days = Distance(ours.Span, theirs.Span);
        var kwh = Math.Abs(ours.Kwh - theirs.Kwh);
        if (days > settings.VarianceToleranceDays)
            Raise(found, new(Subtype.UsageDates, ours.Span, theirs.Span, kwh));
        else if (kwh > settings.VarianceToleranceKwh)
            Raise(found, new(Subtype.UsageQuantity, ours.Span, theirs.Span, kwh));
        else if (days > 0)
            found.Exclusions.Add(new(Excuse.WithinTolerance, ours.Span));
    }

    private void AgainstIntervals(Findings found, MeteredPeriod ours, CutDay[] days)
    {
        var theirs = days.SelectMany(day => day.Kwh).ToList();
        var apart =
            ours.Intervals?.Count == theirs.Count
                ? theirs.Zip(ours.Intervals, (a, b) => Math.Abs(a - b)).Sum()
                : Math.Abs(theirs.Sum() - ours.Kwh);
        if (apart <= settings.VarianceToleranceKwh)
        {
            if (ours.Intervals is not null && days.Any(day => day.Cut != days[0].Cut))
                found.Exclusions.Add(new(Excuse.CutAtOtherTimes, ours.Span));
        }
        else if (days.All(day => day.Metered))
        {
            Raise(found, new(Subtype.UsageQuantity, ours.Span, ours.Span, apart));
        }
        else
        {
            found.Exclusions.Add(new(Excuse.NotMetered, ours.Span));
        }
    }

    private void Raise(Findings found, Finding finding)
    {
        if (finding.Span.Last >= asOf.PlusDays(-settings.ExtractLagDays))
            found.Exclusions.Add(new(Excuse.ExtractLags, finding.Span));
        else
            found.Variances.Add(finding);
    }
}

namespace Rep.Domain.Reconciliation;

/// <summary>Both sides' rows for one ESI ID, before they are compressed.</summary>
/// <param name="Created">The ESI ID's own STARTTIME.</param>
public sealed record BothRecords(
    IReadOnlyList<ServedSpan> Ours,
    IReadOnlyList<ServedSpan> Theirs,
    LocalDate? Created = null
)
{
    public IReadOnlyList<ErcotOrder> Orders { get; init; } = [];
}

/// <summary>Compares who serves an ESI ID when.</summary>
/// <param name="asOf">The day up to which our copy of ERCOT's records is current.</param>
public sealed class RelationshipComparison(ReconciliationSettings settings, LocalDate asOf)
{
    public Findings Of(BothRecords sides)
    {
        var found = new Findings();
        var ours = Spans(sides.Ours, found);
        var theirs = Spans(sides.Theirs, found);
        var unpaired = theirs.ToList();
        var stretched = new List<(ServedSpan Ours, ServedSpan Theirs)>();
        foreach (var span in ours)
        {
            if (unpaired.Find(span.Overlaps) is { } other)
            {
                unpaired.Remove(other);
                other = AcrossChangesOfCustomer(other, sides, unpaired, found);
                Pair(span, other, isFirst: other.First == theirs[0].First, sides, found);
                if (!Near(span.Last, other.Last))
                    stretched.Add((span, other));
            }
            else
            {
                Lone(
                    new(span.Last is null ? Subtype.OursActive : Subtype.OursEnded, span, null),
                    stretched.Exists(p => p.Theirs.Overlaps(span)),
                    sides,
                    found
                );
            }
        }

        foreach (var span in unpaired)
            Lone(new(Subtype.Theirs, span, span), stretched.Exists(p => p.Ours.Overlaps(span)), sides, found);
        foreach (
            var change in Changes(sides)
                .Where(day => theirs.Exists(t => t.Holds(day)) && !sides.Theirs.Any(t => t.First == day))
        )
            found.Exclusions.Add(new(Excuse.BackToBack, new(change, change)));
        return found;
    }

    private static IEnumerable<LocalDate> Changes(BothRecords sides) =>
        sides.Ours.Select(row => row.First).Where(day => sides.Ours.Any(before => before.Last == day.PlusDays(-1)));

    private List<ServedSpan> Spans(IReadOnlyList<ServedSpan> rows, Findings found)
    {
        var spans = ServedSpan.Compress(rows);
        found.Exclusions.AddRange(
            spans.Where(s => s.Last < settings.MarketOpened).Select(s => new Exclusion(Excuse.BeforeMarketOpened, s))
        );
        spans.RemoveAll(s => s.Last < settings.MarketOpened);

        // An end that is only planned has not happened, on either side.
        return spans.ConvertAll(s => s.Last > asOf ? s with { Last = null } : s);
    }

    // Where one customer of ours follows another, ERCOT may show the premise de-energized for a day or two between
    // them.
    private ServedSpan AcrossChangesOfCustomer(
        ServedSpan span,
        BothRecords sides,
        List<ServedSpan> unpaired,
        Findings found
    )
    {
        while (
            span.Last is { } last
            && unpaired.Find(s => s.First > last) is { } next
            && Near(last.PlusDays(1), next.First)
            && Changes(sides).Any(day => last < day && day <= next.First)
        )
        {
            found.Exclusions.Add(new(Excuse.BackToBack, ServedSpan.Until(last.PlusDays(1), next.First)));
            unpaired.Remove(next);
            span = span with { Last = next.Last };
        }

        return span;
    }

    private void Lone(Finding finding, bool followsPair, BothRecords sides, Findings found)
    {
        var span = finding.Span;
        var excuse =
            followsPair ? Excuse.FollowsEarlierSpan
            : IsRecent(span.First) || IsRecent(span.Last) ? Excuse.ExtractLags
            : finding.Ercot is null && span.First < sides.Created ? Excuse.BeforeEsiIdExisted
            : OrderFor(span, sides);
        if (excuse is { } reason)
            found.Exclusions.Add(new(reason, span));
        else
            found.Variances.Add(finding);
    }

    private void Pair(ServedSpan ours, ServedSpan theirs, bool isFirst, BothRecords sides, Findings found)
    {
        bool Stands(ServedSpan disputed, Excuse? excuse)
        {
            if ((excuse ?? OrderFor(disputed, sides)) is not { } reason)
                return true;
            found.Exclusions.Add(new(reason, disputed));
            return false;
        }

        var start =
            ours.First != theirs.First
            && Stands(
                Between(ours.First, theirs.First),
                ours.First < settings.MarketOpened && isFirst
                    ? Excuse.BeforeMarketOpened
                    : EdgeExcuse(ours.First, theirs.First)
                        ?? (ours.First < sides.Created ? Excuse.BeforeEsiIdExisted : null)
            );
        var stop =
            ours.Last != theirs.Last
            && Stands(Between(ours.Last?.PlusDays(1), theirs.Last?.PlusDays(1)), EdgeExcuse(ours.Last, theirs.Last));
        if (start || stop)
        {
            var subtype =
                !stop ? Subtype.StartTime
                : !start ? Subtype.StopTime
                : Subtype.StartAndStop;
            found.Variances.Add(
                new(subtype, new(start ? ours.First : theirs.First, stop ? ours.Last : theirs.Last), theirs)
            );
        }
    }

    private static ServedSpan Between(LocalDate? one, LocalDate? other) =>
        other is null || one < other ? ServedSpan.Until(one!.Value, other) : ServedSpan.Until(other.Value, one);

    private Excuse? EdgeExcuse(LocalDate? ours, LocalDate? theirs) =>
        Near(ours, theirs) ? Excuse.WithinTolerance
        : IsRecent(ours) || IsRecent(theirs) ? Excuse.ExtractLags
        : null;

    // An order that is still open covers all time from its date.
    // One for a later day explains nothing about the days before it.
    private Excuse? OrderFor(ServedSpan disputed, BothRecords sides)
    {
        var from = disputed.First.PlusDays(-settings.VarianceToleranceDays);
        var to = (disputed.Last?.PlusDays(1) ?? disputed.First).PlusDays(settings.VarianceToleranceDays);
        return sides.Orders.Any(o => o.IsOpen && !o.IsContinuousService && !(o.Date > to)) ? Excuse.OpenOrder
            : sides.Orders.Any(o => o.WasObjectedTo && !(o.Date < from) && !(o.Date > to)) ? Excuse.CustomerObjection
            : null;
    }

    private bool Near(LocalDate? one, LocalDate? other) =>
        one == other || (one is { } a && other is { } b && Math.Abs(a.DaysSince(b)) <= settings.VarianceToleranceDays);

    private bool IsRecent(LocalDate? day) => day >= asOf.PlusDays(-settings.ExtractLagDays);
}

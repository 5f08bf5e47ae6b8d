using Rep.Domain.Catalogue;
using static Rep.Domain.Reconciliation.VarianceState;

namespace Rep.Domain.Reconciliation;

/// <summary>The first three are ours, before filing. The rest are MarkeTrak's.</summary>
public enum VarianceState
{
    Found,

    /// <summary>A usage variance, behind the relationship variance of its ESI ID.</summary>
    Waiting,

    /// <summary>It went away without being filed.</summary>
    Cleared,
    New,
    InProgress,
    FailedAnalysis,
    PendingApproval,
    ErcotResolving,
    PendingComplete,
    Unexecutable,
    Closed,
    Withdrawn,
}

/// <summary>A move to another state, as staff record it or MarkeTrak reports it.</summary>
public sealed record Step(VarianceState To, LocalDate On, string By)
{
    public string? Note { get; init; }

    /// <summary>Other dates, in a counter-proposal.</summary>
    public ServedSpan? Proposed { get; init; }

    /// <summary>Who served a time that the change leaves de-energized. Any past the third go in the note.</summary>
    public ImmutableArray<string> ServedBy { get; init; } = [];
}

/// <summary>The course of one variance.</summary>
public sealed record Tracking
{
    /// <summary>The correcting transaction that was tried, or why none could be.</summary>
    public string? Tried { get; init; }

    public ImmutableArray<Step> Steps { get; init; } = [];

    public bool OurTurn { get; init; }

    public ServedSpan? Proposed { get; init; }

    public ServedSpan? Agreed { get; init; }

    public LocalDate? BookCorrected { get; init; }
}

public sealed record Deadline(string What, LocalDate Due);

/// <summary>The states of a Data Extract Variance, and its deadlines.</summary>
public static class MarkeTrak
{
    private const int MostServedBy = 3;

    public static VarianceState[] After(VarianceState state) =>
        state switch
        {
            Found => [New],
            New => [InProgress, Withdrawn],
            InProgress => [PendingApproval, FailedAnalysis],
            FailedAnalysis => [Closed, InProgress],
            PendingApproval => [ErcotResolving, Unexecutable, PendingApproval],
            ErcotResolving => [PendingComplete, PendingApproval],
            PendingComplete or Unexecutable => [Closed],
            _ => [],
        };

    /// <summary>
    /// The shortest way to a state, for a report that shows only where an issue stands now. Empty if there is none.
    /// </summary>
    public static VarianceState[] StepsOf(VarianceState from, VarianceState to)
    {
        var ways = new Queue<VarianceState[]>([
            [from],
        ]);
        var seen = new HashSet<VarianceState> { from };
        while (ways.TryDequeue(out var way))
        {
            if (way[^1] == to)
                return way[1..];
            foreach (var next in After(way[^1]).Where(seen.Add))
                ways.Enqueue([.. way, next]);
        }

        return [];
    }

    public static Variance Take(this Variance variance, Step step)
    {
        var from = variance.State;
        var tracking = variance.Tracking ?? new();
        if (Objection(variance, step, tracking) is { } reason)
            throw new Refusal(reason);

        if (step.ServedBy.Length > MostServedBy)
            step = step with
            {
                ServedBy = step.ServedBy[..MostServedBy],
                Note = $"{step.Note} Also served by {string.Join("; ", step.ServedBy[MostServedBy..])}.".Trim(),
            };
        var proposed = step.To == New ? variance.Asked : step.Proposed ?? tracking.Proposed;
        return variance with
        {
            State = step.To,
            Tracking = tracking with
            {
                Steps = tracking.Steps.Add(step),
                Proposed = proposed,
                Agreed =
                    step.To == ErcotResolving ? proposed
                    : step.To is PendingComplete or Closed ? tracking.Agreed
                    : null,
                BookCorrected = step.To == New ? null : tracking.BookCorrected,
                OurTurn =
                    step.To is PendingComplete or Unexecutable
                    || (
                        step.To == PendingApproval
                        && (from == ErcotResolving || (from == PendingApproval && !tracking.OurTurn))
                    ),
            },
        };
    }

    public static string? WhoActs(this Variance variance) =>
        variance.State switch
        {
            Found or PendingComplete or Unexecutable => "We",
            PendingApproval => variance.Tracking!.OurTurn ? "We" : "TDSP",
            New or InProgress or FailedAnalysis or ErcotResolving => "ERCOT",
            _ => null,
        };

    public static IEnumerable<Deadline> Deadlines(
        this Variance variance,
        ReconciliationSettings settings,
        Calendar calendar
    )
    {
        if (variance.State == Found)
            yield return new("Filing before the true-up", variance.FileBy);
        if (variance.State is not (New or InProgress or PendingApproval or ErcotResolving))
            yield break;

        var steps = variance.Tracking!.Steps;
        var filed = steps.Last(s => s.To == New).On;
        var since = steps[^1].On;
        yield return variance.State switch
        {
            New or InProgress => new("ERCOT's analysis", filed.PlusDays(settings.VarianceAnalysisDays)),
            ErcotResolving => new("ERCOT's correction", since.PlusDays(settings.VarianceCorrectionDays)),
            _ when variance.Tracking.OurTurn => new(
                "Our answer",
                calendar.PlusBusinessDays(since, settings.VarianceQuestionBusinessDays)
            ),
            _ => new("The TDSP's answer", since.PlusDays(settings.VarianceAnswerDays)),
        };
        yield return new("The whole issue", filed.PlusDays(settings.VarianceTotalDays));
    }

    public static LocalDate? ClosesItselfOn(this Variance variance, ReconciliationSettings settings) =>
        variance.State is PendingComplete or Unexecutable
            ? variance.Tracking!.Steps[^1].On.PlusDays(settings.VarianceAutoCloseDays)
            : null;

    /// <summary>
    /// The dates that our book should show now that the issue has ended, where those are not the ones that we asked
    /// for.
    /// </summary>
    /// <param name="span">Null when we did not serve the point at all.</param>
    public static bool CorrectsOurBook(this Variance variance, out ServedSpan? span)
    {
        span = variance.Tracking?.Agreed ?? variance.Ercot;
        return !variance.Subtype.IsUsage()
            && variance.Subtype != Subtype.Theirs
            && span != variance.Asked
            && variance.Confirmed is null
            && variance.State is PendingComplete or Unexecutable or Closed
            && variance.Tracking!.BookCorrected is null;
    }

    private static string? Objection(Variance variance, Step step, Tracking tracking) =>
        (variance.State, step.To) switch
        {
            (Waiting, _) => "This usage variance waits until the relationship variance of its ESI ID is settled.",
            var (from, to) when !After(from).Contains(to) =>
                $"A variance that is {from.Phrase()} cannot go to {to.Phrase()}."
                    + (
                        After(from) is [_, ..] next
                            ? $" It can go to {string.Join(" or ", next.Select(s => s.Phrase()))}."
                            : ""
                    ),
            (Found, _) when tracking.Tried is null =>
                "A correcting transaction must be tried before filing. Record what was tried, or why nothing could be.",
            (PendingApproval, PendingApproval) when step.Proposed is null => "A counter-proposal needs its dates.",
            (_, not PendingApproval) when step.Proposed is not null =>
                "New dates come only with a step to pending-approval.",
            _ when step.Proposed?.Last < step.Proposed?.First => "The proposed stop is before the proposed start.",
            _ when tracking.Steps is [.., var last] && step.On < last.On =>
                $"The step is dated before the one that it follows, on {last.On.Iso()}.",
            _ => null,
        };
}

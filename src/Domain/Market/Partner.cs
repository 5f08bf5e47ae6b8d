using Rep.Domain.Work;

namespace Rep.Domain.Market;

/// <summary>
/// Our side of the exchange with one trading partner: control numbers, pauses, and the 997s that it owes.
/// </summary>
public sealed record Partner(string Duns) : IState<Partner>
{
    public static string Kind => "partner";

    public FeeTotals? Fees { get; init; }

    public long NextControl { get; init; } = 1;

    public long NextGroup { get; init; } = 1;

    /// <summary>Families and kinds, or <see cref="PauseSending.Everything"/>.</summary>
    public ImmutableArray<string> Paused { get; init; } = [];

    /// <summary>Groups whose 997 is not due yet. An order's is awaited by its service point.</summary>
    public ImmutableArray<AwaitedGroup> Awaited { get; init; } = [];

    public Outage? Outage { get; init; }

    public static Partner Blank(string key) => new(key);

    public string GroupKey(string control) => $"{Duns}/{control}";

    public WorkItem Unacknowledged(string group, string file) =>
        new("no-acknowledgement", MarketLists.Overdue, group, $"{Duns} has sent no 997 for group {group} of {file}.")
        {
            Cause = Duns,
        };

    public Partner Review(Decision decision)
    {
        foreach (var group in Awaited)
        {
            if (decision.Today > group.Due)
                decision.Raise(Unacknowledged(group.Control, group.File));
            else
                decision.WakeOn(group.Due.PlusDays(1));
        }

        if (Outage is { Tries: >= Outage.TriesBeforeAlert })
            decision.Hold(
                new WorkItem(
                    "partner-down",
                    MarketLists.OutboundErrors,
                    Duns,
                    $"Files cannot be sent to {Duns}: {Outage.Cause}"
                )
                {
                    Cause = Duns,
                    DaysToSolve = 0,
                }
            );
        return this with { Awaited = Awaited.RemoveAll(group => decision.Today > group.Due) };
    }

    public IEnumerable<Row> Listed() =>
        [
            new PartnerRow(
                Duns,
                NextControl,
                NextGroup,
                string.Join(' ', Paused),
                Outage?.Since,
                Outage?.NextTry,
                Outage?.Cause
            ),
        ];
}

public sealed record AwaitedGroup(string Control, string File, LocalDate Due);

public sealed record Outage(Instant Since, int Tries, Instant NextTry, string Cause)
{
    public const int TriesBeforeAlert = 3;
}

[Table("partners", Write.Upsert)]
public sealed record PartnerRow(
    string Duns,
    long NextControl,
    long NextGroup,
    string Paused,
    Instant? DownSince,
    Instant? NextTry,
    string? Fault
) : Row;

/// <param name="What">A family, a kind, or <see cref="Everything"/>, which alone holds a reconnect.</param>
public sealed record PauseSending(string What, bool Pause) : Message<Partner>
{
    public const string Everything = "all";

    public override Partner Apply(Partner state, Decision decision) =>
        state with
        {
            Paused =
                Pause ? state.Paused.Put(p => p == What, What)
                : What == Everything ? []
                : state.Paused.Remove(What),
        };
}

/// <summary>
/// After a take-over or a restore: goes on from well above the highest number that the partner may have seen.
/// It never goes back.
/// </summary>
public sealed record MoveControlNumbers(long HighestUsed) : Message<Partner>
{
    public const long Gap = 10_000;
    public const long Highest = 900_000_000;

    public override Partner Apply(Partner state, Decision decision) =>
        HighestUsed is < 0 or > Highest
            ? throw new Refusal(
                $"A control number has nine digits and needs room to count on, so the highest used is from 0 to {Highest:N0}."
            )
            : state with
            {
                NextControl = Math.Max(state.NextControl, HighestUsed + Gap),
                NextGroup = Math.Max(state.NextGroup, HighestUsed + Gap),
            };
}

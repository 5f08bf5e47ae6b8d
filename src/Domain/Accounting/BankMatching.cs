using Rep.Domain.Payments;

namespace Rep.Domain.Accounting;

/// <summary>Money that our records say has gone through the bank: a deposit, a file, a payout, a return.</summary>
/// <param name="Amount">What is not matched yet. Money that leaves is below zero.</param>
/// <param name="DaysToClear">How long after its date the bank may show it.</param>
public sealed record CashMovement(
    string Id,
    string Source,
    LocalDate Date,
    Money Amount,
    string Description,
    int DaysToClear
)
{
    /// <summary>The bank may show all the movements of one batch as one line.</summary>
    public string? Batch { get; init; }

    public LocalDate ClearsBy => Date.PlusDays(DaysToClear);
}

/// <param name="Source">As its words or its type suggest.</param>
public sealed record BankLine(string Id, string Source, LocalDate Date, Money Amount, string Text)
{
    /// <summary>A match of it has been undone, so it is left for a person.</summary>
    public bool ByHand { get; init; }
}

public sealed record BankMatch(IReadOnlyList<BankLine> Lines, IReadOnlyList<CashMovement> Movements)
{
    /// <summary>What the bank has that our records do not.</summary>
    public Money Difference => Lines.Sum(line => line.Amount) - Movements.Sum(movement => movement.Amount);
}

/// <summary>Matches the bank's lines to our movements, to the cent. The surest kinds of match are made first.</summary>
public sealed class BankMatching(IEnumerable<BankLine> lines, IEnumerable<CashMovement> movements)
{
    public const string Desk = "desk deposits";
    public const string Unknown = "other";

    /// <summary>A payment may be recorded some days after the bank had it.</summary>
    private const int DaysEarly = 3;

    private const int MostInOneDeposit = 10;

    /// <summary>The sources that a bank's own codes tell apart.</summary>
    private static readonly string[] Coded = [Sources.Lockbox, Desk, Sources.Bank, Sources.Card, CashLedger.Refunds];

    private readonly List<BankLine> openLines =
    [
        .. lines.OrderBy(line => line.Date).ThenBy(line => line.Id, StringComparer.Ordinal),
    ];
    private readonly List<CashMovement> openMovements =
    [
        .. movements.OrderBy(each => each.Date).ThenBy(each => each.Id, StringComparer.Ordinal),
    ];
    private readonly List<BankMatch> matches = [];

    /// <summary>What is taken at the desk goes to the bank in one bag.</summary>
    public static string Banked(string source) => Sources.AtTheDesk.Contains(source) ? Desk : source;

    public List<BankMatch> Match()
    {
        MatchOneToOne();
        MatchInGroups(SameSource, eachLine: true);
        MatchInGroups(SameSource, eachLine: false);
        MatchInGroups(MayBeSameSource, eachLine: true);
        return matches;
    }

    private static bool SameSource(BankLine line, CashMovement movement) => line.Source == movement.Source;

    private static bool MayBeSameSource(BankLine line, CashMovement movement) =>
        line.Source == Unknown || !Coded.Contains(movement.Source);

    private static bool IsInTime(BankLine line, CashMovement movement) =>
        line.Date >= movement.Date.PlusDays(-DaysEarly) && line.Date <= movement.ClearsBy;

    /// <summary>Of equal amounts, the earliest that the bank can have had goes first.</summary>
    private void MatchOneToOne()
    {
        var byAmount = openMovements
            .GroupBy(each => (each.Source, each.Amount))
            .ToDictionary(same => same.Key, same => same.ToList());
        foreach (var line in openLines)
        {
            var alike = byAmount.GetValueOrDefault((line.Source, line.Amount)) ?? [];
            if (
                (alike.Find(each => each.Date == line.Date) ?? alike.Find(each => IsInTime(line, each)))
                is not { } movement
            )
                continue;

            alike.Remove(movement);
            matches.Add(new([line], [movement]));
        }

        openLines.RemoveAll(matches.SelectMany(match => match.Lines).ToHashSet().Contains);
        openMovements.RemoveAll(matches.SelectMany(match => match.Movements).ToHashSet().Contains);
    }

    /// <param name="eachLine">Whether a line stands alone, or with the others of its source and day.</param>
    private void MatchInGroups(Func<BankLine, CashMovement, bool> fits, bool eachLine)
    {
        var groups = eachLine
            ? openLines.ConvertAll(line => new List<BankLine> { line })
            :
            [
                .. openLines.GroupBy(
                    line => (line.Source, line.Date, line.Amount > Money.Zero),
                    (_, same) => same.ToList()
                ),
            ];
        foreach (var group in groups)
        {
            var total = group.Sum(line => line.Amount);
            var near = openMovements.FindAll(movement => fits(group[0], movement) && IsInTime(group[0], movement));
            if (GroupsOf(near).FirstOrDefault(some => some.Sum(movement => movement.Amount) == total) is not { } found)
                continue;

            matches.Add(new(group, found));
            openLines.RemoveAll(group.Contains);
            openMovements.RemoveAll(found.Contains);
        }
    }

    /// <summary>The ways in which a bank adds movements up.</summary>
    private static IEnumerable<List<CashMovement>> GroupsOf(List<CashMovement> movements)
    {
        var batches = movements.FindAll(each => each.Batch is not null);
        IEnumerable<IEnumerable<CashMovement>> groups =
        [
            .. movements.Select(each => new[] { each }),
            .. batches.GroupBy(each => (each.Batch, each.Amount > Money.Zero)),
            .. batches.GroupBy(each => each.Batch),
            .. movements.GroupBy(each => (each.Source, each.Date, each.Amount > Money.Zero)),
            .. movements.GroupBy(each => each.Date),
        ];
        return groups.Select(group => group.ToList()).Concat(DaysRunning(movements));
    }

    /// <summary>A deposit may hold the takings of several days in a row.</summary>
    private static IEnumerable<List<CashMovement>> DaysRunning(List<CashMovement> movements) =>
        from source in movements
            .Where(each => each.Amount > Money.Zero)
            .GroupBy(each => each.Source, (_, same) => same.ToList())
        from first in Enumerable.Range(0, source.Count)
        from count in Enumerable.Range(2, Math.Min(MostInOneDeposit, source.Count - first) - 1)
        select source.GetRange(first, count);
}

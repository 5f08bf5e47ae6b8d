using Rep.Domain.Billing;

namespace Rep.Domain.Settlement;

public sealed record CodeAmount(string Code, Money Amount);

/// <summary>An operating day as it was last worked out, and what the ledger has of its cost.</summary>
/// <param name="ServedMark">Changes when the points that we served that day do.</param>
/// <param name="LoadMark">Changes when <paramref name="Unmetered"/> may have.</param>
/// <param name="Entries">How many entries have been posted for it.</param>
[Table("settled_days", Write.Upsert)]
public sealed record SettledDay(
    LocalDate Day,
    string ServedMark,
    string LoadMark,
    ImmutableArray<UnmeteredLoad> Unmetered,
    WorkedDay Working,
    ImmutableArray<CodeAmount> Booked,
    Money Cost,
    int Entries
) : Row
{
    public static SettledDay Blank(LocalDate day) => new(day, "", "", [], new(day), [], Money.Zero, 0);

    /// <summary>
    /// Brings the ledger to the day's cost: ERCOT's latest figures in a market that has a statement, and else ours.
    /// </summary>
    /// <param name="stated">The charges on <paramref name="standing"/>.</param>
    public (SettledDay Day, PostingRow[] Entry) Book(
        IReadOnlyList<ErcotStatement> standing,
        IEnumerable<StatementCharge> stated,
        LocalDate today
    )
    {
        var accrued = Working
            .Charges.Where(charge =>
                !standing.Any(statement => statement.IsDayAhead == SettlementCodes.IsDayAhead(charge.Code))
            )
            .Select(charge => new CodeAmount(charge.Code, charge.Total));
        var cost = ByCode(stated.Select(charge => new CodeAmount(charge.Code, charge.Theirs)).Concat(accrued));
        var changes = ByCode(cost.Concat(Booked.Select(each => each with { Amount = -each.Amount })));
        if (changes.IsEmpty)
            return (this, []);

        var entry = Ledger.Entry(
            $"{PowerLedger.DayEntry}{Day.Iso()}-{Entries + 1}",
            today,
            $"ERCOT's charges for {Day.Iso()}",
            [
                .. changes.Select(change => new Posting(PowerLedger.Cost, change.Code, change.Amount)),
                new(PowerLedger.Accrued, Day.Iso(), -changes.Sum(change => change.Amount)),
            ]
        );
        return (this with { Booked = cost, Cost = cost.Sum(each => each.Amount), Entries = Entries + 1 }, entry);
    }

    private static ImmutableArray<CodeAmount> ByCode(IEnumerable<CodeAmount> amounts) =>
        [
            .. amounts
                .GroupBy(each => each.Code)
                .Select(code => new CodeAmount(code.Key, code.Sum(each => each.Amount)))
                .Where(each => each.Amount != Money.Zero),
        ];
}

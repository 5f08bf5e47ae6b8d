using Rep.Domain.Accounting;
using Rep.Domain.Billing;
using Rep.Domain.Payments;
using Rep.Domain.Settlement;
using Rep.Domain.Turns;
using Rep.Operations.Work;
using Rep.Storage.Accounting;

namespace Rep.Operations.Accounting;

/// <summary>Where a difference between the bank and our records may be booked.</summary>
public enum BankItem
{
    BankFee,
    Interest,
    TaxesPaid,

    /// <summary>Moved to or from another account of ours, or a payment that is booked elsewhere.</summary>
    Transfer,
    OverAndShort,
}

/// <summary>What is not matched, on each side.</summary>
/// <param name="StatedTo">The last day that the bank's statements reach.</param>
public sealed record Unmatched(List<BankLine> Lines, List<CashMovement> Movements, LocalDate? StatedTo)
{
    /// <summary>Whether the bank may yet show it, by a day.</summary>
    public bool IsInTransit(CashMovement movement, LocalDate day) =>
        movement.ClearsBy > LocalDate.Max(day, StatedTo ?? day);
}

/// <summary>Matches each line of the bank's statement to its deposit, file or payout.</summary>
public sealed class BankReconciliation(Database database, CatalogueStore catalogues, BookClock clock, Auditor auditor)
    : Job
{
    /// <summary>Held while an entry may be dated back, so that its month is not closed meanwhile.</summary>
    public const string Lock = "open-months";

    private const int DaysBeforeStatements = 10;

    public override Permission Permission => Permission.CloseMonth;

    /// <summary>What the bank or Stripe did is dated its own day, unless that month is closed.</summary>
    public static async Task<Func<LocalDate, LocalDate>> OpenDays(Reader reader, LocalDate today)
    {
        var closed = await reader.LastClosedDay();
        return day => LocalDate.Min(today, day <= closed ? closed.Value.PlusDays(1) : day);
    }

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        await using var only = await database.Lock(Lock, cancel);
        if (!await database.HasUnmatchedLines())
            return null;

        var open = await Open(database, null);
        var matches = new BankMatching(open.Lines.FindAll(line => !line.ByHand), open.Movements).Match();
        var openDay = await OpenDays(database, today);
        await database.Write(
            matches.SelectMany(match => RowsOf(UniqueId.New(), match, null, Actor.Scheduler, openDay, today))
        );
        return $"{matches.Count:N0} matched, and {open.Lines.Count - matches.Sum(match => match.Lines.Count):N0} of the bank's lines left over";
    }

    public Task<Unmatched> LeftOver(Actor actor)
    {
        actor.Need(Permission.View);
        return Open(database, null);
    }

    /// <param name="bookTo">Needed where the two sides differ.</param>
    /// <param name="request">The same request matches once.</param>
    public async Task Match(
        Actor actor,
        IReadOnlyList<string> lines,
        IReadOnlyList<string> movements,
        BankItem? bookTo,
        string request
    )
    {
        actor.Need(Permission.CloseMonth);
        await using var only = await database.Lock(Lock);
        if (await database.PartsOfMatch(request) is [_, ..])
            return;

        var open = await Open(database, null);
        var match = new BankMatch(
            open.Lines.FindAll(line => lines.Contains(line.Id)),
            open.Movements.FindAll(each => movements.Contains(each.Id))
        );
        if (lines.Count + movements.Count == 0)
            throw new Refusal("Choose what to match.");
        if (match.Lines.Count != lines.Count || match.Movements.Count != movements.Count)
            throw new StaleRefusal();
        if (match.Difference != Money.Zero && bookTo is null)
            throw new Refusal(
                $"The bank has {match.Difference.Abs()} {(match.Difference > Money.Zero ? "more" : "less")} than our records. Say where to book that."
            );

        var today = await clock.Today();
        var rows = RowsOf(request, match, bookTo, actor, await OpenDays(database, today), today);
        await auditor.Change(
            actor,
            Permission.CloseMonth,
            "MatchBank",
            $"bank-match/{request}",
            string.Join(' ', [.. lines, .. movements]),
            transaction => transaction.Write(rows)
        );
    }

    /// <summary>Both sides are open again, for a person to match, and what the match posted is reversed.</summary>
    public async Task Undo(Actor actor, string id)
    {
        actor.Need(Permission.CloseMonth);
        await using var only = await database.Lock(Lock);
        var parts = await database.PartsOfMatch(id);
        if (parts.Count == 0)
            throw new StaleRefusal();

        var day = (await OpenDays(database, await clock.Today()))(parts[0].Date);
        var reversal = Ledger.Entry(
            $"bank-{id}-undone",
            day,
            "Bank match undone",
            PostingsOf(parts).Select(each => each with { Amount = -each.Amount })
        );
        await auditor.Change(
            actor,
            Permission.CloseMonth,
            "UndoBankMatch",
            $"bank-match/{id}",
            null,
            async transaction =>
            {
                await transaction.UndoMatch(id);
                await transaction.Write(reversal);
            }
        );
    }

    /// <summary>For each source, the month's movements beside what the bank has of them.</summary>
    internal async Task<IEnumerable<Tie>> Ties(Reader reader, DateInterval month)
    {
        var open = await Open(reader, month.Start);
        var all = (await CashMovements.Since(reader, month.Start)).FindAll(each => month.Contains(each.Date));
        var waiting = open.Movements.FindAll(each => month.Contains(each.Date));
        var strays = open.Lines.FindAll(line => month.Contains(line.Date));
        return all.Select(each => each.Source)
            .Union(strays.Select(line => line.Source))
            .Order(StringComparer.Ordinal)
            .Select(TieOf);

        Tie TieOf(string source)
        {
            var ours = all.Where(each => each.Source == source).Sum(each => each.Amount);
            var unmatched = waiting.FindAll(each => each.Source == source);
            var theirs =
                ours
                - unmatched.Sum(each => each.Amount)
                + strays.Where(line => line.Source == source).Sum(line => line.Amount);
            return new($"Cash: {source}", ours, theirs, MayBeExcused: true)
            {
                InTransit = unmatched.Where(each => open.IsInTransit(each, month.End)).Sum(each => each.Amount),
            };
        }
    }

    /// <param name="since">By default, about when the bank's statements begin.</param>
    private async Task<Unmatched> Open(Reader reader, LocalDate? since)
    {
        var (first, last) = await reader.DaysOfBankStatements();
        if ((since ?? first?.PlusDays(-DaysBeforeStatements)) is not { } start)
            return new([], [], null);

        var settings = (await catalogues.Current()).Settings<ClosingSettings>();
        var matched = (await reader.MatchedMovements()).ToDictionary();
        var lines = (await reader.UnmatchedLines()).Select(line => new BankLine(
            line.Id,
            settings.SourceOf(line),
            line.Date,
            line.Amount,
            line.Text
        )
        {
            ByHand = line.ByHand,
        });
        var movements = (await CashMovements.Since(reader, start))
            .Select(each => each with { Amount = each.Amount - matched.GetValueOrDefault(each.Id) })
            .Where(each =>
                each.Amount != Money.Zero
                && (since is not null || each.Date >= first || matched.ContainsKey(each.Id) || each.ClearsBy >= first)
            );
        return new([.. lines], [.. movements.OrderBy(each => each.Date)], last);
    }

    private static List<Row> RowsOf(
        string id,
        BankMatch match,
        BankItem? bookTo,
        Actor actor,
        Func<LocalDate, LocalDate> openDay,
        LocalDate today
    )
    {
        var date = match.Lines.Count > 0 ? match.Lines.Max(line => line.Date) : today;
        List<MatchRow> parts =
        [
            .. match.Lines.Select(line => new MatchRow(id, MatchSide.Line, line.Id, line.Amount, date, actor.Name)),
            .. match.Movements.Select(each => new MatchRow(
                id,
                MatchSide.Movement,
                each.Id,
                each.Amount,
                date,
                actor.Name
            )),
        ];
        if (match.Difference != Money.Zero)
            parts.Add(new(id, MatchSide.Booked, LedgerOf(bookTo!.Value), match.Difference, date, actor.Name));
        return [.. parts, .. Ledger.Entry($"bank-{id}", openDay(date), "From the bank's statement", PostingsOf(parts))];
    }

    /// <summary>Most movements are in the ledger already. That ERCOT has been paid we learn from the bank.</summary>
    private static IEnumerable<Posting> PostingsOf(IEnumerable<MatchRow> parts) =>
        parts.SelectMany(
            IEnumerable<Posting> (part) =>
                part.Side switch
                {
                    MatchSide.Booked =>
                    [
                        new(Ledger.Cash, CashLedger.BankItems, part.Amount),
                        new(part.Item, "", -part.Amount),
                    ],
                    MatchSide.Movement
                        when part.Item.StartsWith(CashMovements.OfErcotInvoice, StringComparison.Ordinal) =>
                    [
                        new(Ledger.Cash, CashLedger.Ercot, part.Amount),
                        new(PowerLedger.Payable, part.Item[CashMovements.OfErcotInvoice.Length..], -part.Amount),
                    ],
                    _ => [],
                }
        );

    private static string LedgerOf(BankItem item) =>
        item switch
        {
            BankItem.BankFee => "expenses:bank-fees",
            BankItem.Interest => "income:interest",
            BankItem.TaxesPaid => "liabilities:taxes:paid",
            BankItem.Transfer => "assets:transfers",
            _ => "expenses:over-and-short",
        };
}

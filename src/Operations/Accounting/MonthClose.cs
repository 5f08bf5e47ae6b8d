using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Payments;
using Rep.Operations.Billing;
using Rep.Operations.Payments;

namespace Rep.Operations.Accounting;

internal sealed record ClosingSettings : Settings
{
    /// <summary>Each is <c>WORDS=source</c>: a line of the bank's statement that has the words is cash of that source.</summary>
    public string[] StatementSources { get; init; } = ["STRIPE=card"];
}

/// <summary>A figure of the ledger beside the same figure from other records.</summary>
/// <param name="IsCash">Money in transit can make cash differ from the bank. Nothing excuses another difference.</param>
internal sealed record Tie(string Name, Money Ledger, Money Records, bool IsCash)
{
    public Money Difference => Ledger - Records;
}

[Table("closed_months")]
internal sealed record ClosedMonth(
    LocalDate LastDay,
    Instant Closed,
    string ClosedBy,
    Money Accrual,
    Money Debits,
    string? Note,
    ImmutableArray<Tie> Ties
) : Row;

/// <summary>Every entry is dated the day that it is made, so a month that has ended takes no entry but its own accrual.</summary>
internal static class MonthClose
{
    public const string Accrued = "accrued";
    private const string UnbilledAsset = "assets:unbilled";
    private const string AtTheDesk = "desk deposits";

    /// <summary>The month as it was closed, or as it would be now.</summary>
    public static async Task<(ClosedMonth Month, bool IsClosed)> Review(Book book, Actor actor, LocalDate month)
    {
        actor.Need(Permission.View);
        var (last, catalogue) = (month.With(DateAdjusters.EndOfMonth), await book.Catalogue());
        await using var reader = await book.Database.Snapshot();
        if (await reader.First<ClosedMonth>($"SELECT * FROM closed_months WHERE last_day = {last}") is { } closed)
            return (closed, true);

        var accrual = (
            await UnbilledRevenue.At(reader, catalogue, LocalDate.Min(last, catalogue.DateAt(book.Now)))
        ).Sum(product => product.Amount);
        return (
            new(
                last,
                book.Now,
                actor.Name,
                accrual,
                Money.Zero,
                null,
                [.. await CashTies(reader, catalogue, last), .. await LedgerTies(reader, last)]
            ),
            false
        );
    }

    public static async Task Close(Book book, Actor actor, LocalDate month, string? note)
    {
        actor.Need(Permission.CloseMonth);
        var (last, name) = (month.With(DateAdjusters.EndOfMonth), Report.MonthName(month));
        if (last >= await book.Today())
            throw new Refusal($"{name} has not ended.");

        await using var only = await book.Database.Lock("close-month");
        if (
            await book.Database.First<LocalDate?>($"SELECT max(last_day) FROM closed_months") is { } latest
            && latest.PlusDays(1) != last.With(DateAdjusters.StartOfMonth)
        )
            throw new Refusal(
                $"The book is closed to the end of {Report.MonthName(latest)}. The next month to close is {Report.MonthName(latest.PlusDays(1))}."
            );

        await book.Settle();
        var (review, _) = await Review(book, actor, month);
        if (review.Ties.FirstOrDefault(tie => !tie.IsCash && tie.Difference != Money.Zero) is { } broken)
            throw new Refusal($"{broken.Name} differ from the ledger by {broken.Difference}. 'rep verify' says where.");
        if (
            string.IsNullOrWhiteSpace(note)
            && review.Ties.FirstOrDefault(tie => tie.Difference != Money.Zero) is { } open
        )
            throw new Refusal(
                $"Note: {open.Name} differs from the bank's statement by {open.Difference}. Import the statement, or say why."
            );

        var frozen = new List<ClosedReport?>();
        foreach (var report in Report.All)
            frozen.Add(await report.Freeze(book, last));

        var before = await book.Database.First<Money>(
            $"SELECT coalesce(sum(amount), 0) FROM postings WHERE date <= {last} AND amount > 0"
        );
        await book.Change(actor, Permission.CloseMonth, "CloseMonth", $"month/{last.Iso()[..7]}", note, transaction =>
            transaction.Write([
                review with
                {
                    Note = note,
                    Debits = before + review.Accrual.Abs(),
                },
                .. frozen.OfType<ClosedReport>(),
                .. Entry($"accrual-{last.Iso()}", last, review.Accrual, $"Unbilled revenue of {name}"),
                .. Entry(
                    $"accrual-{last.Iso()}-reversed",
                    last.PlusDays(1),
                    -review.Accrual,
                    $"Unbilled revenue of {name}, reversed"
                ),
            ])
        );
    }

    private static PostingRow[] Entry(string id, LocalDate date, Money amount, string memo) =>
        amount == Money.Zero
            ? []
            :
            [
                new(id, 1, date, UnbilledAsset, "", amount, memo),
                new(id, 2, date, Ledger.Revenue, Accrued, -amount, null),
            ];

    // The records know only how things stand now, so what has been posted since the month ended is taken back off them.
    private static async Task<IEnumerable<Tie>> LedgerTies(Reader reader, LocalDate last)
    {
        var posted = (
            await reader.Query<(string Ledger, Money Then, Money Now)>(
                $"SELECT ledger, sum(CASE WHEN date <= {last} THEN amount ELSE 0 END), sum(amount) FROM postings GROUP BY ledger"
            )
        ).ToDictionary(row => row.Ledger);

        async Task<Tie> Of(string name, string ledger, int sign, Sql records)
        {
            var (_, then, now) = posted.GetValueOrDefault(ledger);
            return new(
                name,
                new(sign * then.Cents),
                new(
                    await reader.First<long>($"SELECT coalesce(sum(amount), 0) FROM ({records}) records")
                        - (sign * (now - then).Cents)
                ),
                IsCash: false
            );
        }

        return
        [
            await Of("Receivables", Ledger.Receivable, 1, $"SELECT balance AS amount FROM balances"),
            await Of("Deposits", Ledger.Deposits, -1, $"SELECT deposit AS amount FROM balances"),
            await Of(
                "Payments in suspense",
                CashLedger.Suspense,
                -1,
                $"SELECT kept AS amount FROM payments WHERE account IS NULL"
            ),
            await Of(
                "Taxes",
                Ledger.TaxesPayable,
                -1,
                $"""
                SELECT taxes AS amount FROM bills WHERE status = 'issued'
                UNION ALL SELECT -amount FROM postings WHERE ledger = {Ledger.TaxesPayable} AND party = {Domain.TakingOver.PastBill.Party}
                """
            ),
            await Of("TDSP payables", Ledger.DeliveryPayable, -1, Remitting.OnTheLedger),
        ];
    }

    private static async Task<IEnumerable<Tie>> CashTies(Reader reader, Catalog catalogue, LocalDate last)
    {
        var first = last.With(DateAdjusters.StartOfMonth);
        var ours = (
            await reader.Query<(string Source, Money Amount)>(
                $"SELECT party, sum(amount) FROM postings WHERE ledger = {Ledger.Cash} AND date >= {first} AND date <= {last} GROUP BY party"
            )
        ).ToLookup(row => Banked(row.Source), row => row.Amount);
        var theirs = (
            await reader.Query<StatementRow>($"SELECT * FROM statement_lines WHERE date >= {first} AND date <= {last}")
        ).ToLookup(line => Banked(SourceOf(line, catalogue.Settings<ClosingSettings>())), line => line.Amount);
        return ours.Concat(theirs)
            .Select(source => source.Key)
            .Distinct()
            .Order(StringComparer.Ordinal)
            .Select(source => new Tie(
                $"Cash: {source}",
                ours[source].Sum(amount => amount),
                theirs[source].Sum(amount => amount),
                IsCash: true
            ));
    }

    /// <summary>What is taken at the desk goes to the bank in one bag.</summary>
    private static string Banked(string source) => Sources.AtTheDesk.Contains(source) ? AtTheDesk : source;

    // By the bank's own words where a setting knows them, and otherwise by BAI type code.
    private static string SourceOf(StatementRow line, ClosingSettings settings) =>
        settings
            .StatementSources.Select(rule => rule.Split('=', 2, StringSplitOptions.TrimEntries))
            .FirstOrDefault(rule =>
                rule is [{ Length: > 0 } words, _] && line.Text.Contains(words, StringComparison.OrdinalIgnoreCase)
            )
            ?[1]
        ?? line.Type switch
        {
            115 or 116 or 118 => Sources.Lockbox,
            142 or 165 or 166 or 169 or 557 => Sources.Bank,
            174 or 175 or 301 or 555 => AtTheDesk,
            455 or 466 => "delivery",
            475 => CashLedger.Refunds,
            _ => "other",
        };
}

internal sealed class ClosingProofs : Proofs
{
    protected override IEnumerable<Proof> All =>
        [
            new(
                "The ledger of closed months is as it was closed",
                $"""
                SELECT 'to ' || last_day FROM (SELECT * FROM closed_months ORDER BY last_day DESC LIMIT 1) m
                WHERE debits <> (SELECT coalesce(sum(amount), 0) FROM postings p WHERE p.date <= m.last_day AND p.amount > 0)
                """
            ),
        ];
}

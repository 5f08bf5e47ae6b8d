using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Payments;
using Rep.Storage.Accounting;

namespace Rep.Operations.Accounting;

internal sealed record ClosingSettings : Settings
{
    /// <summary>
    /// Each is <c>WORDS=source</c>: a line of the bank's statement that has the words is cash of that source.
    /// </summary>
    public string[] StatementSources { get; init; } = ["STRIPE=card"];
}

/// <summary>
/// Every entry is dated the day that it is made, so a month that has ended takes no entry but its own accrual.
/// </summary>
public sealed class MonthClose(
    Database database,
    Outbox outbox,
    CatalogueStore catalogues,
    BookClock clock,
    Auditor auditor,
    Reports reports
)
{
    public const string Accrued = "accrued";
    private const string UnbilledAsset = "assets:unbilled";
    private const string AtTheDesk = "desk deposits";

    /// <summary>The month as it was closed, or as it would be now.</summary>
    public async Task<(ClosedMonth Month, bool IsClosed)> Review(Actor actor, LocalDate month)
    {
        actor.Need(Permission.View);
        var last = month.With(DateAdjusters.EndOfMonth);
        var catalogue = await catalogues.Current();
        await using var reader = await database.Snapshot();
        if (await reader.ClosedMonthEnding(last) is { } closed)
            return (closed, true);

        var accrual = (
            await UnbilledRevenue.At(reader, catalogue, LocalDate.Min(last, catalogue.DateAt(clock.Now)))
        ).Sum(product => product.Amount);
        return (
            new(
                last,
                clock.Now,
                actor.Name,
                accrual,
                Money.Zero,
                null,
                [.. await CashTies(reader, catalogue, last), .. await LedgerTies(reader, last)]
            ),
            false
        );
    }

    public async Task Close(Actor actor, LocalDate month, string? note)
    {
        actor.Need(Permission.CloseMonth);
        var last = month.With(DateAdjusters.EndOfMonth);
        var name = Report.MonthName(month);
        if (last >= await clock.Today())
            throw new Refusal($"{name} has not ended.");

        await using var only = await database.Lock("close-month");
        if (await database.LastClosedDay() is { } latest && latest.PlusDays(1) != last.With(DateAdjusters.StartOfMonth))
            throw new Refusal(
                $"The book is closed to the end of {Report.MonthName(latest)}. The next month to close is {Report.MonthName(latest.PlusDays(1))}."
            );

        await outbox.Settle();
        var (review, _) = await Review(actor, month);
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
        foreach (var report in reports.All())
            frozen.Add(await report.Freeze(last));

        var before = await database.DebitsThrough(last);
        await auditor.Change(
            actor,
            Permission.CloseMonth,
            "CloseMonth",
            $"month/{last.Iso()[..7]}",
            note,
            transaction =>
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
        var posted = (await reader.LedgerTotals(last)).ToDictionary(row => row.Ledger);
        var records = await reader.RecordTotals();
        return
        [
            TieOf("Receivables", Ledger.Receivable, 1, records.Receivables),
            TieOf("Deposits", Ledger.Deposits, -1, records.Deposits),
            TieOf("Payments in suspense", CashLedger.Suspense, -1, records.Suspense),
            TieOf("Taxes", Ledger.TaxesPayable, -1, records.Taxes),
            TieOf("TDSP payables", Ledger.DeliveryPayable, -1, records.OwedToTdsps),
        ];

        Tie TieOf(string name, string ledger, int sign, Money recordsNow)
        {
            var (_, then, now) = posted.GetValueOrDefault(ledger);
            var postedSince = new Money(sign * (now - then).Cents);
            return new Tie(name, new Money(sign * then.Cents), recordsNow - postedSince, IsCash: false);
        }
    }

    private static async Task<IEnumerable<Tie>> CashTies(Reader reader, Catalog catalogue, LocalDate last)
    {
        var first = last.With(DateAdjusters.StartOfMonth);
        var ours = (await reader.CashBySource(first, last)).ToLookup(row => Banked(row.Source), row => row.Amount);
        var theirs = (await reader.StatementLinesIn(first, last)).ToLookup(
            line => Banked(SourceOf(line, catalogue.Settings<ClosingSettings>())),
            line => line.Amount
        );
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

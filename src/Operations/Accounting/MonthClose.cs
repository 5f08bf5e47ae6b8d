using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Payments;
using Rep.Domain.Settlement;
using Rep.Operations.Collections;
using Rep.Operations.Settlement;
using Rep.Storage.Accounting;
using Rep.Storage.Settlement;

namespace Rep.Operations.Accounting;

/// <summary>Ties a month's ledger to other records, posts its estimates, and freezes it.</summary>
public sealed class MonthClose(
    Database database,
    Outbox outbox,
    CatalogueStore catalogues,
    BookClock clock,
    Auditor auditor,
    Reports reports,
    BankReconciliation bank,
    Settling settling
)
{
    /// <summary>The month as it was closed, or as it would be now.</summary>
    public async Task<(ClosedMonth Month, bool IsClosed)> Review(Actor actor, LocalDate month)
    {
        actor.Need(Permission.View);
        var last = month.With(DateAdjusters.EndOfMonth);
        var days = new DateInterval(last.With(DateAdjusters.StartOfMonth), last);
        var catalogue = await catalogues.Current();
        await using var reader = await database.Snapshot();
        if (await reader.ClosedMonthEnding(last) is { } closed)
            return (closed, true);

        var accruals = await Accruals(reader, catalogue, last);
        ImmutableArray<Tie> ties =
        [
            .. await bank.Ties(reader, days),
            .. await ErcotTies(reader, days),
            .. await LedgerTies(reader, last),
        ];
        return (new(last, clock.Now, actor.Name, accruals[0].Amount, Money.Zero, null, ties, accruals), false);
    }

    public async Task Close(Actor actor, LocalDate month, string? note)
    {
        actor.Need(Permission.CloseMonth);
        var last = month.With(DateAdjusters.EndOfMonth);
        var today = await clock.Today();
        var name = Report.MonthName(month);
        if (last >= today)
            throw new Refusal($"{name} has not ended.");

        await outbox.Settle();
        await settling.Run(today, default);
        await bank.Run(today, default);
        await using var only = await database.Lock(BankReconciliation.Lock);
        if (await database.LastClosedDay() is { } latest && latest.PlusDays(1) != last.With(DateAdjusters.StartOfMonth))
            throw new Refusal(
                $"The book is closed to the end of {Report.MonthName(latest)}. The next month to close is {Report.MonthName(latest.PlusDays(1))}."
            );

        var (review, _) = await Review(actor, month);
        ThrowIfUntied(review, note);
        var frozen = new List<ClosedReport?>();
        foreach (var report in reports.All())
            frozen.Add(await report.Freeze(last));

        var postings = review.Accruals.SelectMany(accrual => accrual.Postings).ToList();
        var entry = Ledger.Entry($"accrual-{last.Iso()}", last, $"Accruals of {name}", postings);
        var reversal = Ledger.Entry(
            $"accrual-{last.Iso()}-reversed",
            last.PlusDays(1),
            $"Accruals of {name}, reversed",
            postings.Select(each => each with { Amount = -each.Amount })
        );
        var debits = await database.DebitsThrough(last) + entry.Sum(line => Money.Max(line.Amount, Money.Zero));
        Row[] rows =
        [
            review with
            {
                Note = note,
                Debits = debits,
            },
            .. frozen.OfType<ClosedReport>(),
            .. entry,
            .. reversal,
        ];
        await auditor.Change(
            actor,
            Permission.CloseMonth,
            "CloseMonth",
            $"month/{last.Iso()[..7]}",
            note,
            transaction => transaction.Write(rows)
        );
    }

    private static void ThrowIfUntied(ClosedMonth month, string? note)
    {
        var differing = month.Ties.Where(tie => tie.Difference != Money.Zero).ToList();
        if (differing.Find(tie => !tie.MayBeExcused) is { } broken)
            throw new Refusal($"{broken.Name} differ from the ledger by {broken.Difference}. 'rep verify' says where.");
        if (string.IsNullOrWhiteSpace(note) && differing is [var open, ..])
            throw new Refusal(
                $"Note: {open.Name} differs from {open.Against} by {open.Difference}. Import and match what is missing, or say why."
            );
    }

    /// <summary>Unbilled revenue comes first.</summary>
    private async Task<ImmutableArray<Accrual>> Accruals(Reader reader, Catalog catalogue, LocalDate last)
    {
        var today = catalogue.DateAt(clock.Now);
        var unbilled = await UnbilledRevenue.At(reader, catalogue, LocalDate.Min(last, today));
        var aging = await AgingReport.AtEndOf(reader, last) ?? await Aging.OfTheBook(reader, today);
        return
        [
            new("Unbilled revenue", "assets:unbilled", Ledger.Revenue, unbilled.Sum(product => product.Amount)),
            new(
                "Delivery on unbilled usage",
                Ledger.DeliveryCost,
                "liabilities:delivery-accrued",
                unbilled.Sum(product => product.Delivery)
            ),
            new(
                "ERCOT's charges, booked after the month",
                PowerLedger.Cost,
                PowerLedger.Accrued,
                await reader.PowerBookedLate(last)
            ),
            new(
                "Allowance for doubtful accounts",
                "expenses:bad-debt:allowance",
                "assets:allowance",
                catalogue.Settings<ClosingSettings>().AllowanceFor(aging)
            ),
        ];
    }

    private static async Task<IEnumerable<Tie>> ErcotTies(Reader reader, DateInterval month)
    {
        var lines = await reader.InvoiceTies().Where(line => month.Contains(line.Date)).ToListAsync();
        var stated = lines.DistinctBy(line => line.Statement).Sum(line => line.Net ?? Money.Zero);
        return lines.Count == 0
            ? []
            :
            [
                new Tie("Invoiced by ERCOT", lines.Sum(line => line.Amount), stated, MayBeExcused: true)
                {
                    Against = "ERCOT's statements",
                },
            ];
    }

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
            return new Tie(name, new Money(sign * then.Cents), recordsNow - postedSince, MayBeExcused: false);
        }
    }
}

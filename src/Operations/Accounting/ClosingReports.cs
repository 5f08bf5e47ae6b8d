using Rep.Domain.Accounting;
using Rep.Domain.Catalogue;
using Rep.Storage.Accounting;

namespace Rep.Operations.Accounting;

/// <summary>Each closed month's estimate of unbilled revenue, beside what those days were billed for.</summary>
public sealed class UnbilledAccuracy(Database database)
    : Report(
        "unbilled-accuracy",
        "Unbilled revenue against bills",
        "What each closed month accrued, and what has been billed since for its days. A month is whole once all its meters are read"
    )
{
    /// <summary>Null unless that month is closed.</summary>
    public async Task<(Money Estimate, Money Billed)?> Of(LocalDate month)
    {
        var last = month.With(DateAdjusters.EndOfMonth);
        if (await database.ClosedMonthEnding(last) is not { } closed)
            return null;

        var end = last.PlusDays(1);
        var periods = await database.BilledSinceFor(last);
        var billed = periods.Sum(period =>
            period.End <= end
                ? period.Amount.Dollars
                : period.Amount.Dollars * end.DaysSince(period.Start) / period.End.DaysSince(period.Start)
        );
        return (closed.Accrual, Money.Round(billed));
    }

    public override async Task<ReportTable> Table(Actor actor, DateInterval days)
    {
        actor.Need(Permission.View);
        var rows = new List<object?[]>();
        foreach (var month in Months(days))
        {
            if (await Of(month.Start) is not var (estimate, billed))
                continue;

            decimal? percent =
                billed == Money.Zero ? null : Math.Round(100 * (estimate - billed).Dollars / billed.Dollars, 1);
            rows.Add([MonthName(month.Start), estimate, billed, estimate - billed, percent]);
        }

        return new(["Month", "Estimate", "Billed since", "Off by", "Off by %"], rows) { Charted = [1, 2] };
    }
}

internal sealed class JournalTable(Database database, CatalogueStore catalogues)
    : Report(
        "journal-table",
        "Journal",
        "One balanced entry a day, in your own accounts and columns, to load into your accounting system"
    )
{
    public override bool HasOwnHeadings => true;

    public override async Task<ReportTable> Table(Actor actor, DateInterval days)
    {
        var catalogue = await catalogues.Current();
        var columns = catalogue.Settings<ClosingSettings>().JournalColumns;
        var lines = (await database.DailyLedgerTotals(GeneralLedger.Detailed, days))
            .GroupBy(
                line => (line.Date, Theirs: Mapped(line.Account, catalogue)),
                (key, same) =>
                    new JournalLine(key.Date, key.Theirs.Account, key.Theirs.Name, same.Sum(line => line.Amount))
            )
            .Where(line => line.Amount != Money.Zero);
        return new(
            [.. columns.Select(column => column.Heading)],
            [.. lines.Select(line => Array.ConvertAll(columns, line.Cell))]
        );
    }

    /// <summary>An account that is not mapped keeps our name, so that the entry still balances.</summary>
    private static (string Account, string Name) Mapped(string ours, Catalog catalogue) =>
        LedgerAccount.For(ours, catalogue) is { } theirs ? (theirs.Account, theirs.Name ?? "") : (ours, "");

    private sealed record JournalLine(LocalDate Date, string Account, string Name, Money Amount)
    {
        public object? Cell(JournalColumn column) =>
            column.Field switch
            {
                JournalField.Date => Date,
                JournalField.Entry => $"REP{Date:uuuuMMdd}",
                JournalField.Account => Account,
                JournalField.Name => Name,
                JournalField.Debit => Money.Max(Amount, Money.Zero),
                JournalField.Credit => Money.Max(-Amount, Money.Zero),
                JournalField.Amount => Amount,
                JournalField.Memo => "Retail billing",
                _ => column.Text ?? "",
            };
    }
}

internal sealed class BankLeftOver(BankReconciliation bank)
    : Report(
        "bank-unmatched",
        "Bank: left over",
        "Lines of the bank's statement that match nothing of ours, and our movements that it does not show yet"
    )
{
    public override async Task<ReportTable> Table(Actor actor, DateInterval days)
    {
        var open = await bank.LeftOver(actor);
        return new(
            ["Date", "Side", "Source", "What", "Amount"],
            [
                .. open
                    .Lines.Where(line => days.Contains(line.Date))
                    .Select(object?[] (line) => [line.Date, "bank", line.Source, line.Text, line.Amount]),
                .. open
                    .Movements.Where(each => days.Contains(each.Date))
                    .Select(object?[] (each) => [each.Date, "ours", each.Source, each.Description, each.Amount]),
            ]
        );
    }
}

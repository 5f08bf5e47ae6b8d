using Rep.Operations.Exports;
using Rep.Operations.Work;

namespace Rep.Operations.Collections;

/// <summary>Aging bins are worked out from open debts and the date, so they are right whenever they are read.</summary>
internal static class Aging
{
    private static readonly (string Name, int From, int? To)[] Bins =
    [
        ("current", 0, 16),
        ("post_current", 17, 30),
        ("over30", 31, 60),
        ("over60", 61, 90),
        ("over90", 91, 120),
        ("over120", 121, null),
    ];

    /// <summary>For <c>balances b</c> joined to <see cref="ByAccount"/> as <c>a</c>. A credit that has found no bill lowers the first bin.</summary>
    public static Sql Columns =>
        Sql.Raw(
            string.Join(
                ", ",
                Bins.Select(bin =>
                    $"coalesce(a.\"{bin.Name}\", 0){(bin.From == 0 ? " - b.credit" : "")} AS \"{bin.Name}\""
                )
            )
        );

    /// <summary>What <see cref="Domain.Payments.AmountOwed"/> has as past due, of the accounts that meet a condition on <c>dues</c>.</summary>
    public static Sql PastDue(LocalDate today, Sql where) =>
        $"(SELECT coalesce(sum(amount), 0) FROM dues WHERE last_day < {today} AND {where})";

    /// <summary>The six bins, as sums over <c>debts</c>.</summary>
    public static Sql Sums(LocalDate today) =>
        Sql.Join(
            ", ",
            Bins.Select(
                Sql (bin) =>
                    $"""
                        coalesce(sum(CASE WHEN {(
                            bin.From == 0 ? Sql.Raw("TRUE") : (Sql)$"date <= {today.PlusDays(-bin.From)}"
                        )}
                            AND {(
                            bin.To is { } to ? (Sql)$"date >= {today.PlusDays(-to)}" : Sql.Raw("TRUE")
                        )} THEN unpaid END), 0) AS "{Sql.Raw(bin.Name)}"
                        """
            )
        );

    public static Sql ByAccount(LocalDate today) =>
        $"SELECT account, {Sums(today)} FROM debts WHERE unpaid > 0 GROUP BY account";

    public static async Task<AgingDay> OfTheBook(Reader reader, LocalDate today) =>
        (
            await reader.First<AgingDay>(
                $"""
                SELECT {today} AS date, {PastDue(
                    today,
                    $"TRUE"
                )} AS past_due, sums.*, (SELECT coalesce(sum(credit), 0) FROM balances) AS credit,
                    (SELECT coalesce(sum(amount), 0) FROM postings WHERE date >= {today} AND ledger = {Domain.Billing.Ledger.Receivable}) AS posted_that_day
                FROM (SELECT {Sums(today)} FROM debts WHERE unpaid > 0) sums
                """
            )
        )!;
}

/// <param name="Credit">What had been paid or credited and had found no bill.</param>
/// <param name="PostedThatDay">What had moved the receivables since the day began, and so is no part of the day before.</param>
[Table("aging_days", Write.Upsert)]
internal sealed record AgingDay(
    LocalDate Date,
    Money PastDue,
    Money Current,
    Money PostCurrent,
    Money Over30,
    Money Over60,
    Money Over90,
    Money Over120,
    Money Credit,
    Money PostedThatDay
) : Row
{
    public Money Total => Current + PostCurrent + Over30 + Over60 + Over90 + Over120 - Credit;
}

/// <summary>Keeps the day's aging totals, before treatment adds its fees. It is one sum over the open debts, and wakes no grain.</summary>
internal sealed class AgingTotals : Job
{
    public override string Name => "aging";

    public override async Task<string?> Run(Book book, LocalDate today, CancellationToken cancel)
    {
        var day = await Aging.OfTheBook(book.Database, today);
        await book.Database.Write(day);
        return $"{day.PastDue} past due";
    }
}

internal sealed class AgingExport() : QueryExport<AgingDay>("aging", _ => $"SELECT * FROM aging_days ORDER BY date");

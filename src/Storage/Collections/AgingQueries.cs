using Rep.Domain.Billing;

namespace Rep.Storage.Collections;

public static class AgingQueries
{
    public static readonly (string Name, int From, int? To)[] Bins =
    [
        ("current", 0, 16),
        ("post_current", 17, 30),
        ("over30", 31, 60),
        ("over60", 61, 90),
        ("over90", 91, 120),
        ("over120", 121, null),
    ];

    /// <summary>
    /// For <c>balances b</c> joined to <see cref="ByAccount"/> as <c>a</c>.
    /// A credit that has found no bill lowers the first bin.
    /// </summary>
    internal static Sql Columns =>
        Sql.Raw(
            string.Join(
                ", ",
                Bins.Select(bin =>
                    $"coalesce(a.\"{bin.Name}\", 0){(bin.From == 0 ? " - b.credit" : "")} AS \"{bin.Name}\""
                )
            )
        );

    /// <summary>
    /// What <see cref="Domain.Payments.AmountOwed"/> has as past due, of the accounts that meet a condition on
    /// <c>dues</c>.
    /// </summary>
    internal static Sql PastDue(LocalDate today, Sql where) =>
        $"(SELECT coalesce(sum(amount), 0) FROM dues WHERE last_day < {today} AND {where})";

    /// <summary>The six bins, as sums over <c>debts</c>.</summary>
    internal static Sql Sums(LocalDate today) =>
        Sql.Join(
            ", ",
            Bins.Select(
                Sql (bin) =>
                    $"""
                        coalesce(
                            sum(
                                CASE
                                WHEN {(bin.From == 0 ? Sql.Raw("TRUE") : (Sql)$"date <= {today.PlusDays(-bin.From)}")}
                                    AND {(bin.To is { } to ? (Sql)$"date >= {today.PlusDays(-to)}" : Sql.Raw("TRUE"))}
                                        THEN unpaid END
                            ),
                            0
                        ) AS "{Sql.Raw(bin.Name)}"
                        """
            )
        );

    internal static Sql ByAccount(LocalDate today) =>
        $"SELECT account, {Sums(today)} FROM debts WHERE unpaid > 0 GROUP BY account";

    public static Task<List<AgingDay>> AgingDaysAfter(this Reader reader, DateInterval days) =>
        reader.Query<AgingDay>(
            $"SELECT * FROM aging_days WHERE date > {days.Start} AND date <= {days.End.PlusDays(1)} ORDER BY date"
        );

    public static Task<AgingDay?> AgingOn(this Reader reader, LocalDate today) =>
        reader.First<AgingDay>(
            $"""
            SELECT {today} AS date,
                {AgingQueries.PastDue(today, $"TRUE")} AS past_due, sums.*,
                (SELECT coalesce(sum(credit), 0) FROM balances) AS credit,
                (
                    SELECT coalesce(sum(amount), 0) FROM postings WHERE date >= {today} AND ledger = {Ledger.Receivable}
                ) AS posted_that_day
            FROM (SELECT {AgingQueries.Sums(today)} FROM debts WHERE unpaid > 0) sums
            """
        );
}

using Rep.Operations.Exports;
using Rep.Operations.Work;

namespace Rep.Operations.Collections;

/// <summary>Aging bins are worked out from open debts and the date, so they are right whenever they are read.</summary>
internal static class Aging
{
    private static readonly (string Name, int From, int? To)[] Bins =
        [("current", 0, 16), ("post_current", 17, 30), ("over30", 31, 60), ("over60", 61, 90), ("over90", 91, 120), ("over120", 121, null)];

    /// <summary>For <c>balances b</c> joined to <see cref="ByAccount"/> as <c>a</c>. A credit that has found no bill lowers the first bin.</summary>
    public static Sql Columns => Sql.Raw("coalesce(a.past_due, 0) AS past_due, "
        + string.Join(", ", Bins.Select(bin => $"coalesce(a.\"{bin.Name}\", 0){(bin.From == 0 ? " - b.credit" : "")} AS \"{bin.Name}\"")));

    /// <summary>The sums over <c>debts</c>: what is past due, and the six bins.</summary>
    public static Sql Sums(LocalDate today) => Sql.Join(", ", Bins
        .Select(Sql (bin) => $"""
            coalesce(sum(CASE WHEN {(bin.From == 0 ? Sql.Raw("TRUE") : (Sql)$"date <= {today.PlusDays(-bin.From)}")}
                AND {(bin.To is { } to ? (Sql)$"date >= {today.PlusDays(-to)}" : Sql.Raw("TRUE"))} THEN unpaid END), 0) AS "{Sql.Raw(bin.Name)}"
            """)
        .Prepend<Sql>($"coalesce(sum(CASE WHEN due < {today} THEN unpaid END), 0) AS past_due"));

    public static Sql ByAccount(LocalDate today) => $"SELECT account, {Sums(today)} FROM debts WHERE unpaid > 0 GROUP BY account";

    public static async Task<AgingDay> OfTheBook(Reader reader, LocalDate today) =>
        (await reader.First<AgingDay>($"SELECT {today} AS date, sums.* FROM (SELECT {Sums(today)} FROM debts WHERE unpaid > 0) sums"))!;
}

[Table("aging_days", Write.Upsert)]
internal sealed record AgingDay(LocalDate Date, Money PastDue, Money Current, Money PostCurrent, Money Over30, Money Over60, Money Over90, Money Over120) : Row;

/// <summary>Keeps the day's aging totals, before treatment adds its fees. It is one sum over the open debts, and wakes no grain.</summary>
internal sealed class AgingTotals : Job
{
    public override string Name => "aging";

    public override int? NightOrder => 190;

    public override async Task<string?> Run(Book book, LocalDate today, CancellationToken cancel)
    {
        var day = await Aging.OfTheBook(book.Database, today);
        await book.Database.Write(day);
        return $"{day.PastDue} past due";
    }
}

internal sealed class AgingExport() : QueryExport<AgingDay>("aging", _ => $"SELECT * FROM aging_days ORDER BY date");

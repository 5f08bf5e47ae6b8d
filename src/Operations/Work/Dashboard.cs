using Rep.Domain.Billing;

namespace Rep.Operations.Work;

internal sealed record Tally(long Count, Money Amount);

/// <summary>The figures that take a month of the book's rows to add up.</summary>
internal sealed record Dashboard(
    Instant At,
    LocalDate From,
    long Reads,
    Tally Billed,
    long Untouched,
    long DaysToBill,
    long Undelivered,
    Tally Paid,
    Tally Unbilled,
    Collections.AgingDay Aging,
    IReadOnlyList<(LocalDate Date, Money Amount)> ByDay
)
{
    public const int Days = 30;

    public static async Task<Dashboard> Of(Book book)
    {
        var (at, catalogue) = (book.Now, await book.Catalogue());
        var today = catalogue.DateAt(at);
        var from = today.PlusDays(1 - Days);
        await using var reader = await book.Database.Snapshot();
        var bills = await reader.Query<(LocalDate Date, LocalDate Received, bool Touched, long Count, Money Total)>(
            $"SELECT date, received, touched, count(*), sum(total) FROM bills WHERE date >= {from} AND status = 'issued' GROUP BY date, received, touched"
        );
        var unbilled = await reader.Query<decimal>($"SELECT quantity FROM ({Billing.Unbilled.Usages}) unbilled");
        return new(
            at,
            from,
            await reader.First<long>($"SELECT count(*) FROM usages WHERE received >= {from}"),
            new(bills.Sum(b => b.Count), bills.Sum(b => b.Total)),
            bills.Where(b => !b.Touched).Sum(b => b.Count),
            bills.Sum(b => b.Count * b.Date.DaysSince(b.Received)),
            await reader.First<long>($"SELECT count(*) FROM deliveries WHERE sent IS NULL AND kind = 'bill'"),
            (
                await reader.First<Tally>(
                    $"SELECT count(*) AS count, coalesce(sum(amount), 0) AS amount FROM payments WHERE date >= {from} AND status = 'settled'"
                )
            )!,
            new(unbilled.Count, Money.Round(unbilled.Sum() * catalogue.Settings<BillingSettings>().EstimatePerKwh)),
            await Collections.Aging.OfTheBook(reader, today),
            [
                .. Enumerable
                    .Range(0, Days)
                    .Select(from.PlusDays)
                    .Select(day => (day, bills.Where(b => b.Date == day).Sum(b => b.Total))),
            ]
        );
    }
}

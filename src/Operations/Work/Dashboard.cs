using Rep.Domain.Billing;
using Rep.Storage.Billing;
using Rep.Storage.Collections;
using Rep.Storage.Payments;
using Rep.Storage.Usage;

namespace Rep.Operations.Work;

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
    AgingDay Aging,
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
        var bills = await reader.BillTalliesSince(from);
        var unbilled = await reader.UnbilledQuantities();
        return new(
            at,
            from,
            await reader.CountUsageSince(from),
            new(bills.Sum(b => b.Count), bills.Sum(b => b.Total)),
            bills.Where(b => !b.Touched).Sum(b => b.Count),
            bills.Sum(b => b.Count * b.Date.DaysSince(b.Received)),
            await reader.CountUnsentBills(),
            (await reader.PaymentTallySince(from))!,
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

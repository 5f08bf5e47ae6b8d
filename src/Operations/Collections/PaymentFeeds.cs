using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Payments;
using Rep.Operations.Payments;
using Rep.Storage.Collections;

namespace Rep.Operations.Collections;

/// <summary>
/// The sources of payments that send on most banking days, and those of them that have not sent since the last one
/// began.
/// </summary>
internal sealed record PaymentFeeds(List<string> Daily, List<string> Silent, LocalDate Since)
{
    private const int BankingDaysWatched = 20;

    /// <summary>Why they do not show that every payment is in, or null if they do.</summary>
    public string? Lack =>
        this switch
        {
            { Silent: [_, ..] } =>
                $"No payment file has come from {string.Join(" or ", Silent)} since {Since.Iso()} began.",
            { Daily: [] } => "No source of payments sends a file on most banking days.",
            _ => null,
        };

    public string Evidence => $"Files from {string.Join(", ", Daily)} have come since {Since.Iso()} began.";

    public static async Task<PaymentFeeds> On(LocalDate today, Catalog catalogue, Reader reader)
    {
        var bankingDays = Enumerable
            .Range(1, 366)
            .Select(back => today.PlusDays(-back))
            .Where(catalogue.FederalCalendar.IsBusinessDay)
            .Take(BankingDaysWatched)
            .Select(day => day.Iso())
            .ToList();
        var since = Enumerable
            .Range(1, 366)
            .Select(back => today.PlusDays(-back))
            .First(catalogue.FederalCalendar.IsBusinessDay);
        var files = await reader.PaymentFilesSince(bankingDays[^1]);
        var daysBySource = files.Select(id => id.Split('|')).ToLookup(parts => parts[0], parts => parts[1]);

        // That Stripe answers every night says nothing of cheques, so it is never enough unless it is named.
        var seen = daysBySource.Where(days =>
            days.Key != Words.Letters(Sources.Card) && days.Count(bankingDays.Contains) > BankingDaysWatched / 2
        );
        List<string> daily =
        [
            .. catalogue
                .Settings<CollectionSettings>()
                .DailyPaymentFiles.Concat(seen.Select(days => days.Key.ToLowerInvariant()))
                .DistinctBy(Words.Letters),
        ];
        var needed = Cards.Settings(catalogue) is null ? daily : daily.Append(Sources.Card).DistinctBy(Words.Letters);
        bool HasSent(string source) =>
            daysBySource[Words.Letters(source)].Any(day => string.CompareOrdinal(day, since.Iso()) >= 0);
        return new(daily, [.. needed.Where(source => !HasSent(source))], since);
    }
}

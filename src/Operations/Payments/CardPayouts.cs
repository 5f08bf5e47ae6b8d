using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Payments;
using Rep.Domain.Work;
using Rep.Operations.Accounting;
using Rep.Outside.Payments;
using Rep.Storage.Payments;
using Rep.Storage.Work;

namespace Rep.Operations.Payments;

/// <summary>Books Stripe's fees, and ties each of its payouts to the payments in it.</summary>
internal sealed class CardPayouts(Database database, CatalogueStore catalogues, BookClock clock) : CardJob(catalogues)
{
    public const string Code = "card-payout";

    /// <summary>A payout can still fail some days after it was made.</summary>
    private const int DaysToFail = 14;

    protected override async Task<string?> Run(StripeCards cards, CancellationToken cancel)
    {
        var catalogue = await Catalogues.Current();
        var since = (await database.LastCardComparison(Name) ?? clock.Now) - Duration.FromDays(DaysToFail);
        var wentLive = await database.WentLive();
        var span = new Interval(Instant.Max(since, wentLive ?? since), clock.Now + Duration.FromMinutes(5));
        bool IsOurs(CardBalanceEntry entry) => !(entry.Created < wentLive);

        var entries = await cards.BalanceEntries(span, cancel);
        var fees = await Keep(entries.Select(entry => RowOf(entry, null, catalogue)), [], catalogue);
        var known = (await database.CardPayoutsSince(catalogue.DateAt(since)))
            .Select(payout => (payout.Id, payout.Failed))
            .ToHashSet();
        var fresh = (await cards.Payouts(span, cancel))
            .Where(payout => !known.Contains((payout.Id, payout.HasFailed)))
            .ToList();
        foreach (var payout in fresh)
        {
            var row = new CardPayoutRow(
                payout.Id,
                catalogue.IsSandbox ? catalogue.DateAt(clock.Now) : payout.Arrives,
                Money.Round(payout.Amount),
                payout.HasFailed
            );
            var members = payout is { IsAutomatic: true, HasFailed: false }
                ? await cards.EntriesOfPayout(payout.Id, cancel)
                : [];
            var fault = members.Count == 0 ? null : await FaultOf(row, members, [.. members.Where(IsOurs)]);
            Row[] item = fault is null ? [] : [ItemOf(row, fault).Raised(new("bank", ""), catalogue.DateAt(clock.Now))];
            fees += await Keep(
                members.Where(IsOurs).Select(entry => RowOf(entry, payout.Id, catalogue)),
                [row, .. item],
                catalogue
            );
        }

        return fresh.Count == 0 && fees == Money.Zero ? null : $"{fees} in fees, and payouts: {fresh.Count}";
    }

    /// <summary>Stripe's own charges come as entries with no fee, and are all fee.</summary>
    private static CardEntry RowOf(CardBalanceEntry entry, string? payout, Catalog catalogue) =>
        new(
            entry.Id,
            catalogue.DateAt(entry.Created),
            entry.Type,
            entry.Payment,
            Money.Round(entry.IsFee ? 0 : entry.Amount),
            Money.Round(entry.IsFee ? entry.Fee - entry.Amount : entry.Fee),
            payout
        );

    private static WorkItem ItemOf(CardPayoutRow payout, string fault) =>
        new(Code, Worklists.Finance, payout.Id, $"Stripe's payout {payout.Id} of {payout.Amount} does not tie: {fault}")
        {
            Amount = payout.Amount.Abs(),
        };

    /// <param name="ours">Those of its entries from since the book went live.</param>
    private async Task<string?> FaultOf(
        CardPayoutRow payout,
        IReadOnlyList<CardBalanceEntry> members,
        List<CardBalanceEntry> ours
    )
    {
        var net = Money.Round(members.Sum(entry => entry.Amount - entry.Fee));
        if (net != payout.Amount)
            return $"its entries come to {net}.";

        var charges = ours.FindAll(entry => entry.IsCharge);
        var recorded = (await database.CardPaymentsTraced(charges.Select(charge => charge.Payment ?? ""))).ToHashSet();
        var strays = charges.FindAll(charge => !recorded.Contains((charge.Payment ?? "", Money.Round(charge.Amount))));
        return strays.Count == 0
            ? null
            : $"the book has no payment for {string.Join(", ", strays.Take(5).Select(charge => $"{charge.Payment ?? charge.Id} of {Money.Round(charge.Amount)}"))}.";
    }

    /// <summary>Stores some entries, and posts the fees of those that are new, which it gives.</summary>
    private async Task<Money> Keep(IEnumerable<CardEntry> entries, Row[] others, Catalog catalogue)
    {
        await using var only = await database.Lock(BankReconciliation.Lock);
        var all = entries.ToList();
        var stored = (await database.CardEntriesOf(all.Select(entry => entry.Id))).ToDictionary(entry => entry.Id);
        var fresh = all.FindAll(entry => !stored.ContainsKey(entry.Id));
        var openDay = await BankReconciliation.OpenDays(database, catalogue.DateAt(clock.Now));
        var postings = fresh
            .GroupBy(entry => openDay(entry.Date))
            .SelectMany(day => EntryOf(day.Key, day.First().Id, day.Sum(entry => entry.Fee)));
        var paidOut = all.Where(entry => entry.Payout is not null && stored.ContainsKey(entry.Id))
            .Select(entry => stored[entry.Id] with { Payout = entry.Payout });
        await database.Write([.. fresh, .. paidOut, .. postings, .. others]);
        return fresh.Sum(entry => entry.Fee);
    }

    private static PostingRow[] EntryOf(LocalDate day, string first, Money fees) =>
        Ledger.Entry(
            $"card-fees-{first}",
            day,
            "Card fees",
            [new(Ledger.CardFees, "", fees), new(Ledger.Cash, CashLedger.CardFees, -fees)]
        );
}

using Rep.Domain.Market;
using Rep.Formats.Market;
using Rep.Storage.Market;

namespace Rep.Operations.Market;

/// <summary>What an operator does to the exchange with partners.</summary>
internal static class MarketControl
{
    /// <param name="duns">Null for ERCOT, the TDSPs and every other partner that is known.</param>
    public static async Task Pause(Book book, Actor actor, string? duns, string what, bool pause)
    {
        actor.Need(Permission.ManageMarket);
        what = OutboundRow
            .Families.Add(PauseSending.Everything)
            .FirstOrDefault(word => Words.Letters(word) == Words.Letters(what))
            ?? (
                what.Trim().ToUpperInvariant() is var kind && MessageNames.Of(kind) != MessageNames.Of("") ? kind : null
            )
            ?? throw new Refusal(
                $"'{what}' is neither {PauseSending.Everything}, a family ({string.Join(", ", OutboundRow.Families)}) nor a kind such as 814_16."
            );
        foreach (var partner in await Named(book, duns))
        {
            var request = actor.Request(Permission.ManageMarket);
            await book.Grains.Partner(partner).Call(grain => grain.PauseSending(request, what, pause));
        }
    }

    /// <inheritdoc cref="Pause"/>
    public static async Task MoveControlNumbers(Book book, Actor actor, string? duns, long highestUsed)
    {
        actor.Need(Permission.ManageMarket);
        foreach (var partner in await Named(book, duns))
        {
            var request = actor.Request(Permission.ManageMarket);
            await book.Grains.Partner(partner).Call(grain => grain.MoveControlNumbers(request, highestUsed));
        }
    }

    public static async Task<int> SendNow(Book book, Actor actor)
    {
        actor.Need(Permission.ManageMarket);
        await book.Settle();
        return await Sending.Run(book, retryNow: true);
    }

    public static async Task<List<string>> Known(Book book) =>
        [
            .. Tdsp
                .All.Select(t => t.Duns)
                .Prepend(TradingPartner.Ercot)
                .Union((await book.Catalogue()).All<TradingPartner>().Select(p => p.Duns))
                .Union(await book.Database.PartnerNumbers()),
        ];

    private static async Task<List<string>> Named(Book book, string? duns) =>
        await Known(book) is var known && duns is null ? known
        : known.Contains(duns) ? [duns]
        : throw new Refusal($"There is no partner {duns}. The partners are {string.Join(", ", known)}.");
}

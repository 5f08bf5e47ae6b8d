using Rep.Domain.Market;
using Rep.Formats.Market;
using Rep.Storage.Market;

namespace Rep.Operations.Market;

/// <summary>What an operator does to the exchange with partners.</summary>
public sealed class MarketControl(
    Database database,
    GrainClient grains,
    Outbox outbox,
    CatalogueStore catalogues,
    Sending sending
)
{
    /// <param name="duns">Null for ERCOT, the TDSPs and every other partner that is known.</param>
    public async Task Pause(Actor actor, string? duns, string what, bool pause)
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
        foreach (var partner in await Named(duns))
        {
            var request = actor.Request(Permission.ManageMarket);
            await grains.Partner(partner).Call(grain => grain.PauseSending(request, what, pause));
        }
    }

    /// <inheritdoc cref="Pause"/>
    public async Task MoveControlNumbers(Actor actor, string? duns, long highestUsed)
    {
        actor.Need(Permission.ManageMarket);
        foreach (var partner in await Named(duns))
        {
            var request = actor.Request(Permission.ManageMarket);
            await grains.Partner(partner).Call(grain => grain.MoveControlNumbers(request, highestUsed));
        }
    }

    public async Task<int> SendNow(Actor actor)
    {
        actor.Need(Permission.ManageMarket);
        await outbox.Settle();
        return await sending.Run(retryNow: true);
    }

    public async Task<List<string>> Known() =>
        [
            .. Tdsp
                .All.Select(t => t.Duns)
                .Prepend(Ercot.Duns)
                .Union((await catalogues.Current()).All<TradingPartner>().Select(p => p.Duns))
                .Union(await database.PartnerNumbers()),
        ];

    private async Task<List<string>> Named(string? duns)
    {
        var known = await Known();
        return duns is null ? known
            : known.Contains(duns) ? [duns]
            : throw new Refusal($"There is no partner {duns}. The partners are {string.Join(", ", known)}.");
    }
}

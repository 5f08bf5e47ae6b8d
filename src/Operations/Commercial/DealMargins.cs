using Rep.Domain.Catalogue;
using Rep.Operations.Exports;
using Rep.Operations.Wholesale;
using Rep.Storage.Commercial;
using Rep.Storage.Wholesale;

namespace Rep.Operations.Commercial;

/// <summary>One meter's contract. Both margins are dollars a MWh at the meter, after the broker's fee.</summary>
/// <param name="UnpricedHours">Hours with no spot price, whose cost is missing from the real margin.</param>
public sealed record DealMargin(
    string? Offer,
    AccountNumber Account,
    EsiId Esiid,
    string? Broker,
    LocalDate Start,
    decimal Mwh,
    Money Margin,
    decimal? Sold,
    decimal Real,
    decimal? Difference,
    int UnpricedHours
);

/// <summary>Sets what each contract has really made, by the margin report, beside what it was sold to make.</summary>
public sealed class DealMargins(Database database, MarginReport report, ScaleFactors scaleFactors, BookClock clock)
{
    public async Task<List<DealMargin>> Of(Actor actor)
    {
        actor.Need(Permission.View);
        if (await database.AllDeals() is not [_, ..] deals)
            return [];

        await scaleFactors.Refresh(await clock.Today());
        var (margins, billed) = await report.WithLoad(actor, MarginGroup.Deal);
        var byDeal = margins.ToLookup(margin => margin.Group);
        var kwh = billed.ToLookup(period => period.Group, period => period.Kwh);
        return
        [
            .. from deal in deals
            let key = $"{deal.Account}\n{deal.Id}"
            let mwh = (decimal)kwh[key].Sum() / 1000
            where mwh > 0
            let margin = byDeal[key].Sum(month => month.Margin) - Money.Round(mwh * deal.Mils)
            let real = Math.Round(margin.Dollars / mwh, 2)
            let sold = deal.SoldMargin is { } exact ? Math.Round(exact, 2) : (decimal?)null
            select new DealMargin(
                deal.Offer,
                deal.Account,
                deal.Esiid,
                deal.Broker,
                deal.StartDate,
                Math.Round(mwh, 3),
                margin,
                sold,
                real,
                real - sold,
                byDeal[key].Sum(month => month.UnpricedHours)
            ),
        ];
    }
}

internal sealed class DealMarginsExport(DealMargins margins) : Exports.Export
{
    public override async Task Write(Reader reader, ExportRequest request, Stream output) =>
        WriteRecords(await margins.Of(Actor.Scheduler), request.Format, output);
}

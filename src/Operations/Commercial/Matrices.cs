using Rep.Domain.Catalogue;
using Rep.Domain.Commercial;
using Rep.Domain.Usage;
using Rep.Domain.Wholesale;
using Rep.Formats.Commercial;
using Rep.Formats.Tables;
using Rep.Operations.Customers;
using Rep.Operations.Imports;
using Rep.Operations.Work;
using Rep.Storage.Commercial;

namespace Rep.Operations.Commercial;

/// <summary>A price as a broker's sheet has it, which is also how one is imported.</summary>
/// <param name="Start">A month.</param>
public sealed record MatrixLine(
    LocalDate Date,
    LocalDate Expires,
    string Utility,
    string Tdsp,
    string Zone,
    string LoadFactor,
    string Start,
    int Term,
    long FromKwh,
    long BelowKwh,
    decimal Price
)
{
    public static MatrixLine Of(MatrixPrice row) =>
        new(
            row.Date,
            row.Expires,
            Formats.Market.Tdsp.Find(row.Tdsp)?.Name ?? row.Tdsp,
            row.Tdsp,
            row.Zone,
            row.LoadFactor,
            row.Start.Iso()[..7],
            row.Term,
            row.FromKwh,
            row.BelowKwh,
            row.Price
        );
}

public sealed class Matrices(Database database, BookClock clock, Auditor auditor)
{
    /// <summary>Empty once the last sheet has expired.</summary>
    public async Task<List<MatrixLine>> Today() =>
        await database.MatrixOn(await clock.Today()).Select(MatrixLine.Of).ToListAsync();

    public async Task<byte[]> Workbook() => Exports.Export.Bytes(await Today(), TableFormat.Xlsx);

    /// <summary>Takes a sheet in a pricing desk's own layout as today's.</summary>
    /// <returns>How many prices it has.</returns>
    public async Task<int> ImportSheet(Actor actor, InputFile file, LocalDate? expires = null)
    {
        actor.Need(Permission.ManageWholesale);
        var today = await clock.Today();
        if (expires < today)
            throw new Refusal($"The sheet would have expired already: today is {today.Iso()}.");

        var prices = MatrixSheet.Read(file).ConvertAll(each => PriceOf(each, today, expires ?? today));
        if (
            prices.GroupBy(each => each with { Price = 0 }).FirstOrDefault(same => same.Distinct().Count() > 1)?.Key is
            { } twice
        )
            throw new InputFault(
                file.Name,
                $"It has two prices for {twice.Tdsp} {twice.Zone}, {twice.Term} months from {twice.Start.Iso()[..7]}, and {twice.FromKwh:N0} kWh."
            );

        await auditor.Change(
            actor,
            Permission.ManageWholesale,
            "ImportMatrix",
            $"matrix/{today.Iso()}",
            file.Name,
            transaction => Replace(transaction, today, prices)
        );
        return prices.Count;
    }

    internal static async Task Replace(Transaction transaction, LocalDate date, List<MatrixPrice> prices)
    {
        await transaction.MakeRoomForMatrix(date, prices.Select(price => price.Tdsp).Distinct());
        await transaction.Write(prices);
    }

    /// <summary>An area that names none of Texas's wires companies is kept in the sheet's own words.</summary>
    private static MatrixPrice PriceOf(SheetPrice sheet, LocalDate date, LocalDate expires)
    {
        var letters = Words.Letters(sheet.Area);
        bool Names(string text, string name) => text.Contains(Words.Letters(name), StringComparison.Ordinal);
        var tdsp = Formats.Market.Tdsp.All.FirstOrDefault(each => Names(letters, each.Name));
        var rest = tdsp is null ? "" : letters.Replace(Words.Letters(tdsp.Name), "", StringComparison.Ordinal);
        var zone = Array.Find(["NORTH", "SOUTH", "WEST", "HOUSTON"], name => Names(rest, name));
        var factor = Array.Find(["low", "medium", "high"], name => Names(rest, name[..3]));
        return new(
            date,
            tdsp?.Duns ?? sheet.Area,
            zone is null ? "" : PriceDay.PointOf(zone),
            factor ?? "",
            sheet.Start,
            sheet.Term,
            sheet.FromKwh,
            sheet.BelowKwh,
            sheet.Price,
            expires
        );
    }
}

/// <summary>Prices ERCOT's average business in each area on the latest curve. The sheet lasts for its day.</summary>
internal sealed class BuildMatrix(Database database, CatalogueStore catalogues) : Job
{
    public override Permission Permission => Permission.ManageWholesale;

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        if (await database.LatestCurves(today) is [])
            return null;

        var catalogue = await catalogues.Current();
        var inputs = await PricingInputs.Load(database, catalogue, today);
        var settings = inputs.Settings;
        var loads = (
            from area in inputs.Areas
            where inputs.HasCurve(area.Zone)
            from factor in Enum.GetValues<LoadFactor>()
            select (Factor: factor, Traits: area.TraitsOf(factor))
        ).ToList();
        if (loads.Count == 0)
            return "no sheet: no area has a recent forward curve";

        var (costing, cautions) = await inputs.CostingOf(database, catalogue, loads.ConvertAll(load => load.Traits));
        var starts = Enumerable
            .Range(1, Math.Clamp(settings.MatrixMonths, 1, 24))
            .Select(Position.MonthOf(today).PlusMonths);
        var prices = new List<MatrixPrice>();
        foreach (
            var (load, start, term) in from load in loads
            from start in starts
            from term in settings.MatrixTerms.Where(months => months is > 0 and <= OfferTerms.MostMonths)
            select (load, start, term)
        )
        {
            try
            {
                var cost = costing.Of(load.Traits, new(start, start.PlusMonths(term))).Cost.Total;
                var from = 0L;
                foreach (var band in settings.MatrixBands.OrderBy(band => band.Below))
                    prices.Add(
                        new(
                            today,
                            load.Traits.Tdsp,
                            load.Traits.Zone,
                            load.Factor.Word(),
                            start,
                            term,
                            from,
                            from = (long)band.Below,
                            MatrixPrice.PerKwh(cost + band.Margin),
                            today
                        )
                    );
            }
            catch (Refusal missing)
            {
                // An empty cell is no offer.
                cautions.Add(missing.Message);
            }
        }

        await database.Transact(transaction => Matrices.Replace(transaction, today, prices));
        return string.Join(' ', cautions.Distinct().Take(3).Prepend($"{prices.Count:N0} prices."));
    }
}

internal sealed class MatrixImporter : TableImporter
{
    public override Permission[] Needs => [Permission.ManageWholesale];

    public override TableKind Kind { get; } =
        new(
            "matrix",
            ["tdsp", "start|start month", "term|months", "belowKwh", "price"],
            ["date", "expires", "utility", "zone|load zone", "loadFactor", "fromKwh"]
        );

    public override Task Stage(Table table, Staging staging) => staging.Rows(table, row =>
        {
            var date = row.OptionalDate("date") ?? staging.Today;
            var tdsp = Formats
                .Market.Tdsp.All.FirstOrDefault(each => Words.Letters(each.Name) == Words.Letters(row.Text("tdsp")))
                ?.Duns
                ?? row.Value("tdsp", AccountRow.Duns);
            var price = new MatrixPrice(
                date,
                tdsp,
                row.Given("zone") is { } zone ? PriceDay.PointOf(zone) : "",
                row.OptionalWord<LoadFactor>("loadFactor")?.Word() ?? "",
                row.Value("start", DateText.Month),
                row.WholeNumber("term"),
                row.OptionalWholeNumber("fromKwh") ?? 0,
                row.WholeNumber("belowKwh"),
                row.Value("price", Quantities.Price),
                row.OptionalDate("expires") ?? date
            );
            staging.Write(
                price switch
                {
                    { Term: < 1 or > OfferTerms.MostMonths } => throw row.Fault(
                        "term",
                        $"A term is 1 to {OfferTerms.MostMonths} months."
                    ),
                    _ when price.BelowKwh <= price.FromKwh => throw row.Fault(
                        "belowKwh",
                        "A band ends above where it starts."
                    ),
                    _ when price.Expires < date => throw row.Fault("expires", "A sheet cannot expire before its date."),
                    _ => price,
                }
            );
        });
}

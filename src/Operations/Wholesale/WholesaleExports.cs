using Rep.Domain.Wholesale;
using Rep.Formats.Tables;
using Rep.Formats.Wholesale;
using Rep.Operations.Exports;
using Rep.Storage.Wholesale;

namespace Rep.Operations.Wholesale;

internal sealed record ForecastQuarter(
    string Zone,
    OffsetDateTime Start,
    decimal Kwh,
    decimal KwhWithLosses,
    bool Estimated
)
{
    public static OffsetDateTime Local(Instant start) => start.InZone(CentralTime.Zone).ToOffsetDateTime();

    public static IEnumerable<ForecastQuarter> Of(ZoneDay day) =>
        day.Kwh.Select(
            (kwh, quarter) =>
                new ForecastQuarter(
                    day.Zone,
                    Local(QuarterHours.StartOf(day.Day, quarter)),
                    Math.Round((decimal)kwh, 6),
                    Math.Round((decimal)day.WithLosses[quarter], 6),
                    day.Estimated
                )
        );
}

internal sealed record IssuedQuarter(
    OffsetDateTime Issued,
    LocalDate Date,
    string Zone,
    OffsetDateTime Start,
    decimal Kwh,
    decimal KwhWithLosses,
    bool Estimated
);

internal sealed record ListedFactor(
    string Esiid,
    string? Profile,
    string Zone,
    string? LossCode,
    decimal? Factor,
    FactorBasis Basis
);

internal sealed record ListedHour(
    string Zone,
    OffsetDateTime Start,
    decimal LoadMwh,
    decimal BoughtMwh,
    decimal OpenMwh,
    decimal? Price,
    Money? OpenValue
);

internal sealed record ListedValue(HourlySeries Series, string Place, OffsetDateTime Start, decimal Value);

/// <summary>A report on the book as it is now. The export has checked its own permission, so the report is asked for in the scheduler's name.</summary>
internal abstract class WholesaleExport<T>(string name, Func<Book, Actor, Task<IEnumerable<T>>> rows) : Export
{
    public override string Name => name;

    protected static async Task<WholesaleSettings> Settings(Book book) =>
        (await book.Catalogue()).Settings<WholesaleSettings>();

    protected override async Task Write(Book book, Reader reader, LocalDate today, TableFormat format, Stream output)
    {
        await ScaleFactors.Refresh(book, today);
        await Task.Run(async () => WriteRecords(await rows(book, Actor.Scheduler), format, output));
    }
}

internal sealed class ForecastExport()
    : WholesaleExport<ForecastQuarter>("forecast", async (book, _) =>
        (await Forecasts.Make(book)).Days.SelectMany(ForecastQuarter.Of)
    )
{
    public override async Task<string?> Caution(Book book) =>
        await book.Database.CountPointsWithNoProfile(await book.Today()) is > 0 and var points
            ? $"Service points with no load profile, or one that ERCOT's files lack, add no load: {points}. 'rep export forecast-coverage' counts them by zone."
            : null;
}

internal sealed class CoverageExport()
    : WholesaleExport<Coverage>("forecast-coverage", async (book, _) => (await Forecasts.Make(book)).Coverage);

internal sealed class ForecastErrorsExport()
    : WholesaleExport<ForecastError>("forecast-errors", async (book, actor) =>
        await ForecastErrors.Measure(book, actor)
    );

internal sealed class IssuedForecastsExport() : WholesaleExport<IssuedQuarter>("forecasts-issued", async (book, _) =>
    {
        var dates = (await book.Database.ForecastIssueDates()).ToDictionary();
        return book
            .Database.AllForecastDays()
            .ToBlockingEnumerable()
            .Where(day => dates.ContainsKey(day.Issue))
            .SelectMany(day =>
                ForecastQuarter
                    .Of(day.Load())
                    .Select(q => new IssuedQuarter(
                        ForecastQuarter.Local(day.Issue),
                        dates[day.Issue],
                        q.Zone,
                        q.Start,
                        q.Kwh,
                        q.KwhWithLosses,
                        q.Estimated
                    ))
            );
    });

internal sealed class ScaleFactorsExport()
    : WholesaleExport<ListedFactor>("scale-factors", (book, _) =>
        Task.FromResult(
            book.Database.AllScaleFactors()
                .ToBlockingEnumerable()
                .Select(f => new ListedFactor(
                    f.Esiid,
                    f.Profile,
                    f.Zone,
                    f.LossCode,
                    f.Factor / (decimal)ScaleFactor.One,
                    f.Basis
                ))
        )
    );

internal sealed class PositionExport()
    : WholesaleExport<ListedHour>("position", async (book, actor) =>
        (await Positions.Hours(book, actor)).Select(h => new ListedHour(
            h.Zone,
            ForecastQuarter.Local(h.Start),
            Math.Round(h.Load, 6),
            h.Bought,
            Math.Round(h.Open, 6),
            h.Price,
            h.Price is { } price ? Money.Round(h.Open * price) : null
        ))
    );

internal sealed class ProposalsExport()
    : WholesaleExport<Proposal>("proposed-blocks", async (book, actor) =>
        Position.Proposals(await Positions.Hours(book, actor), await book.Today(), await Settings(book))
    );

internal sealed class StressExport()
    : WholesaleExport<Stress>("stress", async (book, actor) =>
        Position.Stresses(await Positions.Hours(book, actor), await Settings(book))
    );

internal sealed class MarginExport()
    : WholesaleExport<ProductMargin>("margin", async (book, actor) => await MarginReport.Of(book, actor));

internal sealed class PurchasesExport() : QueryExport<Purchase>("purchases", (reader, _) => reader.ExportedPurchases());

internal sealed class HourlyValuesExport()
    : WholesaleExport<ListedValue>("ercot-hourly", (book, _) =>
        Task.FromResult(
            book.Database.AllHourlyValues()
                .ToBlockingEnumerable()
                .Select(v => new ListedValue(v.Series, v.Place, ForecastQuarter.Local(v.Start), v.Value))
        )
    );

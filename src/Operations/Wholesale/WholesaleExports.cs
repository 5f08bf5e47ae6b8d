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

internal sealed record ExportedFactor(
    string Esiid,
    string? Profile,
    string Zone,
    string? LossCode,
    decimal? Factor,
    FactorBasis Basis
);

internal sealed record ExportedHour(
    string Zone,
    OffsetDateTime Start,
    decimal LoadMwh,
    decimal BoughtMwh,
    decimal OpenMwh,
    decimal? Price,
    Money? OpenValue
);

internal sealed record ProductMargin(
    LocalDate Month,
    string Zone,
    string Product,
    decimal Mwh,
    Money Revenue,
    Money Purchases,
    Money Spot,
    Money Ancillary,
    Money AbsorbedDelivery,
    Money Margin,
    int UnpricedHours
);

internal sealed record ExportedValue(HourlySeries Series, string Place, OffsetDateTime Start, decimal Value);

/// <summary>A table of the book as it is now. The scale factors are brought up to date first.</summary>
internal sealed class WholesaleExport<T>(WholesaleTables tables, Func<WholesaleTables, Task<IEnumerable<T>>> rows)
    : Export
{
    public override async Task Write(Reader reader, ExportRequest request, Stream output)
    {
        await tables.Refresh(request.Today);
        await Task.Run(async () => WriteRecords(await rows(tables), request.Format, output));
    }

    public override Task<string?> Caution() =>
        typeof(T) == typeof(ForecastQuarter) ? tables.MissingProfiles() : base.Caution();
}

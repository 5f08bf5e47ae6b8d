using NodaTime.Text;
using Rep.Domain.Wholesale;
using Rep.Formats.Tables;
using Rep.Formats.Wholesale;
using Rep.Operations.Imports;
using Rep.Storage.Wholesale;

namespace Rep.Operations.Wholesale;

internal sealed class AncillaryImporter()
    : SeriesImporter(ErcotPrices.Ancillary, (table, refuse) =>
        ErcotPrices
            .ReadAncillary(table, refuse)
            .Select(p => new HourlyValue(HourlySeries.AncillaryPrice, p.Start, p.Service, p.Value))
    );

internal sealed class AncillaryPlanImporter()
    : SeriesImporter(ErcotPrices.AncillaryPlan, (table, refuse) =>
        ErcotPrices
            .ReadAncillary(table, refuse)
            .Select(p => new HourlyValue(HourlySeries.AncillaryPlan, p.Start, p.Service, p.Value))
    );

internal sealed class DailyLoadImporter() : SeriesImporter(WeatherZones.DailyLoad, Load);

internal sealed class YearlyLoadImporter() : SeriesImporter(WeatherZones.YearlyLoad, Load);

internal sealed class ZoneWeatherImporter()
    : SeriesImporter(WeatherZones.Weather, (table, refuse) => WeatherZones.ReadWeather(table, refuse).Select(Of));

internal sealed class LossFactorsImporter()
    : SeriesImporter(LossFactors.Kind, (table, refuse) =>
        LossFactors
            .Read(table, refuse)
            .Select(loss => new LossRow(loss.LossCode, loss.Tdsp ?? "", loss.From, loss.Rate))
    );

internal sealed class LossWorkbookImporter : TableImporter
{
    public override TableKind Kind => LossWorkbook.Kind;

    public override Permission[] Needs => [Permission.ManageWholesale];

    public override async Task Stage(Table table, Staging staging)
    {
        var passedOver = 0;
        await SeriesImporter.Store(
            LossWorkbook.Read(table, staging.Refuse).Where(IsOfKnownWires).SelectMany(RowsOf),
            staging
        );
        if (passedOver > 0)
            staging.Report.Notes.Add(
                $"Rows of wires companies that Rep does not know by that name are passed over: {passedOver:N0}."
            );

        bool IsOfKnownWires(LossDay day)
        {
            var isKnown = day.Tdsp is not null || day.LossCode == LossFactor.Transmission;
            passedOver += isKnown ? 0 : 1;
            return isKnown;
        }
    }

    private static IEnumerable<Row> RowsOf(LossDay day) =>
        day.Rates.Select(
            Row (rate, quarter) =>
                day.IsForecast
                    ? new ForecastLossRow(day.LossCode, day.Tdsp ?? "", QuarterHours.StartOf(day.Day, quarter), rate)
                    : new LossRow(day.LossCode, day.Tdsp ?? "", QuarterHours.StartOf(day.Day, quarter), rate)
        );
}

internal sealed class StationWeatherImporter : FileImporter
{
    public override string Name => "EPW weather";

    public override Permission[] Needs => [Permission.ManageWholesale];

    public override bool Recognises(InputFile file, byte[] head) =>
        head.AsSpan(0, Math.Min(head.Length, 8)).Contains((byte)'L') && StationWeather.Recognises(file);

    public override Task Stage(InputFile file, Staging staging) =>
        SeriesImporter.Store(StationWeather.Read(file, staging.Refuse).Select(SeriesImporter.Of), staging);
}

/// <summary>For a table in which a later file's value replaces an earlier one's.</summary>
internal abstract class SeriesImporter(TableKind kind, Func<Table, Action<InputFault>, IEnumerable<Row>> read)
    : TableImporter
{
    public override TableKind Kind => kind;

    public override Permission[] Needs => [Permission.ManageWholesale];

    public static HourlyValue Of(Temperature hour) =>
        new(HourlySeries.Temperature, hour.Start, hour.Place, hour.Fahrenheit);

    // A known file is read again only to name its bad rows: its values may have been replaced since.
    public static async Task Store(IEnumerable<Row> rows, Staging staging)
    {
        foreach (var chunk in rows.Chunk(5000))
        {
            if (staging.SeenBefore)
            {
                staging.Report.Duplicate += chunk.Length;
                continue;
            }

            Array.ForEach(chunk, staging.Write);
            staging.Report.Applied += chunk.Length;
            await staging.Flush();
        }
    }

    public override Task Stage(Table table, Staging staging) => Store(read(table, staging.Refuse), staging);

    protected static IEnumerable<Row> Load(Table table, Action<InputFault> refuse) =>
        WeatherZones
            .ReadLoad(table, refuse)
            .Select(load => new HourlyValue(HourlySeries.SystemLoad, load.Start, load.WeatherZone, load.Mw));
}

/// <summary>A day that ERCOT added later replaces the one before it, whichever file comes first.</summary>
internal sealed class ProfilesImporter : TableImporter
{
    public override TableKind Kind => LoadProfiles.Kind;

    public override Permission[] Needs => [Permission.ManageWholesale];

    public override async Task Stage(Table table, Staging staging)
    {
        var rows = LoadProfiles
            .Read(table, staging.Refuse)
            .Select(day =>
                ProfileRow.Of(
                    $"{day.ProfileType}_{day.WeatherZone}",
                    day.Forecast,
                    day.Day,
                    [.. day.Kwh.Select(kwh => (double)kwh)],
                    day.Added is { } added ? LocalDateTimePattern.GeneralIso.Format(added) : null
                )
            );
        foreach (var chunk in rows.Chunk(1000))
        {
            var stored = (await staging.Transaction.ProfileVersions(chunk.Select(row => row.Id))).ToDictionary();
            var newer = chunk
                .Where(row =>
                    row.Added is null || string.CompareOrdinal(row.Added, stored.GetValueOrDefault(row.Id)) >= 0
                )
                .OrderBy(row => row.Added, StringComparer.Ordinal)
                .ToList();
            staging.Report.Duplicate += chunk.Length - newer.Count;
            await SeriesImporter.Store(newer, staging);
        }
    }
}

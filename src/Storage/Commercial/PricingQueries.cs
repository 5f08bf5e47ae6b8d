using Rep.Domain.Commercial;
using Rep.Domain.Wholesale;

namespace Rep.Storage.Commercial;

public sealed record ExportedForwardPrice(LocalDate Date, string Zone, string Block, string Month, decimal Price);

/// <param name="Profile">Null for points that have none.</param>
public sealed record PointKind(string Zone, string Tdsp, string? LossCode, string? Profile, long Points);

public static class PricingQueries
{
    /// <summary>Of each zone, by a day.</summary>
    public static Task<List<CurveRow>> LatestCurves(this Reader reader, LocalDate day) =>
        reader.Query<CurveRow>(
            $"SELECT * FROM curves c WHERE date = (SELECT max(date) FROM curves WHERE zone = c.zone AND date <= {day}) ORDER BY zone"
        );

    public static Task<List<ForwardPrice>> PricesOfCurves(this Reader reader, IEnumerable<string> curves) =>
        reader.Query<ForwardPrice>($"SELECT * FROM forward_prices WHERE curve {Sql.In(curves)}");

    public static IAsyncEnumerable<ExportedForwardPrice> ExportedCurves(this Reader reader) =>
        reader.Stream<ExportedForwardPrice>(
            $"""
            SELECT c.date, c.zone, p.block, substr(p.month, 1, 7) AS month, p.price
            FROM curves c JOIN forward_prices p ON p.curve = c.id ORDER BY 1, 2, 4, 3
            """
        );

    public static Task<List<ProfileRow>> BackcastsOf(
        this Reader reader,
        IEnumerable<string> profiles,
        LocalDate since
    ) =>
        reader.Query<ProfileRow>(
            $"SELECT * FROM profiles WHERE NOT forecast AND day >= {since} AND profile {Sql.In(profiles)}"
        );

    public static Task<List<PointKind>> KindsOfPoint(this Reader reader) =>
        reader.Query<PointKind>(
            $"""
            SELECT load_zone AS zone, tdsp, loss_code, load_profile AS profile, count(*) AS points
            FROM service_points WHERE load_zone IS NOT NULL GROUP BY 1, 2, 3, 4 ORDER BY 5 DESC, 1, 2, 3, 4
            """
        );

    public static Task<List<DayCost>> DayCostsSince(this Reader reader, LocalDate day) =>
        reader.Query<DayCost>($"SELECT * FROM day_costs WHERE day >= {day}");

    public static Task<List<string>> AccountsAwaitingCosts(this Reader reader) =>
        reader.Query<string>(
            $"SELECT DISTINCT grain_key FROM work_items WHERE closed IS NULL AND code = 'no-product' AND cause = 'costs'"
        );

    /// <summary>Each utility's latest sheet, unless it has expired.</summary>
    public static IAsyncEnumerable<MatrixPrice> MatrixOn(this Reader reader, LocalDate day) =>
        reader.Stream<MatrixPrice>(
            $"""
            WITH standing AS (SELECT * FROM matrix WHERE expires >= {day} AND date <= {day})
            SELECT * FROM standing WHERE (tdsp, date) IN (SELECT tdsp, max(date) FROM standing GROUP BY tdsp)
            ORDER BY tdsp, zone, load_factor, start, from_kwh, term
            """
        );

    /// <summary>A sheet takes the place of its day's, and those of over a month ago are of no more use.</summary>
    public static Task<int> MakeRoomForMatrix(this Writer writer, LocalDate date, IEnumerable<string> tdsps) =>
        writer.Execute(
            $"DELETE FROM matrix WHERE expires < {date.PlusMonths(-1)} OR (date = {date} AND tdsp {Sql.In(tdsps)})"
        );
}

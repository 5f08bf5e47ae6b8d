using Rep.Domain.Wholesale;

namespace Rep.Storage.Wholesale;

/// <param name="End">Of the service. Excluded.</param>
public sealed record ShapedPoint(
    string Esiid,
    string Tdsp,
    string? LoadProfile,
    string? LoadZone,
    LocalDate Start,
    LocalDate? End
);

public static class LoadShapeQueries
{
    public static Task<List<LoadShapeRow>> LoadShapeRows(this Reader reader) =>
        reader.Query<LoadShapeRow>($"SELECT * FROM load_shapes");

    /// <summary>The electric accounts at utilities that are served on any of some days, or are to be.</summary>
    public static Task<List<ShapedPoint>> ShapedPoints(this Reader reader, DateInterval days) =>
        reader.Query<ShapedPoint>(
            $"""
            SELECT p.esiid, p.tdsp, p.load_profile, p.load_zone, s.start_date AS start, s.end_date AS "end"
            FROM services s JOIN service_points p ON p.esiid = s.esiid
            WHERE p.esiid IN (SELECT esiid FROM utility_accounts WHERE commodity = 'electric')
                AND s.status <> 'rejected' AND s.start_date <= {days.End} AND (s.end_date IS NULL OR s.end_date > {days.Start})
            """
        );
}

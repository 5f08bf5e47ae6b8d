using Rep.Formats.Tables;
using Rep.Operations.Exports;

namespace Rep.Operations.Market;

internal sealed record SafetyNetRow(
    string Tdsp,
    string Esiid,
    string Request,
    string Customer,
    string? Phone,
    string? Street,
    string? City,
    string? Zip,
    LocalDate? Date,
    bool Priority,
    bool CriticalCare,
    string Reference
);

/// <summary>The move-ins and reconnects that a TDSP may not have had, for the spreadsheet that goes to it when EDI is down.</summary>
internal sealed class SafetyNet() : QueryExport<SafetyNetRow>("safety-net", today => Query(today, null))
{
    public static async Task Workbook(Book book, Actor actor, string? tdsp, Stream output)
    {
        actor.Need(Permission.Export);
        WriteRecords(
            await book.Database.Query<SafetyNetRow>(Query(await book.Today(), tdsp)),
            TableFormat.Xlsx,
            output
        );
    }

    private static Sql Query(LocalDate today, string? tdsp) =>
        $"""
            SELECT p.tdsp, o.esiid, o.kind AS request, c.name AS customer, c.phone, p.street, p.city, p.zip, coalesce(o.effective, o.date) AS date, b.urgent AS priority, o.reference,
                EXISTS (SELECT 1 FROM protections r WHERE r.account = o.account AND r.kind = 'critical-care' AND r.from_date <= {today} AND (r.to_date IS NULL OR r.to_date >= {today})) AS critical_care
            FROM orders o JOIN service_points p ON p.esiid = o.esiid JOIN customers c ON c.account = o.account JOIN outbound b ON b.reference = o.reference
            WHERE (o.kind = 'move-in' AND o.status IN ('queued', 'sent', 'acknowledged') OR o.kind = 'reconnect' AND o.status IN ('queued', 'sent'))
                {(tdsp is null ? Sql.Empty : (Sql)$"AND p.tdsp = {tdsp}")}
            ORDER BY p.tdsp, o.effective, o.esiid
            """;
}

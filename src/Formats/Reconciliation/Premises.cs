using Rep.Formats.Tables;

namespace Rep.Formats.Reconciliation;

/// <summary>An ESI ID and its address. The status is Active, De-Energized or Inactive.</summary>
public sealed record Premise(
    string EsiId,
    string Street,
    string? City,
    string? Zip,
    string? County,
    string Status,
    string? PremiseType,
    bool SwitchHold
);

/// <summary>
/// The TDSP ESI ID extract, full or daily. ERCOT ships it with no header, in 22 columns or the older 19.
/// </summary>
public static class Premises
{
    private static readonly string[] Columns =
    [
        "ESIID",
        "ADDRESS",
        "ADDRESS_OVERFLOW",
        "CITY",
        "STATE",
        "ZIPCODE",
        "COUNTY",
        "DUNS",
        "METER_READ_CYCLE",
        "STATUS",
        "PREMISE_TYPE",
        "POWER_REGION",
        "STATIONCODE",
        "STATIONNAME",
        "METERED",
        "OPEN_SERVICE_ORDERS",
        "POLR_CUSTOMER_CLASS",
        "SETTLEMENT_AMS_INDICATOR",
        "TDSP_AMS_INDICATOR",
        "SWITCH_HOLD_INDICATOR",
        "SERVICE_TYPE",
        "SERVICE_TYPE_DESCRIPTION",
    ];

    private static readonly string[] OlderColumns = [.. Columns[..^2].Where(column => column != "COUNTY")];
    private static readonly string[] Statuses = ["Active", "De-Energized", "Inactive"];

    public static TableKind Kind { get; } =
        new("TDSP ESI IDs", ["ESIID", "ADDRESS", "DUNS", "STATUS", "PREMISE_TYPE"], Columns)
        {
            ColumnsOfBareRow = cells =>
                Array.Find([Columns, OlderColumns], order =>
                    order.Length == cells.Length
                    && Statuses.Contains(cells[Array.IndexOf(order, "STATUS")], StringComparer.OrdinalIgnoreCase)
                ),
        };

    public static Premise Of(TableRow row) =>
        new(
            row.EsiId("ESIID"),
            $"{row.OptionalText("ADDRESS")} {row.OptionalText("ADDRESS_OVERFLOW")}".Trim(),
            row.OptionalText("CITY"),
            row.OptionalId("ZIPCODE"),
            row.OptionalText("COUNTY"),
            row.Choice("STATUS", Statuses),
            row.OptionalText("PREMISE_TYPE"),
            row.OptionalYesNo("SWITCH_HOLD_INDICATOR") ?? false
        );
}

using Rep.Formats.Tables;

namespace Rep.Formats.Reconciliation;

/// <summary>
/// An order as ERCOT's registration system has it.
/// The status is In Review, Scheduled, Complete, Cancelled or Cancel Pending.
/// </summary>
public sealed record SiebelOrder(string EsiId, string OrderType, string Status)
{
    /// <summary>Why it has that status, such as Customer Objection.</summary>
    public string? StatusReason { get; init; }
    public string? OriginalTransaction { get; init; }
    public LocalDate? ScheduledRead { get; init; }
    public LocalDate? ActualRead { get; init; }
    public LocalDate? MoveIn { get; init; }
    public LocalDate? MoveOut { get; init; }
    public LocalDateTime? Updated { get; init; }
}

/// <summary>ERCOT's Siebel service order extract. It needs its header.</summary>
public static class SiebelOrders
{
    public static TableKind Kind { get; } =
        new(
            "Siebel service orders",
            ["NAME", "WAREHOUSE_CD", "STAT_CD"],
            [
                "STATUS_SUBTYPE",
                "X_ORIG_TRANS_NUM",
                "X_NEW_REP_NUMBER",
                "DUE_DT",
                "OUT_DUE_DT",
                "X_MOVE_IN_DT",
                "X_MOVE_OUT_DT",
                "CANCEL_CODE",
                "WORKFLOW_EXCEPTION_NUM",
                "X_MT_DROP_X",
                "LAST_UPD",
            ]
        )
        {
            Dates = DateOrder.MonthFirst,
        };

    public static IEnumerable<SiebelOrder> Read(Table table, Action<InputFault> refuse) =>
        table.Read(
            row => new SiebelOrder(row.EsiId("NAME"), row.Text("WAREHOUSE_CD"), StatusOf(row))
            {
                StatusReason = row.OptionalText("STATUS_SUBTYPE"),
                OriginalTransaction = row.OptionalId("X_ORIG_TRANS_NUM"),
                ScheduledRead = row.OptionalDate("DUE_DT"),
                ActualRead = row.OptionalDate("OUT_DUE_DT"),
                MoveIn = row.OptionalDate("X_MOVE_IN_DT"),
                MoveOut = row.OptionalDate("X_MOVE_OUT_DT"),
                Updated = row.OptionalDateAndTime("LAST_UPD"),
            },
            refuse
        );

    private static string StatusOf(TableRow row) =>
        row.Choice("STAT_CD", "In Review", "Scheduled", "Complete", "Cancelled", "Cancel Pending", "Cancelled Pending")
            .Replace("Cancelled Pending", "Cancel Pending", StringComparison.Ordinal);
}

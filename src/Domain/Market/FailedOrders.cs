using Rep.Domain.Work;

namespace Rep.Domain.Market;

/// <summary>The work items that an order leaves when it is rejected, refused or cannot be done.</summary>
public static class FailedOrders
{
    private static readonly string[] Codes =
    [
        "order-rejected",
        "order-not-placed",
        "unexecutable",
        "service-order-rejected",
        "invalid-outbound",
        "refused-by-997",
        "refused-by-824",
    ];

    public static bool IsFailureOf(this HeldItem item, string reference) =>
        Codes.Contains(item.Code)
        && (item.Subject == reference || item.Reason.Contains(reference, StringComparison.OrdinalIgnoreCase));

    /// <summary>A disconnect is treatment's to place, and a cancel or a new date is asked of its order.</summary>
    public static bool CanBeSentAgain(OrderKind kind, OrderStatus status) =>
        status is OrderStatus.Rejected or OrderStatus.Unexecutable
        && kind.IsOurs()
        && kind is not (OrderKind.Disconnect or OrderKind.Cancel or OrderKind.DateChange or OrderKind.BillingChange);

    /// <summary>A switch that needed a move-in is mended by one, and the reverse.</summary>
    public static bool Mends(this OrderKind kind, OrderKind failed) =>
        kind == failed || (kind.Starts() && failed.Starts());

    /// <summary>Closes the items of the failed orders that a new one takes the place of.</summary>
    internal static void CloseMendedBy(Order placed, ServicePoint point, Decision decision)
    {
        var mended = point
            .Orders.Where(old =>
                old.Account == placed.Account && CanBeSentAgain(old.Kind, old.Status) && placed.Kind.Mends(old.Kind)
            )
            .ToList();
        if (mended.Count == 0)
            return;

        foreach (var item in decision.Read<HeldItem>(nameof(HeldItem.Esiid), point.Id.Text))
        {
            if (item.Closed is null && mended.Exists(old => item.IsFailureOf(old.Reference)))
                decision.Write(new WorkItemClosed(item.Id, decision.Today, decision.Actor));
        }
    }
}

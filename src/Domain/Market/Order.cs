using System.Security.Cryptography;
using System.Text;

namespace Rep.Domain.Market;

public enum OrderKind
{
    Switch,
    MoveIn,
    MoveOut,
    Drop,
    Disconnect,
    Reconnect,
    Reread,
    MeterTest,
    AddSwitchHold,
    RemoveSwitchHold,
    History,
    ContactChange,
    ContinuousService,
    EndContinuousService,
    Cancel,
    DateChange,

    /// <summary>The market's order, by which a service comes to us unasked.</summary>
    Gain,

    /// <summary>The market's order, by which a service leaves us.</summary>
    Loss,

    /// <summary>A new bill model, rate code or price.</summary>
    BillingChange,
}

/// <summary>One request to the market, or one of its own that concerns us.</summary>
/// <param name="Reference">The BGN02 that began it.</param>
/// <param name="Service">The number of the service that it is for, or 0.</param>
/// <param name="Date">The day asked for, then the day scheduled, then the day that it was done.</param>
public sealed record Order(
    string Reference,
    OrderKind Kind,
    OrderStatus Status,
    AccountNumber Account,
    int Service,
    LocalDate Placed,
    LocalDate? Date
)
{
    /// <summary>What we asked, while the order may still need it.</summary>
    public PlaceOrder? Request { get; init; }

    /// <summary>The order that it cancels, moves or undoes. For the market's own, the BGN06 of its notice.</summary>
    public string? Refers { get; init; }

    public LocalDate? Sent { get; init; }

    /// <summary>The day of the latest change of date, so that an older word does not undo it.</summary>
    public LocalDate? Moved { get; init; }

    public LocalDate? PermitSince { get; init; }

    /// <summary>Set while it is being taken out of the queue: what to do if it turns out to have left.</summary>
    public Message<ServicePoint>? IfLeft { get; init; }

    public EndReason? EndReason { get; init; }

    /// <summary>
    /// A backdated move-in or move-out that brings the market's record into line with ours. No service follows it, and
    /// the customer does not hear of it.
    /// </summary>
    [OmitWhenFalse]
    public bool IsCorrection { get; init; }

    /// <summary>Why it failed, or what was found.</summary>
    public string? Result { get; init; }

    public bool IsOpen => Status.IsOpen();

    public bool HasFailed => Status.HasFailed();

    public static bool Same(string? one, string? other) =>
        one is not null && one.Equals(other, StringComparison.OrdinalIgnoreCase);

    public bool Allows(OrderEvent happened) => OrderMachine.Table.Allows(Status, happened);

    public Order After(OrderEvent happened) => this with { Status = OrderMachine.Table.After(Status, happened) };

    /// <summary>The same, with why it failed or what was found.</summary>
    public Order After(OrderEvent happened, string? result) => After(happened) with { Result = result };

    public bool Is(string? reference) => Same(Reference, reference);

    /// <summary>
    /// A reference that the market takes, of capitals and digits, and that a repeat of this turn gives again.
    /// The date is in it because a book that has moved counts from one again, and the market must never see a reference
    /// twice.
    /// </summary>
    public static string NewReference(Decision decision) =>
        ReferenceFor($"{decision.NextId("order")} {decision.Today.Iso()}");

    public static string ReferenceFor(string key) =>
        "R" + Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(key)))[..19];
}

public static class OrderKinds
{
    public static bool IsOpen(this OrderStatus status) => status < OrderStatus.Complete;

    /// <summary>Rejected, unexecutable or cancelled.</summary>
    public static bool HasFailed(this OrderStatus status) => status > OrderStatus.Complete;

    public static bool IsOurs(this OrderKind kind) => kind is not (OrderKind.Gain or OrderKind.Loss);

    public static bool Starts(this OrderKind kind) => kind is OrderKind.Switch or OrderKind.MoveIn or OrderKind.Gain;

    public static bool Ends(this OrderKind kind) => kind is OrderKind.MoveOut or OrderKind.Drop or OrderKind.Loss;

    public static bool IsFieldWork(this OrderKind kind) =>
        kind is >= OrderKind.Disconnect and <= OrderKind.RemoveSwitchHold;
}

/// <param name="Date">When it was placed.</param>
/// <param name="Effective">The day asked for, scheduled or done.</param>
[Table("orders", Write.Upsert, Keys = 2)]
public sealed record OrderRow(
    EsiId Esiid,
    string Reference,
    AccountNumber Account,
    int Service,
    OrderKind Kind,
    OrderStatus Status,
    LocalDate Date,
    LocalDate? Effective,
    string? Refers,
    string? Result
) : Row
{
    public static OrderRow Of(EsiId esiid, Order order) =>
        new(
            esiid,
            order.Reference,
            order.Account,
            order.Service,
            order.Kind,
            order.Status,
            order.Placed,
            order.Date,
            order.Refers,
            order.Result
        );
}

/// <summary>An order as it goes to the market.</summary>
/// <param name="Target">For a cancel or a date change, the kind of order that it is about.</param>
public sealed record OutgoingOrder(PlaceOrder Request, Premise Premise, OrderKind? Target) : Outgoing;

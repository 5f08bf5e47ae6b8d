using static Rep.Domain.Collections.TreatmentStep;

namespace Rep.Domain.Collections;

public enum TreatmentStep
{
    None,
    Noticed,
    DisconnectOrdered,
    Disconnected,
    MovingOut,

    /// <summary>Where non-payment ends in a drop. The machine below has no part in these two.</summary>
    DropNoticed,
    DropOrdered,
}

public enum TreatmentEvent
{
    NoticeWritten,
    DisconnectOrdered,

    /// <summary>The order was rejected, cancelled or could not be done.</summary>
    DisconnectFailed,
    PowerOff,
    MoveOutOrdered,
    MoveOutFailed,

    /// <summary>The debt is paid, protected or written off, or the account has closed.</summary>
    Ended,
}

/// <summary>Treatment at one service point. The account's step is the furthest of its points'.</summary>
internal static class TreatmentMachine
{
    public static readonly StatusMachine<TreatmentStep, TreatmentEvent> Table = new(
        ([None], TreatmentEvent.NoticeWritten, Noticed),
        ([Noticed], TreatmentEvent.DisconnectOrdered, DisconnectOrdered),
        ([DisconnectOrdered, Disconnected], TreatmentEvent.DisconnectFailed, Noticed),
        ([Noticed, DisconnectOrdered], TreatmentEvent.PowerOff, Disconnected),
        ([Disconnected], TreatmentEvent.MoveOutOrdered, MovingOut),
        ([MovingOut], TreatmentEvent.MoveOutFailed, Disconnected),
        ([Noticed, DisconnectOrdered, Disconnected, MovingOut], TreatmentEvent.Ended, None)
    );
}

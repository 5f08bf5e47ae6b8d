using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Market;

namespace Rep.Domain.TakingOver;

/// <summary>
/// While this is in the catalogue the book runs beside another system, and sends nothing.
/// Going live removes it, and so the writer refuses any decision that was made in shadow and commits afterwards.
/// </summary>
public sealed record Shadow : Entry
{
    public const string Banner = "Shadow book: it does the work, but sends nothing to anyone.";

    /// <summary>Stands in the place of a file's or batch's name, for what was never sent.</summary>
    public const string Mark = "withheld";

    public const string NeverSent = "It was queued in shadow, and never sent.";

    public override string Key => "";

    public static void ThrowIfShadow(Catalog catalogue, string what)
    {
        if (catalogue.IsShadow)
            throw new Refusal($"This is a shadow book, so it cannot {what}. 'rep go-live' ends that.");
    }

    public static void Withhold(Customer customer, WithheldKind kind, Money amount, Decision decision) =>
        decision.Write(new Withheld(decision.NextId(), kind, customer.Account, decision.Today, amount));
}

public enum WithheldKind
{
    Disconnect,
    MoveOut,
    Autopay,
    WriteOff,
}

/// <summary>
/// A step that a live book would have taken. It is not even queued, because the book would then count on its outcome.
/// </summary>
[Table("withheld")]
public sealed record Withheld(string Id, WithheldKind Kind, AccountNumber Account, LocalDate Date, Money Amount) : Row;

/// <summary>
/// The book has gone live.
/// A reconnect that was asked for in shadow never left, so one that is still owed is asked for again.
/// </summary>
public sealed record ShadowLifted : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        state with
        {
            Reconnects = state.Reconnects.RemoveAll(asked =>
                !state.Orders.Any(o =>
                    o.Reference == asked.Reference && o.Status is > OrderStatus.Queued and <= OrderStatus.Complete
                )
            ),
            WriteOffWithheld = false,
            Treatment = state.Treatment is { Withheld: true } treatment
                ? treatment with
                {
                    Withheld = false,
                    Postponed = null,
                }
                : state.Treatment,
        };
}

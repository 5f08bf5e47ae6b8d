namespace Rep.Domain;

/// <summary>
/// Something that a grain is told. It is stored until it is applied, so a new field has a default, and a type
/// that is renamed keeps its old name with <see cref="StoredAsAttribute"/>.
/// </summary>
public abstract record Message
{
    /// <summary>Whether it goes ahead of bulk work, as payments and reconnects do.</summary>
    public virtual bool Urgent => false;
}

/// <summary>A message with the rule that applies it.</summary>
public abstract record Message<TState> : Message
{
    public abstract TState Apply(TState state, Decision decision);
}

/// <summary>Changes nothing by itself, so that the grain's review runs: a hold may have cleared.</summary>
[StoredAs("LookAgain")]
public sealed record ReviewAgain : Message;

/// <summary>Like <see cref="ReviewAgain"/>, from the nightly run, for a grain that asked to be woken.</summary>
public sealed record DayBegins : Message;

/// <summary>The state of one kind of grain.</summary>
public interface IState<TSelf>
    where TSelf : IState<TSelf>
{
    static abstract string Kind { get; }

    static abstract TSelf Blank(string key);

    /// <summary>
    /// Runs once after a turn's messages. It does what has become possible and names every hold that still stands.
    /// </summary>
    TSelf Review(Decision decision);

    /// <summary>The rows that show this state in lists. Those that a turn changes are written with it.</summary>
    IEnumerable<Row> Listed();
}

/// <summary>One grain.</summary>
public readonly record struct Recipient(string Kind, string Key)
{
    /// <summary>
    /// The order in which the dispatcher drains kinds: each has heard from those before it when its turn comes.
    /// </summary>
    public static readonly ImmutableArray<string> Kinds = ["point", "payment", "customer", "agent", "partner"];

    public override string ToString() => $"{Kind}/{Key}";
}

/// <summary>A message on its way.</summary>
public sealed record Envelope(Recipient To, Message Message)
{
    public static Envelope For<TState>(string key, Message<TState> message)
        where TState : IState<TState> => new(new Recipient(TState.Kind, key), message);
}

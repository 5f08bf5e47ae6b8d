using System.Collections.Frozen;

namespace Rep.Domain;

/// <summary>A table of (status, event) → status. An event that it does not list for a status changes nothing.</summary>
internal sealed class StatusMachine<TStatus, TEvent>(params (TStatus[] From, TEvent On, TStatus To)[] rows)
    where TStatus : struct, Enum
    where TEvent : struct, Enum
{
    private readonly FrozenDictionary<(TStatus, TEvent), TStatus> next = rows.SelectMany(
            row => row.From,
            (row, from) => (Key: (from, row.On), row.To)
        )
        .ToDictionary(transition => transition.Key, transition => transition.To)
        .ToFrozenDictionary();

    public IReadOnlyList<(TStatus[] From, TEvent On, TStatus To)> Rows => rows;

    public bool Allows(TStatus status, TEvent happened) => next.ContainsKey((status, happened));

    public TStatus After(TStatus status, TEvent happened) => next.GetValueOrDefault((status, happened), status);
}

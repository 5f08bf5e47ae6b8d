using System.Reflection;
using Rep.Domain.Catalogue;
using Rep.Domain.Work;

namespace Rep.Domain;

/// <summary>
/// What a rule may know, and all that it decides besides the new state.
/// Everything here is committed together or not at all.
/// </summary>
public sealed class Decision(
    Recipient owner,
    Catalog catalogue,
    LocalDate today,
    Instant now,
    IReadOnlyDictionary<Lookup, Row[]> history
)
{
    private const int ManyThings = 8;

    private readonly List<Row> rows = [];
    private readonly HashSet<Type> typesWritten = [];
    private readonly List<Envelope> sent = [];
    private readonly List<WorkItem> holds = [];
    private Dictionary<string, object?>? worked;

    public Recipient Owner => owner;

    public Catalog Catalogue => catalogue;

    /// <summary>The business date.</summary>
    public LocalDate Today => today;

    /// <summary>The clock, for the record only: rules go by <see cref="Today"/>.</summary>
    public Instant Now => now;

    /// <summary>Who asked, when the turn is a person's or a program's command.</summary>
    public string? Actor { get; init; }

    /// <summary>Whether the nightly run woke the grain.</summary>
    public bool IsNightly { get; set; }

    /// <summary>Whether a message to this grain is parked, so that its state may lack something.</summary>
    public bool IsStalled { get; init; }

    /// <summary>The grain's counter, as it stands.</summary>
    public long Serial { get; set; }

    /// <summary>Its further counters, by name.</summary>
    public ImmutableSortedDictionary<string, long>? Series { get; set; }

    public LocalDate? Due { get; private set; }

    public IReadOnlyList<Row> Rows => rows;

    public IReadOnlyList<Envelope> Sent => sent;

    public IReadOnlyList<WorkItem> Holds => holds;

    /// <summary>A name that this grain has never given out, and that a repeat of this turn gives again.</summary>
    public string NextId() => $"{owner.Key}-{owner.Kind[..2]}{++Serial:0000}";

    /// <summary>
    /// The same from a counter of its own, for names that must not depend on how often other things happened, or the
    /// reverse.
    /// </summary>
    public string NextId(string series)
    {
        Series = (Series ?? ImmutableSortedDictionary<string, long>.Empty).SetItem(
            series,
            (Series?.GetValueOrDefault(series) ?? 0) + 1
        );
        return $"{owner.Key}-{owner.Kind[..2]}-{series}{Series[series]:0000}";
    }

    /// <summary>Something that many periods of one turn need, worked out for the first.</summary>
    public T Once<T>(string key, Func<T> work)
    {
        if (!(worked ??= []).TryGetValue(key, out var value))
            worked[key] = value = work();
        return (T)value!;
    }

    public void Write(Row row)
    {
        rows.Add(row);
        typesWritten.Add(row.GetType());
    }

    /// <summary>Takes back rows that this turn has written.</summary>
    public void Unwrite(Predicate<Row> which) => rows.RemoveAll(which);

    public void Send(Envelope envelope) => sent.Add(envelope);

    public void Send<TState>(string key, Message<TState> message)
        where TState : IState<TState> => Send(Envelope.For(key, message));

    /// <summary>Has the grain reviewed again as that day begins. Each review names its dates afresh.</summary>
    public void WakeOn(LocalDate date) => Due = Due < date ? Due : date;

    /// <summary>
    /// Names, in a review, a cause that stands. Its work item closes itself at the first review that does not name it.
    /// </summary>
    public void Hold(WorkItem concern) => holds.Add(concern);

    /// <summary>Opens a work item for something that happened. It stays until a person or a rule closes it.</summary>
    public void Raise(WorkItem concern) => Write(concern.Raised(owner, today));

    /// <summary>
    /// Asks at once for the rows that a rule will read for each of many things. Otherwise the turn would begin again
    /// for each of them. What the rule decides here is thrown away.
    /// </summary>
    public void ReadAhead<T>(IReadOnlyCollection<T> things, Action<T, Decision> rule)
    {
        if (things.Count < ManyThings)
            return;

        var trial = new Decision(owner, catalogue, today, now, history);
        var needed = new HashSet<Lookup>();
        foreach (var thing in things)
        {
            try
            {
                rule(thing, trial);
            }
            catch (HistoryNeeded need)
            {
                needed.UnionWith(need.Lookups);
            }
        }

        if (needed.Count > 0)
            throw new HistoryNeeded([.. needed]);
    }

    /// <inheritdoc cref="Read{T}(string, IEnumerable{string})"/>
    public IReadOnlyList<T> Read<T>(string column, IEnumerable<BillNumber> bills)
        where T : Row => Read<T>(column, bills.Select(bill => bill.Text));

    /// <summary>
    /// Stored rows by the value of one column, as they will be once this turn's rows of the same type are written.
    /// </summary>
    public IReadOnlyList<T> Read<T>(string column, params IEnumerable<string> values)
        where T : Row
    {
        var wanted = values.Distinct().ToArray();
        if (wanted.Length == 0)
            return [];
        var lookup = new Lookup(typeof(T), column, string.Join('\n', wanted));
        if (!history.TryGetValue(lookup, out var stored))
            throw new HistoryNeeded(lookup);
        if (!typesWritten.Contains(typeof(T)))
            return [.. stored.Cast<T>()];

        var property = typeof(T).GetProperty(column)!;
        return
        [
            .. stored
                .Cast<T>()
                .Concat(rows.OfType<T>())
                .GroupBy(Keys<T>.Of)
                .Select(versions => versions.Last())
                .Where(row =>
                    wanted.Contains(
                        property.GetValue(row) is LocalDate date ? date.Iso() : property.GetValue(row)?.ToString()
                    )
                ),
        ];
    }

    private static class Keys<T>
    {
        private static readonly PropertyInfo[] Columns =
        [
            .. typeof(T)
                .GetConstructors()[0]
                .GetParameters()
                .Take(typeof(T).GetCustomAttribute<TableAttribute>()!.Keys)
                .Select(p => typeof(T).GetProperty(p.Name!)!),
        ];

        public static string Of(T row) => string.Join('\n', Columns.Select(c => c.GetValue(row)));
    }
}

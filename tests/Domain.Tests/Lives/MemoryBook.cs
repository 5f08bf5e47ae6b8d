using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;
using Rep.Domain.Catalogue;
using Rep.Domain.Commissions;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;

namespace Rep.Tests.Lives;

/// <summary>The rules with no database and no grains: states, tables and a queue of messages, all in memory.</summary>
internal sealed class MemoryBook(LocalDate today) : IReadOnlyDictionary<Lookup, Row[]>
{
    private const int MostRows = 20_000;

    private static readonly ConcurrentDictionary<Type, RowShape> Shapes = new();

    private readonly Dictionary<Recipient, object> states = [];
    private readonly Dictionary<Recipient, LocalDate> wakings = [];
    private readonly Dictionary<string, OrderedDictionary<object, Row>> tables = [];
    private readonly List<Envelope> queue = [];

    public LocalDate Today { get; private set; } = today;

    public Catalog Catalogue { get; private set; } = new(1, today, []);

    /// <summary>Every row that was written, in order.</summary>
    public List<Row> Written { get; } = [];

    /// <summary>What was sent to partners' grains, which are not played here.</summary>
    public Queue<Message> ToPartners { get; } = [];

    public TState State<TState>(string key)
        where TState : IState<TState> => Stored<TState>(key).State;

    public IEnumerable<T> Rows<T>()
        where T : Row => Table(ShapeOf(typeof(T))).Values.OfType<T>();

    /// <summary>
    /// Changes the catalogue. Every grain looks again, as those that hold something do in a real book.
    /// </summary>
    public void SetUp(params IEnumerable<Entry> entries)
    {
        Catalogue = Catalogue.With(entries);
        queue.AddRange(states.Keys.Select(grain => new Envelope(grain, new ReviewAgain())));
        Settle();
    }

    /// <summary>Messages that arrive together, as in one import.</summary>
    public void Tell<TState>(string key, params IEnumerable<Message<TState>> messages)
        where TState : IState<TState>
    {
        queue.AddRange(messages.Select(message => Envelope.For(key, message)));
        Settle();
    }

    /// <summary>A person's command. Returns the refusal, or null if it was done.</summary>
    public string Ask<TState>(string key, Message<TState> command)
        where TState : IState<TState>
    {
        try
        {
            Take<TState>(key, [command], "clerk");
        }
        catch (Refusal refusal)
        {
            return refusal.Message;
        }

        Settle();
        return null;
    }

    public void LookAgain(string account)
    {
        queue.Add(new Envelope(new Recipient(Customer.Kind, account), new ReviewAgain()));
        Settle();
    }

    public void NextNight()
    {
        Today = Today.PlusDays(1);
        queue.AddRange(wakings.Where(due => due.Value <= Today).Select(due => new Envelope(due.Key, new DayBegins())));
        Settle();
    }

    /// <summary>Puts a state through its stored form, so that whatever is not stored is lost.</summary>
    public void Reload<TState>(string key)
        where TState : IState<TState> =>
        states[new(TState.Kind, key)] = StoredJson.Read<StoredState<TState>>(StoredJson.Write(Stored<TState>(key)));

    public void Write(Row row)
    {
        var shape = ShapeOf(row.GetType());
        var table = Table(shape);
        var key = shape.KeyOf(row);
        switch (shape.Table.Write)
        {
            case Domain.Write.Insert when shape.AllowsRepeats:
                table.Add(new object(), row);
                break;
            case Domain.Write.Delete when shape.AllowsRepeats:
                foreach (var each in table.Where(each => shape.KeyOfStored(each.Value).Equals(key)).ToList())
                    table.Remove(each.Key);
                break;
            case Domain.Write.Delete:
                table.Remove(key);
                break;
            case Domain.Write.Insert:
                table.Add(key, row);
                break;
            case Domain.Write.InsertIfNew:
                table.TryAdd(key, row);
                break;
            case Domain.Write.Upsert:
                table[key] = row;
                break;
            case Domain.Write.Update when table.TryGetValue(key, out var stored):
                table[key] = Updated(stored, row);
                break;
        }

        Written.Add(row);
        if (Written.Count > MostRows)
            throw new BrokenRule("A life comes to rest", $"{MostRows} rows were written, the last {row}");
    }

    // A rule asks for history by a look-up. Answering on the spot spares it being run again.
    public bool TryGetValue(Lookup key, out Row[] value)
    {
        var shape = ShapeOf(key.RowType);
        var wanted = key.Values.Split('\n');
        var column = shape.Columns[key.Column];
        value = [.. Table(shape).Values.Where(row => wanted.Contains(Text(column.GetValue(row))))];
        return true;
    }

    Row[] IReadOnlyDictionary<Lookup, Row[]>.this[Lookup key] => throw new NotSupportedException();

    IEnumerable<Lookup> IReadOnlyDictionary<Lookup, Row[]>.Keys => throw new NotSupportedException();

    IEnumerable<Row[]> IReadOnlyDictionary<Lookup, Row[]>.Values => throw new NotSupportedException();

    int IReadOnlyCollection<KeyValuePair<Lookup, Row[]>>.Count => throw new NotSupportedException();

    bool IReadOnlyDictionary<Lookup, Row[]>.ContainsKey(Lookup key) => true;

    IEnumerator<KeyValuePair<Lookup, Row[]>> IEnumerable<KeyValuePair<Lookup, Row[]>>.GetEnumerator() =>
        throw new NotSupportedException();

    IEnumerator IEnumerable.GetEnumerator() => throw new NotSupportedException();

    private static string Text(object cell) => cell is LocalDate date ? date.Iso() : cell?.ToString();

    private static RowShape ShapeOf(Type type) => Shapes.GetOrAdd(type, each => new RowShape(each));

    private static Row Updated(Row stored, Row change)
    {
        var copy = stored with { };
        var columns = ShapeOf(stored.GetType()).Columns;
        foreach (var (name, column) in ShapeOf(change.GetType()).Columns)
            columns.GetValueOrDefault(name)?.SetValue(copy, column.GetValue(change));
        return copy;
    }

    private OrderedDictionary<object, Row> Table(RowShape shape) =>
        tables.TryGetValue(shape.Table.Name, out var table) ? table : tables[shape.Table.Name] = [];

    private StoredState<TState> Stored<TState>(string key)
        where TState : IState<TState> =>
        (StoredState<TState>)states.GetValueOrDefault(new(TState.Kind, key)) ?? new(TState.Blank(key));

    // As the dispatcher does: points first, then payments, then customers, each with all that waits for it.
    private void Settle()
    {
        while (queue.Count > 0)
        {
            var grain = queue.MinBy(envelope => Recipient.Kinds.IndexOf(envelope.To.Kind)).To;
            Message[] messages =
            [
                .. queue.Where(envelope => envelope.To == grain).Select(envelope => envelope.Message),
            ];
            queue.RemoveAll(envelope => envelope.To == grain);
            if (grain.Kind == ServicePoint.Kind)
                Take<ServicePoint>(grain.Key, messages);
            else if (grain.Kind == Payment.Kind)
                Take<Payment>(grain.Key, messages);
            else if (grain.Kind == Agent.Kind)
                Take<Agent>(grain.Key, messages);
            else if (grain.Kind == Customer.Kind)
                Take<Customer>(grain.Key, messages);
            else
                Array.ForEach(messages, ToPartners.Enqueue);
        }
    }

    private void Take<TState>(string key, Message[] messages, string actor = null)
        where TState : IState<TState>
    {
        var grain = new Recipient(TState.Kind, key);
        var decision = new Decision(grain, Catalogue, Today, default, this) { Actor = actor };
        states[grain] = Turn.Take(Stored<TState>(key), messages, decision);
        wakings[grain] = decision.Due ?? LocalDate.MaxIsoValue;
        foreach (var row in decision.Rows.OrderBy(row => ShapeOf(row.GetType()).Table.Write))
            Write(row);
        queue.AddRange(decision.Sent);
    }

    private sealed class RowShape
    {
        private readonly PropertyInfo[] keys;

        public RowShape(Type type)
        {
            var columns = Array.ConvertAll(type.GetConstructors()[0].GetParameters(), each =>
                type.GetProperty(each.Name)
            );
            Table = type.GetCustomAttribute<TableAttribute>();
            Columns = columns.ToDictionary(column => column.Name);
            keys = columns[..Table.Keys];
        }

        public TableAttribute Table { get; }

        public Dictionary<string, PropertyInfo> Columns { get; }

        /// <summary>Whether its table has no unique key among a row's columns.</summary>
        public bool AllowsRepeats => Table.Name is "meter_days" or "exempt_sales" or "changed_days";

        /// <summary>What this shape's key would be for a row of another shape in the same table.</summary>
        public object KeyOfStored(Row row) =>
            keys.Select(key => ShapeOf(row.GetType()).Columns[key.Name].GetValue(row))
                .Aggregate((key, value) => (key, value));

        public object KeyOf(Row row) =>
            keys.Skip(1).Aggregate(keys[0].GetValue(row), object (key, column) => (key, column.GetValue(row)));
    }
}

[Table("deliveries", Write.Update)]
internal sealed record Posted(string Document, LocalDate Sent) : Row;

using System.Collections.Concurrent;
using System.Text.Json.Nodes;

namespace Rep.Domain.Catalogue;

/// <summary>
/// A row of the catalogue. It is stored under its type's name, and replaces the one with the same key.
/// </summary>
public abstract record Entry
{
    public abstract string Key { get; }

    public CatalogueRow ToRow() => new(GetType().Name, Key, StoredJson.Write(this));
}

/// <summary>
/// One feature's settings, with their defaults. A property's name, in camel case, is its key in a set-up file.
/// </summary>
public abstract record Settings;

public enum Quantity
{
    /// <summary>Dollars for a kWh or a therm.</summary>
    Price,

    /// <summary>The same, added to another price.</summary>
    Adder,

    /// <summary>A fraction from 0 to 1.</summary>
    Rate,
    Percent,
}

/// <summary>Says what a number of the set-up measures, so that one typed in another unit is refused.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class TypedAsAttribute(Quantity quantity) : Attribute
{
    public Quantity Quantity => quantity;
}

/// <summary>A setting that differs from its default.</summary>
public sealed record Setting(string Name, JsonNode? Value) : Entry
{
    public override string Key => Name;
}

[Table("catalogue", Write.Upsert, Keys = 2)]
public sealed record CatalogueRow(string Kind, string Key, string Body) : Row;

/// <summary>
/// An entry that a grain notes for staff to complete. It changes no decision, so it needs no new version.
/// </summary>
[Table("catalogue", Write.InsertIfNew, Keys = 2)]
internal sealed record CatalogueProposal(string Kind, string Key, string Body) : Row;

[Table("catalogue", Write.Delete, Keys = 2)]
public sealed record CatalogueRemoval(string Kind, string Key) : Row;

/// <summary>Products, taxes, charge codes, rules and settings, as they stood at one version.</summary>
/// <param name="sandboxDate">The business date of a sandbox. A real book has none, and follows the clock.</param>
public sealed class Catalog(long version, LocalDate? sandboxDate, IEnumerable<CatalogueRow> rows)
{
    /// <summary>
    /// The book's day turns with its first market's. A rule about a customer's hours goes by their own market.
    /// </summary>
    public static readonly DateTimeZone BookZone = Market.Ercot.Zone;

    private readonly ILookup<string, CatalogueRow> byKind = rows.ToLookup(row => row.Kind);
    private readonly ConcurrentDictionary<Type, object> parts = new();

    public long Version => version;

    public bool IsSandbox => sandboxDate is not null;

    /// <summary>The one gate on all that leaves the book. See <see cref="TakingOver.Shadow"/>.</summary>
    public bool IsShadow => All<TakingOver.Shadow>().Count > 0;

    /// <summary>
    /// Whether what leaves the book reaches real people. A sandbox and a shadow book take the outside world on trust.
    /// </summary>
    public bool IsLive => !IsSandbox && !IsShadow;

    public Company Company => All<Company>() is [var company, ..] ? company : new Company();

    public Calendar Calendar => Cached(static c => Calendar.Retail(c.Settings<CalendarSettings>(), c.IsSandbox));

    /// <summary>The one that banks and the right to rescind go by.</summary>
    public Calendar FederalCalendar => Calendar.Federal(Settings<CalendarSettings>(), IsSandbox);

    public LocalDate DateAt(Instant now) => sandboxDate ?? now.InZone(BookZone).Date;

    public IReadOnlyList<T> All<T>()
        where T : Entry =>
        Cached(static c =>
            c.byKind[typeof(T).Name]
                .OrderBy(row => row.Key, StringComparer.Ordinal)
                .Select(row => StoredJson.Read<T>(row.Body))
                .ToArray()
        );

    public T? Find<T>(string key)
        where T : Entry => Cached(static c => c.All<T>().ToDictionary(e => e.Key)).GetValueOrDefault(key);

    public T Settings<T>()
        where T : Settings =>
        Cached(static c =>
            StoredJson.Read<T>(
                new JsonObject(
                    c.All<Setting>().Select(s => KeyValuePair.Create(s.Name, s.Value?.DeepClone()))
                ).ToJsonString()
            )
        );

    /// <summary>Something worked out from the entries, once for this version.</summary>
    public T Cached<T>(Func<Catalog, T> build)
        where T : class =>
        (T)(parts.TryGetValue(typeof(T), out var part) ? part : parts.GetOrAdd(typeof(T), build(this)));

    public Catalog Without(IEnumerable<Entry> entries)
    {
        var gone = entries.Select(entry => (entry.GetType().Name, entry.Key)).ToHashSet();
        return new(
            version,
            sandboxDate,
            byKind.SelectMany(kind => kind).Where(row => !gone.Contains((row.Kind, row.Key)))
        );
    }

    /// <summary>This catalogue as it would be with some entries added or replaced.</summary>
    public Catalog With(IEnumerable<Entry> entries) =>
        new(
            version,
            sandboxDate,
            byKind
                .SelectMany(kind => kind)
                .Concat(entries.Select(e => e.ToRow()))
                .GroupBy(r => (r.Kind, r.Key))
                .Select(same => same.Last())
        );
}

using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Rep.Domain.Catalogue;

namespace Rep.Tests.Turns;

/// <summary>The serializer's own way with records is the oracle for ours.</summary>
public class Every_stored_record
{
    private static readonly RecordConverters Ours = new();

    private static readonly Type[] Records = [.. Stored().Where(GoesByNames)];

    private static readonly object[] Values =
    [
        "Peña \"Jr\" <b>\n",
        true,
        -7,
        long.MaxValue,
        0.026412m,
        new Money(-123456),
        new LocalDate(2026, 2, 28),
        Instant.FromUtc(2026, 3, 8, 7, 30),
        EsiId.Parse("1044372"),
        new AccountNumber("A1"),
        new BillNumber("A1-0001"),
    ];

    [Fact]
    public void includes_the_states_and_messages() =>
        Assert.Superset(
            new HashSet<Type> { typeof(Domain.Customers.Customer), typeof(Domain.Usage.UsageReceived) },
            Records.ToHashSet()
        );

    [Theory, InlineData(1), InlineData(3)]
    public void is_written_as_the_serializer_would_and_read_back_whole(int depth) => Assert.All(Records, type =>
        {
            var record = Filled(type, depth);

            var json = StoredJson.Write(record);

            Assert.Equal(JsonSerializer.Serialize(record, type, StoredJson.ByNames), json);
            Assert.Equal(
                JsonSerializer.Serialize(
                    JsonSerializer.Deserialize(json, type, StoredJson.ByNames),
                    type,
                    StoredJson.ByNames
                ),
                StoredJson.Write(StoredJson.Read(json, type))
            );
        });

    /// <summary>States, messages, rows, the catalogue, and all that they hold.</summary>
    private static HashSet<Type> Stored()
    {
        Type[] roots = [typeof(Message), typeof(Row), typeof(Entry), typeof(Settings)];
        var found = new HashSet<Type>();
        foreach (var type in typeof(Money).Assembly.GetTypes().Where(type => !type.ContainsGenericParameters))
        {
            if (roots.Any(type.IsAssignableTo) || type.GetInterface(typeof(IState<>).Name) is not null)
                Add(type);
        }

        return found;

        void Add(Type type)
        {
            if (!found.Add(type))
                return;
            var parts =
                type.IsClass && Ours.CanConvert(type)
                    ? StoredProperty.AllOf(type).Select(field => field.Property.PropertyType)
                    : type.GenericTypeArguments;
            foreach (var part in parts)
                Add(part);
        }
    }

    private static bool GoesByNames(Type type) =>
        type.IsClass && Ours.CanConvert(type) && !type.IsDefined(typeof(StoredAsRowAttribute), inherit: false);

    /// <summary>With a value in every field, down to a depth. Null for a type that it cannot fill.</summary>
    private static object Filled(Type type, int depth)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type.IsEnum)
            return Enum.GetValues(type).Cast<object>().Last();
        if (StoredProperty.IsList(type))
            return ListOf(type.GenericTypeArguments[0], Filled(type.GenericTypeArguments[0], depth));
        if (!GoesByNames(type) || depth == 0)
            return Array.Find(Values, type.IsInstanceOfType);

        var record = RuntimeHelpers.GetUninitializedObject(type);
        foreach (var (property, _) in StoredProperty.AllOf(type))
            property.SetValue(record, Filled(property.PropertyType, depth - 1));
        return record;
    }

    private static object ListOf(Type type, object item) =>
        typeof(Every_stored_record)
            .GetMethod(nameof(Twice), BindingFlags.NonPublic | BindingFlags.Static)
            .MakeGenericMethod(type)
            .Invoke(null, [item]);

    private static ImmutableArray<T> Twice<T>(object item) => item is T value ? [value, value] : [];
}

using System.Collections.Concurrent;
using System.ComponentModel;
using System.Reflection;
using System.Text.Json;

namespace Rep.Portal.Integrators;

/// <summary>How one of our plain types is spelled in JSON Schema and in XML Schema.</summary>
internal sealed record PlainType(string Json, string? Format, string Xml)
{
    private static readonly PlainType Text = new("string", null, "string");

    private static readonly Dictionary<Type, PlainType> Known = new()
    {
        [typeof(string)] = Text,
        [typeof(EsiId)] = Text,
        [typeof(AccountNumber)] = Text,
        [typeof(BillNumber)] = Text,
        [typeof(bool)] = new("boolean", null, "boolean"),
        [typeof(int)] = new("integer", "int32", "int"),
        [typeof(long)] = new("integer", "int64", "long"),
        [typeof(decimal)] = new("number", "decimal", "decimal"),
        [typeof(Money)] = new("number", "decimal", "decimal"),
        [typeof(LocalDate)] = new("string", "date", "date"),
        [typeof(Instant)] = new("string", "date-time", "dateTime"),
        [typeof(byte[])] = new("string", "byte", "base64Binary"),
    };

    /// <summary>Null for a record.</summary>
    public static PlainType? Of(Type type) => type.IsEnum ? Text : Known.GetValueOrDefault(type);

    public static string[] Choices(Type type) =>
        [.. Enum.GetNames(type).Select(JsonNamingPolicy.KebabCaseLower.ConvertName)];
}

/// <summary>One field of a request or an answer: a parameter of its record. It is optional if it is nullable.</summary>
/// <param name="Type">Of one item, if it is a list.</param>
internal sealed record Field(string Name, Type Type, bool IsList, bool IsRequired, string? Description)
{
    private static readonly ConcurrentDictionary<Type, Field[]> ByRecord = new();

    public static Field[] Of(Type record) => ByRecord.GetOrAdd(record, static type => [
                .. type.GetConstructors()[0]
                    .GetParameters()
                    .Select(parameter =>
                    {
                        var whole = Nullable.GetUnderlyingType(parameter.ParameterType) ?? parameter.ParameterType;
                        var isList = whole.IsGenericType && whole.GetGenericTypeDefinition() == typeof(IReadOnlyList<>);
                        return new Field(
                            JsonNamingPolicy.CamelCase.ConvertName(parameter.Name!),
                            isList ? whole.GenericTypeArguments[0] : whole,
                            isList,
                            new NullabilityInfoContext().Create(parameter).ReadState != NullabilityState.Nullable,
                            parameter.GetCustomAttribute<DescriptionAttribute>()?.Description
                        );
                    }),
            ]);

    /// <summary>Some records, and all those inside them.</summary>
    public static IEnumerable<Type> Records(IEnumerable<Type> types) =>
        types
            .Where(type => PlainType.Of(type) is null)
            .SelectMany(type => Records(Of(type).Select(field => field.Type)).Prepend(type))
            .Distinct();

    public static string NameOf(Type record) =>
        record.IsGenericType ? $"{NameOf(record.GenericTypeArguments[0])}Page" : record.Name;
}

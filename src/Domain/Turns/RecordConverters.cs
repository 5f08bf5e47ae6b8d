using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Rep.Domain;

/// <summary>Says which fields of a record are stored, and converts plain records and their lists. The serializer does all other types.</summary>
internal sealed class RecordConverters : JsonConverterFactory
{
    public static bool IsList(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(ImmutableArray<>);

    public static bool Sets(ParameterInfo parameter, PropertyInfo field) =>
        string.Equals(parameter.Name, field.Name, StringComparison.OrdinalIgnoreCase);

    /// <summary>What is worked out from other fields is not stored.</summary>
    public static PropertyInfo[] FieldsOf(Type type) =>
        Array.FindAll(type.GetProperties(BindingFlags.Public | BindingFlags.Instance), field =>
            field.GetSetMethod() is not null
            || type.GetConstructors()
                .SelectMany(constructor => constructor.GetParameters())
                .Any(parameter => Sets(parameter, field))
        );

    /// <summary>A <see cref="JsonConverter{T}"/> that may be called directly, for any value but null.</summary>
    public static JsonConverter For(Type type, JsonSerializerOptions options) =>
        options.GetTypeInfo(type) is { Kind: JsonTypeInfoKind.None } plain && type != typeof(object)
            ? plain.Converter
            : Make(typeof(BySerializer<>), type, options);

    public override bool CanConvert(Type typeToConvert) =>
        IsList(typeToConvert)
        || (
            typeToConvert.GetMethod("<Clone>$") is not null
            && typeToConvert.GetConstructors().Length == 1
            && !typeToConvert.IsDefined(typeof(JsonConverterAttribute))
            && typeToConvert.BaseType?.IsDefined(typeof(JsonPolymorphicAttribute)) != true
        );

    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        IsList(typeToConvert)
            ? Make(typeof(ListConverter<>), typeToConvert.GetGenericArguments()[0], options)
            : Make(typeof(RecordConverter<>), typeToConvert, options);

    private static JsonConverter Make(Type converter, Type of, JsonSerializerOptions options) =>
        (JsonConverter)Activator.CreateInstance(converter.MakeGenericType(of), options)!;

    private sealed class BySerializer<T>(JsonSerializerOptions options) : JsonConverter<T>
    {
        private readonly JsonTypeInfo<T> type = (JsonTypeInfo<T>)options.GetTypeInfo(typeof(T));

        public override T? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            JsonSerializer.Deserialize(ref reader, type);

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value, type);
    }

    private sealed class ListConverter<T>(JsonSerializerOptions options) : JsonConverter<ImmutableArray<T>>
    {
        private readonly Lazy<JsonConverter<T>> items = new(() => (JsonConverter<T>)For(typeof(T), options));

        public override ImmutableArray<T> Read(
            ref Utf8JsonReader reader,
            Type typeToConvert,
            JsonSerializerOptions options
        )
        {
            if (reader.TokenType != JsonTokenType.StartArray)
                throw new JsonException();
            var list = new List<T>();
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                list.Add(
                    reader.TokenType == JsonTokenType.Null && default(T) is null
                        ? default!
                        : items.Value.Read(ref reader, typeof(T), options)!
                );
            return [.. list];
        }

        public override void Write(Utf8JsonWriter writer, ImmutableArray<T> value, JsonSerializerOptions options)
        {
            writer.WriteStartArray();
            foreach (var item in value)
            {
                if (item is null)
                    writer.WriteNullValue();
                else
                    items.Value.Write(writer, item, options);
            }

            writer.WriteEndArray();
        }
    }
}

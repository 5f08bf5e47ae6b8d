using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Rep.Domain;

/// <summary>
/// For a record that every bill stores: it is a row of these fields' values, with no names, as in
/// <c>["2026-01-02","2026-02-02",1198,1,"U1"]</c>. One that has any other field set goes by names, as in formats 1 and
/// 2. A field may be added at the end.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class StoredAsRowAttribute(params string[] fields) : Attribute
{
    public string[] Fields => fields;
}

/// <param name="byNames">The same options, without this.</param>
internal sealed class RowConverters(JsonSerializerOptions byNames) : JsonConverterFactory
{
    public override bool CanConvert(Type typeToConvert) => typeToConvert.IsDefined(typeof(StoredAsRowAttribute));

    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        (JsonConverter)
            Activator.CreateInstance(typeof(RowConverter<>).MakeGenericType(typeToConvert), byNames, options)!;

    private sealed class RowConverter<T> : JsonConverter<T>
    {
        private readonly JsonTypeInfo<T> named;
        private readonly Column<T>[] columns;
        private readonly (Func<object, object?> Get, object? Unset)[] others;

        public RowConverter(JsonSerializerOptions byNames, JsonSerializerOptions options)
        {
            named = (JsonTypeInfo<T>)byNames.GetTypeInfo(typeof(T));
            var listed = typeof(T).GetCustomAttribute<StoredAsRowAttribute>()!.Fields;
            columns = Array.ConvertAll(listed, name => Column<T>.Of(typeof(T).GetProperty(name)!, options));
            var blank = named.CreateObject!()!;
            others =
            [
                .. named
                    .Properties.Where(field => !listed.Contains(((MemberInfo)field.AttributeProvider!).Name))
                    .Select(field => (field.Get!, field.Get!(blank))),
            ];
        }

        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            if (reader.TokenType != JsonTokenType.StartArray)
                return JsonSerializer.Deserialize(ref reader, named)!;

            var record = named.CreateObject!();
            for (var place = 0; reader.Read() && reader.TokenType != JsonTokenType.EndArray; place++)
            {
                if (place == columns.Length)
                    throw new JsonException($"A {typeof(T).Name} has more than {columns.Length} values.");
                columns[place].Read(ref reader, record, options);
            }

            return record;
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
        {
            if (Array.Exists(others, field => !Equals(field.Get(value!), field.Unset)))
            {
                JsonSerializer.Serialize(writer, value, named);
                return;
            }

            writer.WriteStartArray();
            foreach (var column in columns)
                column.Write(writer, value, options);
            writer.WriteEndArray();
        }
    }

    private abstract class Column<T>
    {
        public static Column<T> Of(PropertyInfo field, JsonSerializerOptions options) =>
            (Column<T>)
                Activator.CreateInstance(
                    typeof(Column<,>).MakeGenericType(typeof(T), field.PropertyType),
                    field,
                    options
                )!;

        public abstract void Read(ref Utf8JsonReader reader, T record, JsonSerializerOptions options);

        public abstract void Write(Utf8JsonWriter writer, T record, JsonSerializerOptions options);
    }

    private sealed class Column<T, TValue>(PropertyInfo field, JsonSerializerOptions all) : Column<T>
    {
        private readonly Func<T, TValue> get = field.GetMethod!.CreateDelegate<Func<T, TValue>>();
        private readonly Action<T, TValue?> set = field.SetMethod!.CreateDelegate<Action<T, TValue?>>();
        private readonly JsonConverter<TValue> converter = (JsonConverter<TValue>)all.GetConverter(typeof(TValue));

        public override void Read(ref Utf8JsonReader reader, T record, JsonSerializerOptions options) =>
            set(
                record,
                reader.TokenType == JsonTokenType.Null ? default : converter.Read(ref reader, typeof(TValue), options)
            );

        public override void Write(Utf8JsonWriter writer, T record, JsonSerializerOptions options)
        {
            if (get(record) is { } value)
                converter.Write(writer, value, options);
            else
                writer.WriteNullValue();
        }
    }
}

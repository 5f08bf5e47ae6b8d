using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Rep.Domain;

/// <summary>
/// Takes over records and their lists from the serializer, which cannot store a record as a row. By names they give
/// the serializer's own text.
/// </summary>
internal sealed class RecordConverters : JsonConverterFactory
{
    public override bool CanConvert(Type typeToConvert) =>
        StoredProperty.IsList(typeToConvert) || IsPlainRecord(typeToConvert);

    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options)
    {
        var converter = StoredProperty.IsList(typeToConvert)
            ? typeof(ListConverter<>).MakeGenericType(typeToConvert.GenericTypeArguments)
            : typeof(RecordConverter<>).MakeGenericType(typeToConvert);
        return (JsonConverter)Activator.CreateInstance(converter, options)!;
    }

    private static bool IsPlainRecord(Type type) =>
        type is { IsClass: true, IsAbstract: false }
        && type.IsAssignableTo(typeof(IEquatable<>).MakeGenericType(type))
        && type.GetConstructors() is [var constructor]
        && (constructor.GetParameters().Length == 0 || type.GetMember("Deconstruct").Length > 0)
        && !type.IsDefined(typeof(RequiredMemberAttribute))
        && type.BaseType?.IsDefined(typeof(JsonPolymorphicAttribute)) != true
        && StoredProperty.AllOf(type) is [_, ..] fields
        && Array.TrueForAll(fields, field => field.Property.GetSetMethod() is not null);

    /// <summary>A record is made with its defaults and then filled in, as <c>with</c> would do it.</summary>
    private sealed class RecordConverter<T> : JsonConverter<T>
    {
        private readonly byte[][] names;
        private readonly Lazy<Func<T>> newBlank;
        private readonly Lazy<FieldReader<T>> readField;
        private readonly Lazy<Action<Utf8JsonWriter, T>> writeNamed;
        private readonly RowForm? row;

        public RecordConverter(JsonSerializerOptions options)
        {
            var fields = StoredProperty.AllOf(typeof(T));
            var code = new RecordCode<T>(fields, options);
            names = Array.ConvertAll(fields, field => Encoding.UTF8.GetBytes(field.Name));
            newBlank = new(RecordCode<T>.NewBlank);
            readField = new(code.ReadField);
            writeNamed = new(code.WriteNamed);
            if (typeof(T).GetCustomAttribute<StoredAsRowAttribute>() is not { } asRow)
                return;

            var columns = Array.ConvertAll(asRow.Fields, name => fields.Single(field => field.Property.Name == name));
            row = new(
                Array.ConvertAll(columns, column => fields.IndexOf(column)),
                code.AreUnset(fields.Except(columns), newBlank.Value()),
                code.WriteValues(columns)
            );
        }

        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType switch
            {
                JsonTokenType.StartObject => ReadNamed(ref reader),
                JsonTokenType.StartArray when row is not null => ReadRow(ref reader, row.Places),
                _ => throw new JsonException($"A {typeof(T).Name} cannot begin with {reader.TokenType}."),
            };

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
        {
            if (row is not null && row.Fits(value))
            {
                writer.WriteStartArray();
                row.WriteValues(writer, value);
                writer.WriteEndArray();
                return;
            }

            writer.WriteStartObject();
            writeNamed.Value(writer, value);
            writer.WriteEndObject();
        }

        private T ReadRow(ref Utf8JsonReader reader, int[] places)
        {
            var record = newBlank.Value();
            for (var column = 0; reader.Read() && reader.TokenType != JsonTokenType.EndArray; column++)
            {
                if (column == places.Length)
                    throw new JsonException($"A {typeof(T).Name} has more than {places.Length} values.");
                readField.Value(ref reader, record, places[column]);
            }

            return record;
        }

        private T ReadNamed(ref Utf8JsonReader reader)
        {
            var record = newBlank.Value();
            var place = -1;
            while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
            {
                place = PlaceOfName(ref reader, likely: place + 1);
                reader.Read();
                if (place >= 0)
                    readField.Value(ref reader, record, place);
                else
                    reader.TrySkip();
            }

            return record;
        }

        /// <summary>Or -1. Fields nearly always come in the order in which they are written.</summary>
        private int PlaceOfName(ref Utf8JsonReader reader, int likely)
        {
            for (var place = likely; place < names.Length; place++)
            {
                if (reader.ValueTextEquals(names[place]))
                    return place;
            }

            return likely > 0 ? PlaceOfName(ref reader, likely: 0) : -1;
        }

        /// <param name="Places">Of its columns, among the record's fields.</param>
        private sealed record RowForm(int[] Places, Func<T, bool> Fits, Action<Utf8JsonWriter, T> WriteValues);
    }

    private sealed class ListConverter<T>(JsonSerializerOptions all) : JsonConverter<ImmutableArray<T>>
    {
        private readonly StoredValue<T> items = new(all);

        public override ImmutableArray<T> Read(
            ref Utf8JsonReader reader,
            Type typeToConvert,
            JsonSerializerOptions options
        )
        {
            if (reader.TokenType != JsonTokenType.StartArray)
                throw new JsonException($"A list of {typeof(T).Name} cannot begin with {reader.TokenType}.");

            var list = ImmutableArray.CreateBuilder<T>(initialCapacity: 1);
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                list.Add(items.Read(ref reader)!);
            return list.DrainToImmutable();
        }

        public override void Write(Utf8JsonWriter writer, ImmutableArray<T> value, JsonSerializerOptions options)
        {
            writer.WriteStartArray();
            foreach (var item in value)
                items.Write(writer, item);
            writer.WriteEndArray();
        }
    }
}

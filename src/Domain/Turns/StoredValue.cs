using System.Text.Json;
using System.Text.Json.Serialization;

namespace Rep.Domain;

/// <summary>Reads and writes the values of one type inside a record or a list.</summary>
internal sealed class StoredValue<T>(JsonSerializerOptions options)
{
    private readonly Type type = typeof(T);

    // Found when first needed. Most of a customer's parts are unset, and a command should not prepare for them all.
    private JsonConverter<T> Converter => field ??= (JsonConverter<T>)options.GetConverter(type);

    public T? Read(ref Utf8JsonReader reader) =>
        reader.TokenType == JsonTokenType.Null && default(T) is null
            ? default
            : Converter.Read(ref reader, type, options);

    public void Write(Utf8JsonWriter writer, T value)
    {
        if (value is null)
            writer.WriteNullValue();
        else
            Converter.Write(writer, value, options);
    }

    public void WriteNamed(Utf8JsonWriter writer, JsonEncodedText name, T value)
    {
        writer.WritePropertyName(name);
        Converter.Write(writer, value, options);
    }
}

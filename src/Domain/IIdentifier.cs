using System.Text.Json;
using System.Text.Json.Serialization;

namespace Rep.Domain;

/// <summary>
/// A name that is stored and shown as plain text.
/// It may stand wherever text is wanted, but no text, and no other kind of name, may stand for it.
/// </summary>
public interface IIdentifier<TSelf>
    where TSelf : IIdentifier<TSelf>
{
    string Text { get; }

    static abstract TSelf? From(string? text);
}

public sealed class IdentifierConverter<T> : JsonConverter<T>
    where T : IIdentifier<T>
{
    public override T? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        T.From(reader.GetString());

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.Text);
}

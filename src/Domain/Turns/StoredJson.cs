using System.Collections;
using System.Collections.Frozen;
using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using NodaTime.Text;

namespace Rep.Domain;

/// <summary>
/// The form in which states, messages and frozen bills are stored and cross grain calls: JSON that a person can read.
/// Fields go by name, so one can be added with a default.
/// Any other change needs a new <see cref="Format"/>, and must still read the old.
/// </summary>
public static class StoredJson
{
    public const int Format = 3;

    /// <summary>With every field under its name, for what people read.</summary>
    public static readonly JsonSerializerOptions ByNames = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { LeaveOutWhatIsNotStored } },
        Converters =
        {
            new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower),
            new DateConverter(),
            new MoneyConverter(),
            new TextConverter<EsiId>(id => id.Text, EsiId.Parse),
            new TextConverter<AccountNumber>(account => account.Text, text => new(text)),
            new TextConverter<BillNumber>(bill => bill.Text, text => new(text)),
            new TextConverter<Instant>(InstantPattern.ExtendedIso.Format, text =>
                InstantPattern.ExtendedIso.Parse(text).Value
            ),
            new TextConverter<LocalTime>(LocalTimePattern.ExtendedIso.Format, text =>
                LocalTimePattern.ExtendedIso.Parse(text).Value
            ),
            new MessageConverters(),
        },
    };

    /// <summary>As it is stored, with some records as rows.</summary>
    public static readonly JsonSerializerOptions Options = new(ByNames) { Converters = { new RecordConverters() } };

    public static readonly FrozenDictionary<string, Type> MessageTypes = typeof(Message)
        .Assembly.GetTypes()
        .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(Message)))
        .ToFrozenDictionary(type => type.GetCustomAttribute<StoredAsAttribute>()?.Name ?? type.Name);

    private static readonly FrozenDictionary<Type, string> MessageNames = MessageTypes.ToFrozenDictionary(
        named => named.Value,
        named => named.Key
    );

    public static string NameOf(Message message) => MessageNames[message.GetType()];

    public static string NameOf<TMessage>()
        where TMessage : Message => MessageNames[typeof(TMessage)];

    public static string Write(object value) => JsonSerializer.Serialize(value, value.GetType(), Options);

    public static byte[] WriteUtf8(object value, Type? type = null) =>
        JsonSerializer.SerializeToUtf8Bytes(value, type ?? value.GetType(), Options);

    public static T Read<T>(string json) => (T)Read(json, typeof(T));

    public static object Read(string json, Type type) => JsonSerializer.Deserialize(json, type, Options)!;

    public static object Read(ReadOnlySpan<byte> utf8, Type type) => JsonSerializer.Deserialize(utf8, type, Options)!;

    /// <summary>
    /// What is worked out from other fields is not stored, and nor is an empty list or an unset flag.
    /// </summary>
    private static void LeaveOutWhatIsNotStored(JsonTypeInfo type)
    {
        foreach (var field in type.Properties.ToArray())
        {
            switch (StoredProperty.PresenceOf(type.Type, (PropertyInfo)field.AttributeProvider!))
            {
                case Presence.Never:
                    type.Properties.Remove(field);
                    break;
                case Presence.UnlessEmpty:
                    field.ShouldSerialize = (_, list) => ((ICollection)list!).Count > 0;
                    break;
                case Presence.UnlessFalse:
                    field.ShouldSerialize = (_, flag) => (bool)flag!;
                    break;
            }
        }
    }

    private sealed class TextConverter<T>(Func<T, string> write, Func<string, T> read) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            read(reader.GetString()!);

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteStringValue(write(value));
    }

    private sealed class DateConverter : JsonConverter<LocalDate>
    {
        public override LocalDate Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            LocalDate.FromDateTime(reader.GetDateTime());

        public override void Write(Utf8JsonWriter writer, LocalDate value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Iso());
    }

    private sealed class MoneyConverter : JsonConverter<Money>
    {
        public override Money Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            Money.Round(reader.GetDecimal());

        public override void Write(Utf8JsonWriter writer, Money value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(value.Dollars);
    }

    /// <summary>
    /// A message kept inside a state or another message is an object with one field, named for its type.
    /// </summary>
    private sealed class MessageConverters : JsonConverterFactory
    {
        public override bool CanConvert(Type typeToConvert) =>
            typeToConvert.IsAbstract && typeToConvert.IsAssignableTo(typeof(Message));

        public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
            (JsonConverter)Activator.CreateInstance(typeof(MessageConverter<>).MakeGenericType(typeToConvert))!;
    }

    private sealed class MessageConverter<T> : JsonConverter<T>
        where T : Message
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            reader.Read();
            var type = MessageTypes[reader.GetString()!];
            reader.Read();
            var message = (T)JsonSerializer.Deserialize(ref reader, type, options)!;
            reader.Read();
            return message;
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
        {
            writer.WriteStartObject();
            writer.WritePropertyName(NameOf(value));
            JsonSerializer.Serialize(writer, value, value.GetType(), options);
            writer.WriteEndObject();
        }
    }
}

using System.Linq.Expressions;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using static System.Linq.Expressions.Expression;

namespace Rep.Domain;

/// <summary>
/// Reads and writes a record with one compiled method each way. The serializer's own way gives the same text, but visits
/// each field through several virtual calls and reads a nested record's text several times.
/// </summary>
internal sealed class RecordConverter<T>(JsonSerializerOptions options) : JsonConverter<T>
{
    private readonly ConstructorInfo constructor = typeof(T).GetConstructors()[0];
    private readonly PropertyInfo[] fields = RecordConverters.FieldsOf(typeof(T));
    private readonly JsonSerializerOptions settings = options;
    private Reading? read;
    private Action<Utf8JsonWriter, T>? write;

    private delegate T Reading(ref Utf8JsonReader reader);

    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.StartObject
            ? (read ??= CompileReading())(ref reader)
            : throw new JsonException();

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        (write ??= CompileWriting())(writer, value);
        writer.WriteEndObject();
    }

    /// <summary>Moves to the value of the next field that the record has, and gives its place, or -1 at the end.</summary>
    /// <param name="last">The place of the field before. They mostly come in order, so the search starts after it.</param>
    private static int NextField(ref Utf8JsonReader reader, JsonEncodedText[] names, int last)
    {
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            for (var (tried, place) = (0, last); tried < names.Length; tried++)
            {
                place = place + 1 == names.Length ? 0 : place + 1;
                if (reader.ValueTextEquals(names[place].EncodedUtf8Bytes) && reader.Read())
                    return place;
            }

            reader.TrySkip();
        }

        return -1;
    }

    private static Expression DefaultOf(ParameterInfo parameter) =>
        parameter is { HasDefaultValue: true, DefaultValue: { } value }
            ? Convert(Constant(value), parameter.ParameterType)
            : Default(parameter.ParameterType);

    private JsonEncodedText NameOf(PropertyInfo field) =>
        JsonEncodedText.Encode(settings.PropertyNamingPolicy!.ConvertName(field.Name), settings.Encoder);

    private ParameterInfo? ParameterOf(PropertyInfo field) =>
        Array.Find(constructor.GetParameters(), parameter => RecordConverters.Sets(parameter, field));

    private Action<Utf8JsonWriter, T> CompileWriting()
    {
        var (writer, record) = (Parameter(typeof(Utf8JsonWriter)), Parameter(typeof(T)));
        var steps = fields.Select(
            Expression (field) =>
            {
                var (value, inner) = (Variable(field.PropertyType), Nullable.GetUnderlyingType(field.PropertyType));
                var converter = Constant(RecordConverters.For(inner ?? value.Type, settings));
                var isStored =
                    inner is not null ? Property(value, nameof(Nullable<>.HasValue))
                    : !value.Type.IsValueType ? ReferenceNotEqual(value, Constant(null))
                    : RecordConverters.IsList(value.Type) && ParameterOf(field) is null
                        ? Not(Property(value, nameof(ImmutableArray<>.IsEmpty)))
                    : (Expression)Constant(true);
                return Block(
                    [value],
                    Assign(value, Property(record, field)),
                    IfThen(
                        isStored,
                        Block(
                            Call(writer, nameof(Utf8JsonWriter.WritePropertyName), null, Constant(NameOf(field))),
                            Call(
                                converter,
                                nameof(Write),
                                null,
                                writer,
                                inner is null ? value : Convert(value, inner),
                                Constant(settings)
                            )
                        )
                    )
                );
            }
        );
        return Lambda<Action<Utf8JsonWriter, T>>(Block(steps.Append(Empty())), writer, record).Compile();
    }

    // Each field is read into a variable. Then the record is made, and what its constructor does not take is set, if it was there.
    private Reading CompileReading()
    {
        var (reader, place, record, end) = (
            Parameter(typeof(Utf8JsonReader).MakeByRefType()),
            Variable(typeof(int)),
            Variable(typeof(T)),
            Label()
        );
        var slots = Array.ConvertAll(fields, field =>
            (
                Field: field,
                Parameter: ParameterOf(field),
                Value: Variable(field.PropertyType),
                Seen: Variable(typeof(bool))
            )
        );
        var next = Call(
            typeof(RecordConverter<T>).GetMethod(nameof(NextField), BindingFlags.NonPublic | BindingFlags.Static)!,
            reader,
            Constant(Array.ConvertAll(fields, NameOf)),
            place
        );
        var cases = slots.Select(
            (slot, i) =>
                SwitchCase(
                    Block(
                        Assign(slot.Value, ValueAt(reader, slot.Value.Type)),
                        Assign(slot.Seen, Constant(true)),
                        Empty()
                    ),
                    Constant(i)
                )
        );
        var arguments = constructor
            .GetParameters()
            .Select(parameter =>
                Array.Find(slots, slot => slot.Parameter == parameter) is { Field: not null } given
                    ? Condition(given.Seen, Convert(given.Value, parameter.ParameterType), DefaultOf(parameter))
                    : DefaultOf(parameter)
            );
        return Lambda<Reading>(
                Block(
                    [place, record, .. slots.SelectMany(slot => new[] { slot.Value, slot.Seen })],
                    [
                        Assign(place, Constant(-1)),
                        Loop(Switch(Assign(place, next), Break(end), [.. cases]), end),
                        Assign(record, New(constructor, arguments)),
                        .. slots
                            .Where(slot => slot.Parameter is null)
                            .Select(slot => IfThen(slot.Seen, Assign(Property(record, slot.Field), slot.Value))),
                        record,
                    ]
                ),
                reader
            )
            .Compile();
    }

    private Expression ValueAt(ParameterExpression reader, Type type)
    {
        var inner = Nullable.GetUnderlyingType(type) ?? type;
        var converter = Constant(RecordConverters.For(inner, settings));
        var value = Call(
            converter,
            converter.Type.GetMethod(nameof(Read))!,
            reader,
            Constant(inner, typeof(Type)),
            Constant(settings)
        );
        return type.IsValueType && type == inner
            ? value
            : Condition(
                Equal(Property(reader, nameof(Utf8JsonReader.TokenType)), Constant(JsonTokenType.Null)),
                Default(type),
                Convert(value, type)
            );
    }
}

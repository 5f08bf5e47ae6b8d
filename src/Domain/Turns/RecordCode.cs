using System.Linq.Expressions;
using System.Reflection;
using System.Text.Json;
using static System.Linq.Expressions.Expression;

namespace Rep.Domain;

/// <summary>Reads one value into the field that has a place among a record's stored properties.</summary>
internal delegate void FieldReader<in T>(ref Utf8JsonReader reader, T record, int place);

/// <summary>Compiles what one would write by hand to make, read and write a type of record.</summary>
internal sealed class RecordCode<T>(StoredProperty[] fields, JsonSerializerOptions options)
{
    private readonly ParameterExpression record = Parameter(typeof(T));
    private readonly ParameterExpression writer = Parameter(typeof(Utf8JsonWriter));

    /// <summary>With the defaults of its constructor and its properties.</summary>
    public static Func<T> NewBlank()
    {
        var constructor = typeof(T).GetConstructors()[0];
        return Lambda<Func<T>>(New(constructor, constructor.GetParameters().Select(DefaultOf))).Compile();
    }

    public FieldReader<T> ReadField()
    {
        var reader = Parameter(typeof(Utf8JsonReader).MakeByRefType());
        var place = Parameter(typeof(int));
        var cases = fields.Select(
            (field, index) =>
                SwitchCase(Assign(ValueOf(field), Call(Values(field), "Read", null, reader)), Constant(index))
        );
        return Lambda<FieldReader<T>>(Switch(typeof(void), place, null, null, cases), reader, record, place).Compile();
    }

    /// <summary>The names and values of the fields that are present.</summary>
    public Action<Utf8JsonWriter, T> WriteNamed() =>
        Writing(
            fields.Select(field =>
            {
                var name = Constant(JsonEncodedText.Encode(field.Name));
                return IfThen(IsPresent(field), Call(Values(field), "WriteNamed", null, writer, name, ValueOf(field)));
            })
        );

    public Action<Utf8JsonWriter, T> WriteValues(IEnumerable<StoredProperty> columns) =>
        Writing(columns.Select(column => Call(Values(column), "Write", null, writer, ValueOf(column))));

    /// <summary>Whether some fields are all as they are in a blank record.</summary>
    public Func<T, bool> AreUnset(IEnumerable<StoredProperty> some, T blank)
    {
        var tests = some.Select(field =>
        {
            var type = field.Property.PropertyType;
            var comparer = Property(null, typeof(EqualityComparer<>).MakeGenericType(type), "Default");
            return Call(comparer, "Equals", null, ValueOf(field), Property(Constant(blank), field.Property));
        });
        return Lambda<Func<T, bool>>(tests.Aggregate<Expression, Expression>(Constant(true), AndAlso), record)
            .Compile();
    }

    private static Expression DefaultOf(ParameterInfo parameter) =>
        parameter is { HasDefaultValue: true, DefaultValue: { } value }
            ? Convert(Constant(value), parameter.ParameterType)
            : Default(parameter.ParameterType);

    private Action<Utf8JsonWriter, T> Writing(IEnumerable<Expression> steps) =>
        Lambda<Action<Utf8JsonWriter, T>>(Block(steps), writer, record).Compile();

    private MemberExpression ValueOf(StoredProperty field) => Property(record, field.Property);

    private ConstantExpression Values(StoredProperty field) =>
        Constant(Activator.CreateInstance(typeof(StoredValue<>).MakeGenericType(field.Property.PropertyType), options));

    private Expression IsPresent(StoredProperty field)
    {
        var value = ValueOf(field);
        return field.Presence switch
        {
            Presence.UnlessEmpty => Not(Property(value, nameof(ImmutableArray<>.IsEmpty))),
            Presence.UnlessFalse => value,
            _ when !value.Type.IsValueType => ReferenceNotEqual(value, Constant(null)),
            _ when Nullable.GetUnderlyingType(value.Type) is not null => Property(value, nameof(Nullable<>.HasValue)),
            _ => Constant(true),
        };
    }
}

using System.Collections.Concurrent;
using System.Globalization;
using System.Reflection;
using System.Text;
using NodaTime.Text;

namespace Rep.Storage;

public enum CellType
{
    Text,
    Integer,
    Bigint,
    Truth,
    Bytes,
}

/// <summary>
/// A text column of <see cref="StoredJson"/>, which stays in UTF-8 between the database and the serializer.
/// </summary>
public readonly record struct JsonText(byte[] Utf8)
{
    public static JsonText Of(object value) => new(StoredJson.WriteUtf8(value));

    public object Read(Type type) => StoredJson.Read(Utf8, type);

    public override string ToString() => Encoding.UTF8.GetString(Utf8);
}

/// <summary>How one type of value is stored.</summary>
/// <param name="ToCell">A function from the value to what <see cref="CellWriter"/> takes.</param>
/// <param name="ToParameter">The same for a query.</param>
/// <param name="Read">The value, from what the database gives.</param>
internal sealed record Codec(
    CellType Type,
    Delegate ToCell,
    Func<object, object> ToParameter,
    Func<object, object> Read,
    bool IsJson = false
);

/// <summary>How the domain's values are stored. What is not a plain value is stored as JSON.</summary>
internal static class Cells
{
    // Of fixed width, so that instants sort as text.
    private static readonly InstantPattern Moment = InstantPattern.CreateWithInvariantCulture(
        "uuuu-MM-dd'T'HH:mm:ss.ffffff'Z'"
    );
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;
    private static readonly ConcurrentDictionary<Type, Codec> Codecs = new()
    {
        [typeof(string)] = Text<string>(WithoutNul, v => Convert.ToString(v, Invariant)!),
        [typeof(long)] = new(CellType.Bigint, (long number) => number, v => v, v => Convert.ToInt64(v, Invariant)),
        [typeof(int)] = new(
            CellType.Integer,
            (int number) => number,
            v => (long)(int)v,
            v => Convert.ToInt32(v, Invariant)
        ),
        [typeof(bool)] = new(CellType.Truth, (bool truth) => truth, v => v, v => Convert.ToBoolean(v, Invariant)),
        [typeof(byte[])] = new(CellType.Bytes, (byte[] bytes) => bytes, v => v, v => v),
        [typeof(Money)] = new(
            CellType.Bigint,
            (Money money) => money.Cents,
            v => ((Money)v).Cents,
            v => new Money(Convert.ToInt64(v, Invariant))
        ),
        [typeof(JsonText)] = new(
            CellType.Text,
            (JsonText json) => json.Utf8,
            v => v.ToString()!,
            v => new JsonText((byte[])v)
        ),
        [typeof(decimal)] = Text<decimal>(Figure, v => Convert.ToDecimal(v, Invariant)),
        [typeof(double)] = Text((double number) => number.ToString(Invariant), v => Convert.ToDouble(v, Invariant)),
        [typeof(LocalDate)] = Text((LocalDate date) => date.Iso(), v => LocalDatePattern.Iso.Parse((string)v).Value),
        [typeof(Instant)] = Text<Instant>(Moment.Format, v => InstantPattern.ExtendedIso.Parse((string)v).Value),
        [typeof(AccountNumber)] = Text(
            (AccountNumber account) => WithoutNul(account.Text),
            v => new AccountNumber((string)v)
        ),
        [typeof(BillNumber)] = Text((BillNumber bill) => WithoutNul(bill.Text), v => new BillNumber((string)v)),
        [typeof(EsiId)] = Text((EsiId id) => id.Text, v => EsiId.Parse((string)v)),
    };

    public static Codec For(Type type) =>
        Codecs.GetOrAdd(Nullable.GetUnderlyingType(type) ?? type, t =>
            t.IsEnum
                ? (Codec)
                    typeof(Cells)
                        .GetMethod(nameof(OfEnum), BindingFlags.NonPublic | BindingFlags.Static)!
                        .MakeGenericMethod(t)
                        .Invoke(null, null)!
                : new(
                    CellType.Text,
                    (object value) => StoredJson.WriteUtf8(value, t),
                    v => Encoding.UTF8.GetString(StoredJson.WriteUtf8(v, t)),
                    v => StoredJson.Read((string)v, t),
                    IsJson: true
                )
        );

    // PostgreSQL refuses it in text.
    private static string WithoutNul(string text) => text.Replace('\0', '\uFFFD');

    // As the pattern 0.############ would write it, which is slow.
    private static string Figure(decimal number)
    {
        var text = Math.Round(number, 12, MidpointRounding.AwayFromZero).ToString(Invariant);
        return number.Scale == 0 ? text : text.TrimEnd('0').TrimEnd('.');
    }

    private static Codec Text<T>(Func<T, string> write, Func<object, object> read) =>
        new(CellType.Text, write, v => write((T)v), read);

    private static Codec OfEnum<T>()
        where T : struct, Enum
    {
        var values = Enum.GetValues<T>().ToDictionary(object (value) => value.Word(), object (value) => value);
        return Text((T value) => value.Word(), word => values[word]);
    }
}

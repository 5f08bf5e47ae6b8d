using System.Runtime.CompilerServices;
using System.Text;

namespace Rep.Storage;

/// <summary>
/// A statement written as an interpolated string. Every value in it becomes a parameter, so a user's text is never SQL.
/// Another <see cref="Sql"/> in it is spliced in as a fragment.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Sql(int literalLength, int formattedCount)
{
    private readonly List<(string? Text, object? Value)> parts = new(Math.Min(literalLength, 1) + (2 * formattedCount));

    /// <summary>
    /// Whether it is asked so often, and planned so surely, that each connection should keep its plan.
    /// </summary>
    public bool IsPrepared { get; private set; }

    public static Sql Empty => new(0, 0);

    /// <summary>Text that is ours, such as a column's name. Never a user's.</summary>
    public static Sql Raw(string text)
    {
        var sql = Empty;
        sql.AppendLiteral(text);
        return sql;
    }

    /// <summary>Follows a column: <c>WHERE account {Sql.In(accounts)}</c>.</summary>
    public static Sql In(IEnumerable<string> values) => $"{new OneOf(values.ToArray())}";

    public static Sql In(IEnumerable<IIdentifier> names) => In(names.Select(name => name.Text));

    public static Sql In(IEnumerable<long> values) => $"{new OneOf(values.ToArray())}";

    public static Sql Prepared(Sql sql)
    {
        sql.IsPrepared = true;
        return sql;
    }

    public static Sql Join(string separator, IEnumerable<Sql> fragments) =>
        fragments.Aggregate(Empty, Sql (all, next) =>
            all.parts.Count == 0 ? next : (Sql)$"{all}{Raw(separator)}{next}"
        );

    public void AppendLiteral(string text) => parts.Add((text, null));

    public void AppendFormatted(Sql fragment) => parts.AddRange(fragment.parts);

    public void AppendFormatted<T>(T value) => parts.Add((null, value));

    public IEnumerable<T> Values<T>() => parts.Select(part => part.Value).OfType<T>();

    /// <summary>The same with text of ours in place of each value of a type.</summary>
    public Sql Replace<T>(string text)
    {
        var sql = Empty;
        sql.parts.AddRange(parts.Select(part => part.Value is T ? (text, null) : part));
        return sql;
    }

    /// <summary>The text, with the parameters numbered as both databases take them.</summary>
    public (string Text, List<object?> Values) Render(Func<string, Array, (string Text, object Value)> oneOf)
    {
        var text = new StringBuilder();
        var values = new List<object?>();
        foreach (var (literal, value) in parts)
        {
            var name = $"${values.Count + 1}";
            if (literal is not null)
            {
                text.Append(literal);
            }
            else if (value is null)
            {
                text.Append("NULL");
            }
            else
            {
                var rendered = value is OneOf list
                    ? oneOf(name, list.Values)
                    : (Text: name, Value: Cells.For(value.GetType()).ToParameter(value));
                text.Append(rendered.Text);
                values.Add(rendered.Value);
            }
        }

        return (text.ToString(), values);
    }

    private sealed record OneOf(Array Values);
}

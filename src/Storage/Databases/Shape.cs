using System.Collections.Concurrent;
using System.Linq.Expressions;
using System.Reflection;
using System.Text.Json;
using static System.Linq.Expressions.Expression;

namespace Rep.Storage;

/// <summary>A type of row as its table sees it.</summary>
public sealed class Shape
{
    private static readonly ConcurrentDictionary<Type, Shape> Known = new();

    private readonly Lazy<Action<Row, CellWriter>>? cells;
    private readonly Lazy<Func<Row, object>>? key;

    /// <summary>For whole rows that are already cells, as in a backup.</summary>
    public Shape(string table, string[] columns, CellType[] types) =>
        (Table, Write, Columns, Types) = (table, Write.Insert, columns, types);

    private Shape(Type type)
    {
        var table = type.GetCustomAttribute<TableAttribute>()
            ?? throw new InvalidOperationException($"{type.Name} names no table.");
        var parameters = type.GetConstructors()[0].GetParameters();
        (Table, Write, Keys) = (table.Name, table.Write, table.Keys);
        Columns = [.. parameters.Select(p => ColumnOf(p.Name!))];
        Types = [.. parameters.Select(p => Cells.For(p.ParameterType).Type)];

        var row = Parameter(typeof(Row));
        var writer = Parameter(typeof(CellWriter));
        var values = Array.ConvertAll(parameters, p => Property(Convert(row, type), p.Name!));
        cells = new(() =>
            Lambda<Action<Row, CellWriter>>(Block(values.Select(value => Adding(value, writer))), row, writer).Compile()
        );
        key = new(() =>
            Lambda<Func<Row, object>>(
                    Convert(
                        values[..Keys]
                            .Aggregate<Expression>(
                                (first, next) =>
                                    Call(typeof(Tuple), nameof(Tuple.Create), [first.Type, next.Type], first, next)
                            ),
                        typeof(object)
                    ),
                    row
                )
                .Compile()
        );
    }

    public string Table { get; }

    public Write Write { get; }

    public int Keys { get; }

    public string[] Columns { get; }

    public CellType[] Types { get; }

    public string ColumnList => string.Join(", ", Columns);

    /// <summary>What follows an INSERT of these rows.</summary>
    public string OnConflict =>
        Write switch
        {
            Write.InsertIfNew => " ON CONFLICT DO NOTHING",
            Write.Upsert when Keys == Columns.Length => " ON CONFLICT DO NOTHING",
            Write.Upsert =>
                $" ON CONFLICT ({string.Join(", ", Columns[..Keys])}) DO UPDATE SET {string.Join(", ", Columns[Keys..].Select(c => $"{c} = excluded.{c}"))}",
            _ => "",
        };

    public static Shape Of(Type type) => Known.GetOrAdd(type, t => new Shape(t));

    public static string ColumnOf(string property) => JsonNamingPolicy.SnakeCaseLower.ConvertName(property);

    /// <summary>Whether a later row with the same key takes the place of an earlier one.</summary>
    public bool Replaces => Write is Write.Upsert or Write.Update;

    public object KeyOf(Row row) => key!.Value(row);

    public void WriteCells(Row row, CellWriter writer) => cells!.Value(row, writer);

    private static Expression Adding(Expression value, Expression writer)
    {
        var toCell = Cells.For(value.Type).ToCell;
        var cell = Invoke(Constant(toCell), Convert(value, toCell.GetType().GenericTypeArguments[0]));
        var add = Call(writer, nameof(CellWriter.Add), null, cell);
        Expression? isGiven =
            !value.Type.IsValueType ? ReferenceNotEqual(value, Constant(null))
            : Nullable.GetUnderlyingType(value.Type) is not null ? Property(value, nameof(Nullable<>.HasValue))
            : null;
        return isGiven is null ? add : IfThenElse(isGiven, add, Call(writer, nameof(CellWriter.AddNull), null));
    }
}

using System.Data.Common;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Rep.Storage;

/// <summary>
/// Reads results: a plain value from the first column, a struct, tuple or array by position, and a class by the names
/// of its parameters.
/// </summary>
internal static class Mapping
{
    public static Func<DbDataReader, object?> For(Type type, DbDataReader reader, int first = 0)
    {
        if (type == typeof(object[]))
            return row => Enumerable.Range(0, row.FieldCount).Select(row.GetValue).ToArray();
        if (!Cells.For(type).IsJson)
            return Column(type, 0);

        var constructor = type.GetConstructors()[0];
        var names = Enumerable.Range(0, reader.FieldCount).Select(reader.GetName).ToList();
        var columns = constructor
            .GetParameters()
            .Select(p =>
                (type.IsValueType ? first + p.Position : names.IndexOf(Shape.ColumnOf(p.Name!))) switch
                {
                    // A tuple of more than seven holds the rest in another.
                    var ordinal when p.Position == 7 && type.IsAssignableTo(typeof(ITuple)) => For(
                        p.ParameterType,
                        reader,
                        ordinal
                    ),
                    >= 0 and var ordinal => Column(p.ParameterType, ordinal),
                    _ when p.HasDefaultValue => _ => p.DefaultValue,
                    _ => throw new InvalidOperationException(
                        $"The query has no column {Shape.ColumnOf(p.Name!)} for {type.Name}."
                    ),
                }
            )
            .ToArray();
        var invoker = ConstructorInvoker.Create(constructor);
        return row => invoker.Invoke(Array.ConvertAll(columns, column => column(row)).AsSpan());
    }

    private static Func<DbDataReader, object?> Column(Type type, int ordinal)
    {
        var read = Cells.For(type).Read;
        return type == typeof(JsonText)
            ? row => read(row.GetFieldValue<byte[]>(ordinal))
            : row => row.GetValue(ordinal) is var value and not DBNull ? read(value) : null;
    }
}

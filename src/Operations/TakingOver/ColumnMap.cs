using Rep.Domain.Catalogue;
using Rep.Formats.Tables;
using Rep.Operations.Catalogue;
using Rep.Operations.Imports;

namespace Rep.Operations.TakingOver;

/// <summary>Another system's name for one column of a table.</summary>
/// <param name="Ours">Null for a column that must not be read, although its name is one of ours.</param>
public sealed record ColumnMap(string Table, string Theirs, string? Ours = null) : Entry
{
    /// <summary>Every table that people write or that an old system exports.</summary>
    public static readonly IReadOnlyList<TableKind> Tables =
    [
        .. Importers
            .TableKinds.Concat(OldSystemComparison.Kinds)
            .Append(ClosingTotals.Kind)
            .DistinctBy(kind => kind.Name)
            .OrderBy(kind => kind.Name, StringComparer.Ordinal),
    ];

    public override string Key => $"{PlainText.Key(Table)}|{PlainText.Key(Theirs)}";

    public static TableKind? Named(string table) =>
        Tables.FirstOrDefault(kind => PlainText.Key(kind.Name) == PlainText.Key(table));

    public static TableKind Over(TableKind kind, Catalog catalogue) =>
        catalogue.All<ColumnMap>().Where(map => PlainText.Key(map.Table) == PlainText.Key(kind.Name)).ToArray()
            is [_, ..] maps
            ? kind.Spelled(maps.Select(map => (map.Theirs, map.Ours)))
            : kind;

    /// <summary>The header of a table, with no rows.</summary>
    public static void Template(string table, TableFormat format, Stream output) =>
        TableWriter.Write(output, format, [.. (Named(table) ?? throw new Refusal(NoSuchTable(table))).Columns], []);

    public static string NoSuchTable(string table) =>
        $"There is no table '{table}'. The tables are {string.Join(", ", Tables)}.";
}

internal sealed class ColumnMapsSection() : ListSection<ColumnMap>("columnMaps")
{
    protected override IEnumerable<string> Faults(ColumnMap entry, Catalog catalogue)
    {
        if (PlainText.Key(entry.Theirs) == "")
            yield return "'theirs' is the column's name in the file, and needs a letter or a digit.";
        if (ColumnMap.Named(entry.Table) is not { } kind)
            yield return ColumnMap.NoSuchTable(entry.Table);
        else if (entry.Ours is { } ours && kind.Column(ours) is null)
            yield return $"{kind.Name} has no column '{ours}'. Its columns are {string.Join(", ", kind.Columns)}.";
    }
}

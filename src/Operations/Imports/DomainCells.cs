using Rep.Formats.Tables;

namespace Rep.Operations.Imports;

/// <summary>A table's cells as the domain's values.</summary>
internal static class DomainCells
{
    public static EsiId Point(this TableRow row, string column) =>
        EsiId.From(row.EsiId(column))
        ?? throw row.Fault(column, $"An ESI ID has up to {EsiId.MaxLength} letters and digits.");

    public static Money Amount(this TableRow row, string column) => Money.Round(row.Money(column));

    public static Money? OptionalAmount(this TableRow row, string column) =>
        row.IsEmpty(column) ? null : row.Amount(column);

    /// <summary>An amount where an empty cell is zero, so that a mark for "not known" cannot be.</summary>
    public static Money? KnownAmount(this TableRow row, string column) =>
        Words.Letters(row.OptionalText(column) ?? "") == "NA"
            ? throw row.Fault(
                column,
                $"'{row.OptionalText(column)}' could mean that it is zero or that it is not known. Write 0, or the amount."
            )
            : row.OptionalAmount(column);

    public static T Word<T>(this TableRow row, string column)
        where T : struct, Enum =>
        Words.Meaning<T>(row.Text(column))
        ?? throw row.Fault(column, $"'{row.Text(column)}' is none of {Words.Choices<T>()}.");

    public static T? OptionalWord<T>(this TableRow row, string column)
        where T : struct, Enum => row.IsEmpty(column) ? null : row.Word<T>(column);

    /// <summary>Text where a mark such as N/A means that there is none.</summary>
    public static string? Given(this TableRow row, string column) =>
        row.IsEmpty(column) ? null : row.OptionalText(column);
}

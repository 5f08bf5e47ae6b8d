namespace Rep.Formats.Tables;

/// <summary>Why a file, or one row of it, is refused. The message names the file, the place and the cause.</summary>
public sealed class InputFault(string file, int? line, string? column, string cause)
    : Exception(
        $"{file}{(line is null ? "" : $", line {line}")}{(column is null ? "" : $", column {column}")}: {cause}"
    )
{
    public InputFault(string file, string cause)
        : this(file, null, null, cause) { }

    public string File { get; } = file;
    public int? Line { get; } = line;
    public string? Column { get; } = column;
    public string Cause { get; } = cause;

    /// <summary>The kind of table that the file would be, but for a missing column.</summary>
    public string? Resembles { get; init; }
}

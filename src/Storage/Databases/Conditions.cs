namespace Rep.Storage;

internal static class Conditions
{
    /// <summary>A range, and not LIKE, so that an index serves it and no character is a wildcard.</summary>
    public static Sql StartsWith(string column, string text) =>
        $"({Sql.Raw(column)} >= {text} AND {Sql.Raw(column)} < {text + "\uFFFD"})";
}

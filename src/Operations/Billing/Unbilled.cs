namespace Rep.Operations.Billing;

internal static class Unbilled
{
    /// <summary>Usage that waits at its service point or is held by its customer. Both halves are found by an index.</summary>
    public static Sql Usages =>
        $"""
            SELECT id, esiid, account, start_date, end_date, quantity, received, standing FROM usages WHERE standing = 'waiting'
            UNION ALL
            SELECT id, esiid, account, start_date, end_date, quantity, received, standing FROM usages
            WHERE standing = 'passed' AND id IN (SELECT subject FROM work_items WHERE closed IS NULL AND grain_kind = 'customer')
            """;
}

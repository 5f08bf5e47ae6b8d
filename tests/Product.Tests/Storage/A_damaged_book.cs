using Rep.Storage;

namespace Rep.Tests.Storage;

/// <summary>Damages a book in one way at a time, in a transaction that is then undone.</summary>
internal static class A_damaged_book
{
    /// <summary>The demo's tables from which one row can go without <c>rep verify</c> failing.</summary>
    private static readonly string[] Unproved =
    [
        "aging_days",
        "api_keys",
        "bank_keys",
        "book",
        "advances",
        "brokered_bills",
        "bulk_changes",
        "bulk_rows",
        "calls",
        "carried",
        "curves",
        "exempt_sales",
        "forward_prices",
        "life_events",
        "matrix",
        "offer_documents",
        "offer_meters",
        "offers",
        "complaints",
        "device_usage",
        "disconnections",
        "earnings",
        "ercot_orders",
        "ercot_points",
        "ercot_services",
        "ercot_usage",
        "extract_days",
        "forecast_days",
        "forecast_issues",
        "guard_checks",
        "hourly_values",
        "job_runs",
        "labels",
        "loaded_services",
        "locations",
        "logins",
        "loss_factors",
        "memberships",
        "meter_days",
        "metered_load",
        "migrations",
        "notes",
        "orleans_certificate",
        "print_batches",
        "outbound",
        "payment_files",
        "premise_changes",
        "prepaid_days",
        "prices",
        "profiles",
        "protection_keys",
        "purchases",
        "scale_factors",
        "scale_runs",
        "staff_groups",
        "texts",
        "users",
        "variance_exclusions",
        "variances",
        "work_history",
    ];

    /// <summary>For tables in which only some rows are proved, those rows.</summary>
    private static readonly Dictionary<string, string> Proved = new()
    {
        ["catalogue"] = "kind = 'Product' AND json(body) ->> 'code' IN (SELECT product FROM supplies)",
        ["work_items"] = "held AND closed IS NULL",
        ["files"] = "id IN (SELECT file_id FROM transactions)",
        ["file_chunks"] = "hash IN (SELECT hash FROM files WHERE id IN (SELECT file_id FROM transactions))",
        ["transactions"] = "id IN (SELECT transaction_id FROM usages)",
        ["allocations"] = "amount > 0",
        ["adjustments"] = "status = 'posted'",
        ["invoices"] = "standing = 'passed'",
    };

    private static readonly string[] OtherDamage =
    [
        "DELETE FROM states WHERE key = (SELECT min(account) FROM customers) AND kind = 'customer'",
        "DELETE FROM states WHERE key = (SELECT min(esiid) FROM services) AND kind = 'point'",
        "UPDATE states SET state = '{' WHERE key = (SELECT min(account) FROM customers) AND kind = 'customer'",
        "UPDATE payments SET account = (SELECT max(account) FROM customers) WHERE id = (SELECT min(id) FROM payments WHERE account < (SELECT max(account) FROM customers))",
        "DELETE FROM payments; DELETE FROM states WHERE kind = 'payment'",
        "DELETE FROM postings WHERE entry = (SELECT min(entry) FROM postings WHERE ledger = 'liabilities:delivery')",
        "UPDATE dues SET amount = amount + 1",
    ];

    public static async Task FailsVerifyOrIsNamedAsUnproved(Database database)
    {
        var unnoticed = new List<string>();
        var tables = await database.Query<string>(
            $"SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%' ORDER BY name"
        );
        foreach (var table in tables.Where(name => name != "audit"))
        {
            var columns = string.Join(
                ", ",
                await database.Query<string>(
                    $"SELECT '\"' || name || '\"' FROM pragma_table_info({table}) WHERE pk > 0"
                )
            );
            columns = columns.Length > 0 ? columns : "rowid";
            var one =
                $"SELECT {columns} FROM {table} WHERE {Proved.GetValueOrDefault(table, "TRUE")} ORDER BY {columns} LIMIT 1";
            var hasRows = await database.First<long>(Sql.Raw($"SELECT count(*) FROM ({one})")) > 0;
            if (hasRows && !await IsNoticed(database, $"DELETE FROM {table} WHERE ({columns}) IN ({one})"))
                unnoticed.Add(table);
        }

        Assert.True(Unproved.Order().SequenceEqual(unnoticed.Order()), string.Join(' ', unnoticed));
        foreach (var damage in OtherDamage)
            Assert.True(await IsNoticed(database, damage), damage);
    }

    private static async Task<bool> IsNoticed(Database database, string damage)
    {
        await using var undone = await database.Snapshot();
        await undone.Execute(Sql.Raw(damage));
        return (await Proofs.Verify(undone)).Exists(proof => proof.Faults.Count > 0);
    }
}

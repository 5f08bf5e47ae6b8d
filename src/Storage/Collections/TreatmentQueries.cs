using Rep.Domain.Collections;

namespace Rep.Storage.Collections;

public static class TreatmentQueries
{
    /// <summary>The work items of the disconnections that wait behind the day's cap.</summary>
    internal static Sql Capped =>
        $"FROM work_items WHERE closed IS NULL AND worklist = 'approvals' AND code = {Ladder.CapCode}";

    public static IAsyncEnumerable<GuardCheck> AllGuardChecks(this Reader reader) =>
        reader.Stream<GuardCheck>($"SELECT * FROM guard_checks ORDER BY account, at, id");

    public static Task<List<string>> CappedDisconnections(this Reader reader) =>
        reader.Query<string>($"SELECT id {TreatmentQueries.Capped} ORDER BY account");

    public static Task<List<string>> AccountsToDisconnectBy(this Reader reader, LocalDate day) =>
        reader.Query<string>(
            $"""
            SELECT account
            FROM treatments
            WHERE step NOT IN ('none', 'drop-noticed', 'drop-ordered') AND disconnect_on <= {day}
            ORDER BY step DESC, disconnect_on, account
            """
        );

    public static Task<List<string>> ConfirmationsOn(this Reader reader, LocalDate today) =>
        reader.Query<string>($"SELECT id FROM confirmations WHERE date = {today}");

    public static Task<long> CountDisconnectionsOn(this Reader reader, LocalDate today) =>
        reader.First<long>($"SELECT count(*) FROM disconnections WHERE date = {today}");

    public static Task<List<string>> PaymentFilesSince(this Reader reader, string bankingDays) =>
        reader.Query<string>($"SELECT id FROM payment_files WHERE substr(id, length(id) - 9) >= {bankingDays}");

    public static Task<bool> HasCriticalCare(this Reader reader, AccountNumber account, LocalDate today) =>
        reader.First<bool>(
            $"""
            SELECT TRUE
            FROM protections
            WHERE account = {account}
                AND kind = 'critical-care'
                AND from_date <= {today}
                AND (to_date IS NULL OR to_date >= {today})
            """
        );

    public static IAsyncEnumerable<ProtectionRow> AllProtections(this Reader reader) =>
        reader.Stream<ProtectionRow>($"SELECT * FROM protections ORDER BY account, from_date");

    public static Task<List<(TreatmentStep Step, long Count, Money Amount)>> TreatmentTotals(this Reader reader) =>
        reader.Query<(TreatmentStep Step, long Count, Money Amount)>(
            $"SELECT step, count(*), sum(amount) FROM treatments WHERE step <> 'none' GROUP BY step"
        );

    public static Task<long> CountCappedDisconnections(this Reader reader) =>
        reader.First<long>($"SELECT count(*) {TreatmentQueries.Capped}");
}

using Rep.Tests.Collections;

namespace Rep.Tests.Work;

public class The_nightly_proof
{
    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task reads_only_what_has_changed_until_a_month_begins(Engine engine)
    {
        await using var street = await Street.Billed(["A", "B"], engine: engine);
        await street.Nights("2026-03-04", "2026-03-05");
        await Damage(street, "UPDATE bill_lines SET amount = amount + 1 WHERE bill = 'A-0001' AND line = 1");
        await street.Pay("B", 50);

        Assert.Equal("8 of 8 proofs hold for what has changed since 2026-03-04", await ResultOn(street, "2026-03-06"));
        Assert.Empty(await Failed(street));

        await street.Night("2026-04-01");
        Assert.Contains("verify/Every bill is the sum of its lines", await Failed(street));
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task finds_each_kind_of_new_damage_and_goes_on_reading_its_day(Engine engine)
    {
        await using var street = await Street.Billed(["A", "B"], engine: engine);
        await street.Nights("2026-03-31", "2026-04-01");
        await street.Test.Import(Street.Reads("2026-02-28", "2026-03-30", ["A"]));
        (string Damage, string Claim)[] cases =
        [
            ("UPDATE customers SET name = 'Another' WHERE account = 'A'", "in its rows"),
            (
                "UPDATE postings SET amount = amount + 1 WHERE date = '2026-04-01' AND ledger = 'revenue'",
                "ledger entry balances"
            ),
            ("UPDATE debts SET unpaid = 1 WHERE id = 'A-0002'", "aging bins"),
            ("UPDATE balances SET balance = 1 WHERE account = 'B'", "balances add up"),
            ("UPDATE balances SET deposit = 1 WHERE account = 'B'", "deposits add up"),
            ("DELETE FROM bill_lines WHERE bill = 'A-0002'", "sum of its lines"),
            ("DELETE FROM usages WHERE end_date = '2026-03-30'", "applied or is a work item"),
        ];

        foreach (var (day, (damage, claim)) in cases.Index())
        {
            Assert.DoesNotContain(await Failed(street), cause => cause.Contains(claim));
            await Damage(street, damage);
            street.Clock.Set($"2026-04-0{day + 2}");
            Assert.EndsWith("since 2026-03-31", await street.Run("verify"));
            Assert.Contains(await Failed(street), cause => cause.Contains(claim));
        }
    }

    private static Task<int> Damage(Street street, string sql) =>
        street.Book.Database.Execute(Rep.Storage.Sql.Raw(sql));

    private static Task<List<string>> Failed(Street street) =>
        street.Book.Database.Query<string>($"SELECT cause FROM alerts WHERE cause LIKE 'verify/%'");

    private static async Task<string> ResultOn(Street street, string day)
    {
        await street.Night(day);
        return await street.Book.Database.First<string>(
            $"SELECT result FROM job_runs WHERE job = 'verify' AND date = {day}"
        );
    }
}

using Rep.Domain.Payments;
using Rep.Storage.Payments;

namespace Rep.Tests.Payments;

public class A_utility_settlement
{
    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task is_found_for_its_own_account_however_its_debts_are_named(Engine engine)
    {
        await using var book = await TestBook.Start(engine: engine);
        var database = book.Book.Database;
        await AddDebt("A1-0001", "A1", 0);
        await AddDebt("A1-2-0001", "A1-2", 0);
        await AddDebt(IdOf("R2"), "A1", 5000);
        await AddDebt(IdOf("R3"), "A1-2", 7000);
        await AddDiscount("R1", "A1", "A1-0001", 120);
        await AddDiscount("R4", "A1-2", "A1-2-0001", 340);

        var found = await database.UtilitySettlementsOf(new AccountNumber("A1"));

        Assert.Equal([-120, 5000], found.Select(each => each.Amount.Cents).Order());

        static string IdOf(string remittance) => UtilitySettled.Ids.Replace("%", remittance);

        Task AddDebt(string id, string account, long unpaid) =>
            database.Execute(
                $"INSERT INTO debts VALUES ({id}, {account}, 'bill', '2026-03-02', '2026-03-18', {unpaid}, '')"
            );

        Task AddDiscount(string remittance, string account, string debt, long cents) =>
            database.Execute(
                $"""
                INSERT INTO allocations (id, account, credit, credit_kind, credit_date, debt, amount, date)
                VALUES ({remittance}, {account}, {IdOf(
                    remittance
                )}, 'adjustment', '2026-03-05', {debt}, {cents}, '2026-03-05')
                """
            );
    }
}

using Rep.Storage.Billing;

namespace Rep.Operations.Billing;

public sealed class IssuedBills(Database database)
{
    public async Task<IssuedBill> Load(Actor actor, BillNumber number)
    {
        actor.Need(Permission.View);
        return (await Load(database, [number])).FirstOrDefault()
            ?? throw new Refusal($"There is no bill {number}. 'rep export bills' lists them.");
    }

    public static async Task<List<IssuedBill>> Load(Reader reader, IEnumerable<string> numbers)
    {
        var bills = await reader.BillsNumbered(numbers);
        var wanted = bills.SelectMany(bill => bill.Bill.Replaces.Select(r => r.Bill).Append(bill.Number));
        var lines = (await reader.LinesOfBills(wanted)).ToLookup(line => line.Bill);
        return bills.ConvertAll(bill => new IssuedBill(
            bill,
            [.. lines[bill.Number]],
            [.. bill.Bill.Replaces.Select(r => r.Bill).Distinct().SelectMany(number => lines[number])]
        ));
    }
}

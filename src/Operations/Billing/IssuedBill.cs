using Rep.Domain.Billing;
using Rep.Storage.Billing;

namespace Rep.Operations.Billing;

/// <summary>A bill as it was stored, with its lines and those of the cancelled bills that it replaces.</summary>
internal sealed record IssuedBill(
    BillRow Row,
    IReadOnlyList<BillLineRow> Lines,
    IReadOnlyList<BillLineRow> ReplacedLines
)
{
    public static async Task<IssuedBill> Load(Book book, Actor actor, string number)
    {
        actor.Need(Permission.View);
        return (await Load(book.Database, [number])).FirstOrDefault()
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

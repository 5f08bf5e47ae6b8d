using Rep.Domain.TakingOver;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Storage.TakingOver;

namespace Rep.Operations.TakingOver;

/// <summary>A bill's lines stand together in the file, and are taken or refused together.</summary>
internal sealed class PastLinesTable : TableImporter
{
    public static readonly TableKind Lines = new(
        "past-bill-lines",
        [CarriedAccount.Column, "bill|bill number", "label|description", "amount"],
        ["kind|type", "code", "quantity", "price|rate", "esiid", "start", "end"]
    );

    private const int MaxLines = 50_000;

    public override TableKind Kind => Lines;

    public override Permission[] Needs => [Permission.Rebill];

    public override Phase Phase => Phase.History;

    public override int Rank => 1;

    public override async Task Stage(Table table, Staging staging)
    {
        foreach (var chunk in Bills(table, staging).Chunk(1000))
        {
            var ids = chunk.SelectMany(bill => bill.Ids).ToList();
            var totals = (await staging.Transaction.TotalsOfPastBills(ids)).ToDictionary();
            var known = (await staging.Transaction.PastLinesOfBills(ids)).ToHashSet();
            foreach (var bill in chunk)
            {
                var id = Array.Find(bill.Ids, totals.ContainsKey);
                var sum = bill.Lines.Sum(line => line.Amount);
                var cause =
                    bill.Faults.Count > 0 ? $"Line {bill.Faults[0].Line} of the same bill is refused."
                    : id is null ? $"Account {bill.Account} has no past bill {bill.Number}."
                    : sum != totals[id]
                        ? $"The lines of bill {bill.Number} here add up to {sum}, but its total is {totals[id]}. A bill's lines must stand together."
                    : null;
                if (cause is not null)
                    bill.Rows.ForEach(row =>
                        staging.Refuse(row, bill.Faults.Find(fault => fault.Line == row.Line) ?? row.Fault(null, cause))
                    );
                else if (PastLines.Of(id!, bill.Lines) is var lines && known.Contains(lines))
                    staging.Report.Duplicate += bill.Rows.Count;
                else
                    Take(lines, bill.Rows.Count, staging);
            }

            await staging.Flush();
        }
    }

    private static void Take(PastLines lines, int rows, Staging staging)
    {
        staging.Write(lines);
        staging.Report.Applied += rows;
    }

    private static IEnumerable<Group> Bills(Table table, Staging staging)
    {
        Group? bill = null;
        foreach (var row in table.Rows())
        {
            if (!staging.IsFresh(row))
            {
                staging.Report.Duplicate++;
                continue;
            }

            var next = Add(row, bill, staging);
            if (next != bill && bill is not null)
                yield return bill;
            bill = next;
        }

        if (bill is not null)
            yield return bill;
    }

    private static Group? Add(TableRow row, Group? bill, Staging staging)
    {
        var named = false;
        try
        {
            var account = row.Id("account");
            var number = row.Id("bill");
            (bill, named) = (
                bill is not null && bill.Account == account && bill.Number == number
                    ? bill
                    : new Group(account, number),
                true
            );
            bill.Rows.Add(row);
            bill.Lines.Add(PastLineRow.Read(row));
        }
        catch (InputFault fault)
        {
            if (named)
                bill!.Faults.Add(fault);
            else
                staging.Refuse(row, fault);
        }

        return bill?.Rows.Count > MaxLines ? throw row.Fault("bill", $"A bill has at most {MaxLines:N0} lines.") : bill;
    }

    private sealed class Group(string account, string number)
    {
        public string Account => account;

        public string Number => number;

        public string[] Ids { get; } =
        [
            .. new[] { account, account.ToUpperInvariant() }
                .Distinct()
                .Select(spelled => PastBill.IdOf(new AccountNumber(spelled), number)),
        ];

        public List<TableRow> Rows { get; } = [];

        public List<PastLine> Lines { get; } = [];

        public List<InputFault> Faults { get; } = [];
    }
}

using System.Globalization;
using Rep.Domain.TakingOver;
using Rep.Formats.Tables;
using Rep.Operations.Imports;

namespace Rep.Operations.TakingOver;

/// <param name="Kind">In the old system's own word.</param>
internal sealed record PastLine(string Kind, string Code, string Label, decimal? Quantity, decimal? Price, Money Amount)
{
    private const int MaxText = 200;

    public bool IsTax =>
        Words.Letters(Kind) is "TAX" or "TAXES"
        || (Kind == "" && Label.Split(' ').Any(word => Words.Letters(word) == "TAX"));

    public static PastLine Read(TableRow row)
    {
        string Text(string column) =>
            row.OptionalText(column) is not { } text ? ""
            : text.Length > MaxText ? throw row.Fault(column, $"It has at most {MaxText} characters.")
            : text.Replace('\t', ' ').Replace('\n', ' ');
        return new(
            Text("kind"),
            Text("code"),
            Text("label"),
            row.OptionalNumber("quantity"),
            row.OptionalRate("price"),
            row.Amount("amount")
        );
    }
}

/// <summary>A past bill's lines as one text, a line to a row and its cells parted by tabs. There are millions, and they are seldom read.</summary>
[Table("past_lines", Write.Upsert)]
internal sealed record PastLines(string Bill, string Packed) : Row
{
    public static PastLines Of(string bill, IEnumerable<PastLine> lines) =>
        new(
            bill,
            string.Join(
                '\n',
                lines.Select(l =>
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"{l.Kind}\t{l.Code}\t{l.Label}\t{l.Quantity}\t{l.Price}\t{l.Amount.Cents}"
                    )
                )
            )
        );

    public IEnumerable<PastLine> Unpack()
    {
        static decimal? Number(string text) => text == "" ? null : decimal.Parse(text, CultureInfo.InvariantCulture);
        return Packed
            .Split('\n')
            .Select(line => line.Split('\t'))
            .Select(c => new PastLine(c[0], c[1], c[2], Number(c[3]), Number(c[4]), new Money((long)Number(c[5])!)));
    }
}

/// <summary>A bill's lines stand together in the file, and are taken or refused together.</summary>
internal sealed class PastLinesTable : TableImporter
{
    public static readonly TableKind Lines = new(
        "past-bill-lines",
        [Arrival.Column, "bill|bill number", "label|description", "amount"],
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
            var ids = Sql.In(chunk.SelectMany(bill => bill.Ids));
            var totals = (
                await staging.Transaction.Query<(string, Money)>(
                    $"SELECT id, sum(total) FROM past_bills WHERE id {ids} GROUP BY id"
                )
            ).ToDictionary();
            var known = (
                await staging.Transaction.Query<PastLines>($"SELECT * FROM past_lines WHERE bill {ids}")
            ).ToHashSet();
            foreach (var bill in chunk)
            {
                var (id, sum) = (Array.Find(bill.Ids, totals.ContainsKey), bill.Lines.Sum(line => line.Amount));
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
            var (account, number) = (row.Id("account"), row.Id("bill"));
            (bill, named) = (
                bill is not null && bill.Account == account && bill.Number == number
                    ? bill
                    : new Group(account, number),
                true
            );
            bill.Rows.Add(row);
            bill.Lines.Add(PastLine.Read(row));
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
        [.. new[] { account, account.ToUpperInvariant() }.Distinct().Select(spelled => PastBill.IdOf(spelled, number))];

        public List<TableRow> Rows { get; } = [];

        public List<PastLine> Lines { get; } = [];

        public List<InputFault> Faults { get; } = [];
    }
}

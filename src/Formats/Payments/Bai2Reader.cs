using System.Text.RegularExpressions;
using Rep.Formats.Tables;

namespace Rep.Formats.Payments;

/// <summary>Reads a BAI2 statement whole, and proves the totals of each account, each group and the file.</summary>
public sealed partial class Bai2Reader(BankRecords records)
{
    private readonly List<StatementAccount> accounts = [];

    public static bool Recognises(InputFile file) => FileHeader().IsMatch(BankRecord.Opening(file));

    /// <exception cref="InputFault">The file is refused whole.</exception>
    public static BankStatement Read(InputFile file)
    {
        using var records = new BankRecords(file);
        return new Bai2Reader(records).Statement();
    }

    private BankStatement Statement()
    {
        var header = Take("01,", "file header");
        var statement = new BankStatement(
            header.Next(),
            header.Next(),
            header.Record.Date(header.Next(), "file's date") + BankRecord.Time(header.Next()),
            header.Next(),
            accounts
        );
        var total = 0m;
        var groups = 0;
        for (; records.Next?.Text(1, 2) == "02"; groups++)
            total += Group();
        Prove(Take("99,", "file trailer"), total, ("count of groups", groups), recordsBefore: 0);
        records.End();
        return statement;
    }

    private decimal Group()
    {
        var recordsBefore = records.Taken;
        var accountsBefore = accounts.Count;
        var header = Take("02,", "group header");
        var (_, bank, status, asOf, _, currency) = (
            header.Next(),
            header.Next(),
            header.Next(),
            header.Record.Date(header.Next(), "as-of date"),
            header.Next(),
            header.Next()
        );
        if (status is "2" or "4")
            throw header.Record.Fault(
                $"The group is marked as {(status == "2" ? "a deletion of what was sent before" : "a test")} (status {status}), so it is not what the bank has booked."
            );
        var total = 0m;
        while (records.Next?.Text(1, 2) == "03")
            total += Account(bank, asOf, currency == "" ? "USD" : currency);
        Prove(
            Take("98,", "group trailer"),
            total,
            ("count of accounts", accounts.Count - accountsBefore),
            recordsBefore
        );
        return total;
    }

    private decimal Account(string bank, LocalDate asOf, string groupCurrency)
    {
        var recordsBefore = records.Taken;
        var header = Take("03,", "account header");
        var account = header.Next();
        var currency = header.Next();
        var summaries = Summaries(header);
        var lines = new List<StatementLine>();
        while (records.TakeIf("16,") is { } detail)
            lines.Add(Line(new Bai2Fields(detail, records)));

        // The total adds every amount as it is written, debits too.
        var total = summaries.Sum(summary => summary.Amount) + lines.Sum(line => line.Amount);
        Prove(Take("49,", "account trailer"), total, null, recordsBefore);
        accounts.Add(
            new StatementAccount(bank, account, currency == "" ? groupCurrency : currency, asOf, summaries, lines)
        );
        return total;
    }

    private static List<StatementSummary> Summaries(Bai2Fields fields)
    {
        var summaries = new List<StatementSummary>();
        while (fields.AreLeft)
        {
            var type = fields.OptionalType();
            var cents = fields.OptionalNumber("amount");
            if (!fields.IsAtNewSummary)
                fields.Next();
            if (!fields.IsAtNewSummary)
                fields.SkipFundsType();
            fields.SkipDefaultedEnd();
            if (type is not null && cents is not null)
                summaries.Add(new StatementSummary(type.Value, cents.Value * 0.01m));
        }

        return summaries;
    }

    private static StatementLine Line(Bai2Fields fields)
    {
        var type = fields.OptionalType() ?? throw fields.Record.Fault("The type code is missing.");
        var cents = fields.OptionalNumber("amount") ?? 0;
        fields.SkipFundsType();
        return new StatementLine(type, cents * 0.01m, fields.Next(), fields.Next(), fields.Rest());
    }

    private void Prove(Bai2Fields trailer, decimal total, (string Name, int Count)? members, int recordsBefore)
    {
        trailer.Record.Prove("total", (trailer.OptionalNumber("total") ?? 0) * 0.01m, total);
        if (members is var (name, count))
            trailer.Record.Prove(name, trailer.Number(name), count);
        trailer.Record.Prove("count of records", trailer.Number("count of records"), records.Taken - recordsBefore);
    }

    private Bai2Fields Take(string type, string name) => new(records.Take(type, name), records);

    [GeneratedRegex(@"^01,[^,\r\n]*,[^,\r\n]*,[0-9]{6},")]
    private static partial Regex FileHeader();
}

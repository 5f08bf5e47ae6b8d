using Rep.Domain.Work;
using Rep.Formats.Payments;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Storage.Accounting;

namespace Rep.Operations.Payments;

/// <summary>The bank's statement, which is kept for closing the month and pays nothing.</summary>
internal sealed class StatementImporter : FileImporter
{
    public const string Kind = "BAI2 statement";

    public override string Name => Kind;

    public override Permission[] Needs => [Permission.TakePayments];

    public override bool Recognises(InputFile file, byte[] head) => Bai2Reader.Recognises(file);

    public override Task Stage(InputFile file, Staging staging)
    {
        var accounts = Bai2Reader.Read(file).Accounts;
        foreach (
            var currency in accounts
                .Select(account => account.Currency)
                .Where(currency => currency is not ("USD" or ""))
                .Distinct()
        )
            staging.Report.Notes.Add(
                $"It has an account in {currency}, whose amounts are kept as they stand and are not turned into dollars."
            );
        var lines = accounts.SelectMany(account =>
            account.Lines.Select(line => (account.Account, account.AsOf, Line: line))
        );
        foreach (var alike in lines.GroupBy(each => each))
        {
            var (account, date, line) = alike.Key;
            for (var i = 0; i < alike.Count(); i++)
            {
                var id = WorkItem.Digest(
                    FormattableString.Invariant(
                        $"{account}|{date.Iso()}|{line.Type}|{line.Amount}|{line.BankReference}|{line.CustomerReference}|{line.Text}|{i}"
                    )
                );
                staging.Write(
                    new StatementRow(
                        id,
                        account[^Math.Min(4, account.Length)..],
                        date,
                        line.Type,
                        Money.Round(line.IsDebit ? -line.Amount : line.Amount),
                        line.BankReference,
                        line.Text,
                        staging.FileId
                    )
                );
                staging.Report.Applied++;
            }
        }

        staging.Report.Notes.Add("A bank statement is matched to our records, and pays nothing.");
        return Task.CompletedTask;
    }
}

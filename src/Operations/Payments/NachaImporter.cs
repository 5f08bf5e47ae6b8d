using Rep.Domain.Payments;
using Rep.Domain.Work;
using Rep.Formats.Payments;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Storage.Payments;

namespace Rep.Operations.Payments;

/// <summary>The bank's returns and notices of change, and in a restored book our own files.</summary>
internal sealed class NachaImporter : FileImporter
{
    public override Phase Phase => Phase.Payments;

    public override string Name => "NACHA returns";

    public override Permission[] Needs => [Permission.TakePayments];

    public override bool IsSecret => true;

    public override bool Recognises(InputFile file, byte[] head) => NachaReader.Recognises(file);

    public override async Task Stage(InputFile file, Staging staging)
    {
        var nacha = NachaReader.Read(file);
        var entries = nacha.Entries.ToArray();
        var answers = Array.FindAll(entries, entry => OriginalOf(entry) is not null);
        if (answers.Length == 0 && await SentSinceBackup.Stage(file, nacha, staging))
            return;
        if (answers.Length < entries.Length)
            staging.Report.Notes.Add(
                $"{entries.Length - answers.Length} of its {entries.Length} entries are neither returns nor notices of change, and move no money here."
            );

        var vault = await BankVault.For(staging);
        foreach (var chunk in answers.Chunk(2000))
        {
            var sent = (
                await staging.Transaction.BankEntriesTraced(chunk.Select(entry => OriginalOf(entry)!))
            ).ToLookup(e => e.Trace);
            foreach (var entry in chunk)
            {
                var original = sent[OriginalOf(entry)!]
                    .FirstOrDefault(e =>
                        entry.Change is not null
                        || (
                            e.Amount.Dollars == entry.Amount && vault.AccountOf(e.Method).Number == entry.Account.Trim()
                        )
                    );
                if (Take(entry, original, vault, staging))
                    staging.Report.Applied++;
                else
                    SetAside(entry, original, staging);
            }

            await staging.Flush();
        }
    }

    private static string? OriginalOf(NachaEntry entry) => entry.Return?.OriginalTrace ?? entry.Change?.OriginalTrace;

    private static bool Take(NachaEntry entry, BankEntry? original, BankVault vault, Staging staging)
    {
        Envelope? news = (entry, original?.Purpose) switch
        {
            ({ Return: { } back }, TransferPurpose.Debit) => Envelope.For(
                original!.Subject,
                new ReturnPayment(back.Code, back.Meaning)
            ),
            ({ Return: { } back }, TransferPurpose.Refund) => Envelope.For(
                original!.Party,
                new RefundReturned(original.Subject, $"{back.Code} {back.Meaning}")
            ),
            ({ Return: { } back }, TransferPurpose.Prenote) => Envelope.For(
                original!.Party,
                new PrenoteReturned(original.Method, $"{back.Code} {back.Meaning}")
            ),
            ({ Change: { } change }, TransferPurpose.Debit or TransferPurpose.Refund or TransferPurpose.Prenote)
                when Corrected(vault.AccountOf(original!.Method), change) is { } account => Envelope.For(
                original.Party,
                new CorrectPayMethod(
                    original.Method.Token,
                    vault.MethodOf(account, original.Method.Mandate ?? Mandate.Ppd)
                )
            ),
            _ => null,
        };
        if (news is not null)
            staging.Send(news);
        return news is not null;
    }

    private static BankAccount? Corrected(BankAccount old, AchChange change)
    {
        var now = new BankAccount(
            change.Routing ?? old.Routing,
            change.Account?.Replace(" ", "") ?? old.Number,
            change.Savings ?? old.Savings
        );
        return now != old && RoutingNumber.IsValid(now.Routing) ? now : null;
    }

    private static void SetAside(NachaEntry entry, BankEntry? original, Staging staging)
    {
        var what = entry.Return is { } back
            ? $"return {back.Code} ({back.Meaning})"
            : $"notice of change {entry.Change!.Code}";
        var amount = Money.Round(entry.Amount);
        var reason = original is null
            ? $"The bank's {what} for {entry.Name}, {amount}, matches no entry that we sent: trace {OriginalOf(entry)}."
            : $"The bank's {what} is about the {original.Purpose.Word()} {original.Subject} for {original.Party}, and needs a person.";
        staging.Write(
            new WorkItem("bank-return", Worklists.Payments, $"{OriginalOf(entry)} {what}", reason)
            {
                Amount = amount,
                Cause = original?.Purpose.Word() ?? "unmatched",
            }.Raised(new Recipient("bank", ""), staging.Today)
        );
        staging.Report.SetAside++;
    }
}

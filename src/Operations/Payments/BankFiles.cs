using Rep.Domain.Catalogue;
using Rep.Domain.Payments;
using Rep.Domain.TakingOver;
using Rep.Formats.Payments;
using Rep.Outside;
using Rep.Storage.Payments;

namespace Rep.Operations.Payments;

/// <summary>Money to move through the bank. One subject is moved once.</summary>
/// <param name="Party">Our name for whom it is: an account, a TDSP or an agent.</param>
/// <param name="Description">Its batch's, of up to 10 characters.</param>
public sealed record Transfer(
    TransferPurpose Purpose,
    string Subject,
    string Party,
    string Name,
    Money Amount,
    PayMethod Method,
    string Description
)
{
    public bool Recurring { get; init; }

    public string? Note { get; init; }
}

/// <summary>
/// NACHA files.
/// A file's bytes and traces are committed before it is written, so after a crash the same file is written again.
/// </summary>
public sealed class BankFiles(
    Database database,
    Outbox outbox,
    BookClock clock,
    Auditor auditor,
    DataFolder dataFolder,
    BankUpload bankUpload,
    BankVaults bankVaults
)
{
    public const int MaxEntries = 200_000;

    /// <summary>Held from choosing what goes in a file until that is committed.</summary>
    public const string Lock = "bank-file";

    private const string Modifiers = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
    private const long Traces = 10_000_000;

    public static LocalDate Effective(Catalog catalogue, LocalDate today) =>
        catalogue.FederalCalendar.PlusBusinessDays(today, 1);

    public static string NameOf(LocalDate date, char modifier) => $"{date.Iso()}-{modifier}.ach";

    /// <summary>As much of an account's number as an entry has room for.</summary>
    public static string PayerId(string party) => string.Concat(party.Where(char.IsAsciiLetterOrDigit).TakeLast(15));

    public static Task<long> LastSequence(Reader reader) => reader.LastBankSequence();

    /// <summary>The sequence for a trace that has been used, so that new traces go on from above it.</summary>
    public static long SequenceOf(string trace, long last) =>
        Math.Max(
            last + 1,
            last - (last % Traces) + (long.TryParse(trace.AsSpan(Math.Min(8, trace.Length)), out var own) ? own : 0)
        );

    public async Task<List<BankEntry>> Add(
        Transaction transaction,
        Catalog catalogue,
        IReadOnlyList<Transfer> transfers
    )
    {
        var now = clock.Now;
        var bank = catalogue.Settings<BankSettings>().On();
        var today = catalogue.DateAt(now);
        var vault = await bankVaults.OpenIn(transaction);
        var earlier = await transaction.CountBankFilesOn(today);
        var effective = Effective(catalogue, today);
        var modifier =
            earlier < Modifiers.Length
                ? Modifiers[earlier]
                : throw new Refusal($"A bank takes at most {Modifiers.Length} files a day.");
        var name = NameOf(today, modifier);

        // A trace has seven digits of its own, and must rise through the file.
        var sequence = await LastSequence(transaction);
        sequence += (sequence % Traces) + transfers.Count >= Traces ? Traces - (sequence % Traces) : 0;
        var rows = new List<BankEntry>();
        var batches = new List<NachaBatch>();
        foreach (var batch in transfers.GroupBy(t => (Class: ClassOf(t), t.Description)))
        {
            var entries = new List<NachaEntry>();
            foreach (var transfer in batch)
            {
                var trace = NachaEntry.TraceOf(bank.BankRouting!, ++sequence % Traces);
                entries.Add(EntryOf(transfer, vault.AccountOf(transfer.Method), trace));
                rows.Add(
                    new BankEntry(
                        sequence,
                        trace,
                        name,
                        transfer.Purpose,
                        transfer.Subject,
                        transfer.Party,
                        transfer.Amount,
                        transfer.Method
                    )
                );
            }

            batches.Add(
                new NachaBatch(
                    catalogue.Company.Name,
                    bank.AchCompanyId!,
                    batch.Key.Class.Word().ToUpperInvariant(),
                    batch.Key.Description,
                    effective,
                    bank.BankRouting![..8],
                    entries
                )
            );
        }

        var bytes = NachaWriter.Write(
            new NachaFile(
                bank.BankRouting!,
                bank.BankName,
                bank.AchCompanyId!,
                catalogue.Company.Name,
                today + now.InZone(Catalog.BookZone).TimeOfDay,
                modifier,
                batches
            )
        );
        var debits = transfers.Where(t => t.Purpose == TransferPurpose.Debit).Sum(t => t.Amount);
        var body = catalogue.IsShadow ? Shadow.Mark : vault.Seal(bytes);
        var file = new BankFile(
            name,
            today,
            effective,
            rows.Count,
            debits,
            transfers.Sum(t => t.Amount) - debits,
            body,
            Written: catalogue.IsShadow
        );
        var filed = rows.Where(entry => entry.Purpose == TransferPurpose.Debit)
            .Select(entry => outbox.Message(Envelope.For(entry.Subject, new DebitFiled(entry.Trace)), "bank"));
        await transaction.Write([file, .. rows, .. filed]);
        if (!catalogue.IsLive)
            await bankUpload.MarkSent(
                transaction,
                catalogue,
                file,
                today,
                catalogue.IsShadow ? Shadow.Mark : "sandbox"
            );
        return rows;
    }

    /// <summary>Puts each committed file in the data folder's <c>bank</c>.</summary>
    public async Task WriteWaiting(CancellationToken cancel)
    {
        foreach (var file in await database.UnwrittenBankFiles())
        {
            await WholeFile.Write(
                Path.Combine(dataFolder.Path, "bank", file.Name),
                (await bankVaults.Open()).Unseal(file.Body),
                cancel
            );
            await database.MarkBankFileWritten(file.Name);
        }
    }

    /// <summary>A file as it was written. It holds bank numbers, so the download is audited.</summary>
    public async Task<byte[]> Download(Actor actor, string name)
    {
        actor.Need(Permission.Approve);
        var body = await database.BodyOfBankFile(name) ?? throw new Refusal($"There is no bank file {name}.");
        if (body == Shadow.Mark)
            throw new Refusal($"{name} was drawn up in shadow, so it has no contents to send.");
        await database.Write(auditor.Entry(actor, "DownloadBankFile", $"bank-file/{name}", null));
        return (await bankVaults.Open()).Unseal(body);
    }

    // A mandate by web or phone covers debits only.
    private static Mandate ClassOf(Transfer transfer) =>
        transfer.Purpose is TransferPurpose.Debit or TransferPurpose.Prenote || transfer.Method.Mandate == Mandate.Ccd
            ? transfer.Method.Mandate ?? Mandate.Ppd
            : Mandate.Ppd;

    private static NachaEntry EntryOf(Transfer transfer, BankAccount account, string trace)
    {
        var code = transfer.Purpose switch
        {
            TransferPurpose.Debit => account.Savings ? AchCode.SavingsDebit : AchCode.CheckingDebit,
            TransferPurpose.Prenote => account.Savings ? AchCode.SavingsDebitPrenote : AchCode.CheckingDebitPrenote,
            _ => account.Savings ? AchCode.SavingsCredit : AchCode.CheckingCredit,
        };
        return new(
            code,
            account.Routing,
            account.Number,
            transfer.Amount.Dollars,
            PayerId(transfer.Party),
            transfer.Name,
            trace
        )
        {
            Recurring = transfer.Recurring,
            Note = transfer.Note,
        };
    }
}

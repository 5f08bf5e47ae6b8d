using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Turns;
using Rep.Formats.Market;
using Rep.Formats.Market.NewYork;
using Rep.Formats.Payments;
using Rep.Operations.Catalogue;
using Rep.Operations.Work;
using Rep.Storage.Payments;

namespace Rep.Operations.Payments;

/// <summary>Where a wires company is paid, as it publishes it.</summary>
internal sealed record TdspBank(string Tdsp, string Routing, string Account) : Entry
{
    public override string Key => Tdsp;
}

internal sealed class TdspBanksSection() : ListSection<TdspBank>("tdspBanks")
{
    protected override IEnumerable<string> Faults(TdspBank entry, Catalog catalogue)
    {
        if (!RoutingNumber.IsValid(entry.Routing))
            yield return $"'{entry.Routing}' is not a routing number.";
        if (entry.Account.Length is < 4 or > 17 || !entry.Account.All(char.IsAsciiLetterOrDigit))
            yield return "a bank account's number has 4 to 17 digits.";
    }
}

/// <summary>What a remittance run would pay one wires company.</summary>
/// <param name="HasBank">Without a bank account in the set-up, it is not paid.</param>
public sealed record ComingRemittance(string Tdsp, int Invoices, Money Total, bool HasBank);

/// <summary>
/// Pays the wires companies: for each an 820_02, a matching credit in a NACHA file, and the ledger entry, in one
/// commit.
/// </summary>
public sealed class Remitting(
    Database database,
    CatalogueStore catalogues,
    BookClock clock,
    Auditor auditor,
    Backup backup,
    BankFiles bankFiles,
    BankVaults bankVaults
)
{
    /// <summary>That of a remittance's batch in a NACHA file.</summary>
    public const string Description = "DELIVERY";

    private const int MaxLines = 5000;

    /// <summary>
    /// Pays every accepted invoice that is due by a date and is not in dispute, net of those that were cancelled.
    /// </summary>
    /// <param name="agreed">The total that was shown to whoever asks. With any other, nothing is paid.</param>
    public async Task<string?> Run(Actor actor, LocalDate dueBy, CancellationToken cancel, Money? agreed = null)
    {
        actor.Need(Permission.Approve);
        await backup.ThrowIfRestored();
        await using var only = await database.Lock(BankFiles.Lock, cancel);
        var catalogue = await catalogues.Current();

        var notes = await database.Transact(async transaction =>
        {
            var notes = new List<string>();
            var transfers = new List<Transfer>();
            var owed = await Owed(transaction, catalogue, dueBy);
            if (agreed is not null && agreed != TotalOf(Summed(owed, catalogue)))
                throw new StaleRefusal();
            foreach (var tdsp in owed.GroupBy(line => line.Tdsp))
                notes.Add(await Pay(transaction, catalogue, [.. tdsp], transfers));
            if (transfers.Count > 0)
            {
                await bankFiles.Add(transaction, catalogue, transfers);
                await transaction.Write(auditor.Entry(actor, "Remit", "remittances", string.Join("; ", notes)));
            }

            return notes;
        });
        await bankFiles.WriteWaiting(cancel);
        return notes.Count == 0 ? null : string.Join("; ", notes);
    }

    /// <summary>What <see cref="Run"/> would pay now.</summary>
    public async Task<List<ComingRemittance>> Preview(Actor actor, LocalDate dueBy)
    {
        actor.Need(Permission.Approve);
        var catalogue = await catalogues.Current();
        return Summed(await Owed(database, catalogue, dueBy), catalogue);
    }

    public static Money TotalOf(List<ComingRemittance> run) => run.Where(each => each.HasBank).Sum(each => each.Total);

    /// <summary>
    /// Books a remittance that has left already, to one who has invoiced us, and gives its id. Its advice is lost, so
    /// it is spread as a run would have: on the cancels, and then the oldest invoices. The last takes what is over,
    /// which the next run nets.
    /// </summary>
    public static async Task<string> Made(
        Transaction transaction,
        string duns,
        LocalDate today,
        LocalDate settles,
        Money total
    )
    {
        var lines = new List<Payable>();
        var left = total;
        foreach (var line in await transaction.PayableTo(duns))
        {
            if (left == Money.Zero)
                break;
            lines.Add(line with { Amount = Money.Min(line.Amount, left) });
            left -= lines[^1].Amount;
        }

        var last = lines.LastOrDefault() ?? (await transaction.FirstInvoiceOf(duns))! with { Amount = Money.Zero };
        return await Record(
            transaction,
            duns,
            today,
            settles,
            [.. lines.SkipLast(1), last with { Amount = last.Amount + left }]
        );
    }

    private static Task<List<Payable>> Owed(Reader reader, Catalog catalogue, LocalDate dueBy) =>
        reader.PayableBy(dueBy.PlusDays(-catalogue.Settings<PaymentSettings>().DeliveryDueDays));

    private static List<ComingRemittance> Summed(List<Payable> owed, Catalog catalogue) =>
        [
            .. from tdsp in owed.GroupBy(line => line.Tdsp)
            let lines = Payments(tdsp).SelectMany(payment => payment).ToList()
            where lines.Count > 0
            select new ComingRemittance(
                tdsp.Key,
                lines.Count,
                lines.Sum(line => line.Amount),
                catalogue.Find<TdspBank>(tdsp.Key) is not null
            ),
        ];

    // A payment cannot be below zero, so cancels that outweigh their invoices wait for the next run.
    private static IEnumerable<Payable[]> Payments(IEnumerable<Payable> owed) =>
        owed.Chunk(MaxLines).Where(lines => lines.Sum(line => line.Amount) > Money.Zero);

    private static async Task<string> Record(
        Transaction transaction,
        string duns,
        LocalDate today,
        LocalDate settles,
        Payable[] lines
    )
    {
        var id = $"PAY{await transaction.NextRemittanceNumber():0000000}";
        var total = lines.Sum(l => l.Amount);
        await transaction.Write([
            new RemittanceRow(id, duns, today, settles, lines.Length, total),
            .. lines.Select(l => new Remitted(l.Id, id, l.Amount)),
            new PostingRow(id, 1, today, Ledger.DeliveryPayable, duns, total, $"Remittance {id}"),
            new PostingRow(id, 2, today, Ledger.Cash, CashLedger.Delivery, -total, null),
        ]);
        return id;
    }

    private async Task<string> Pay(Transaction transaction, Catalog catalogue, Payable[] owed, List<Transfer> transfers)
    {
        var today = catalogue.DateAt(clock.Now);
        var duns = owed[0].Tdsp;
        var payee = Party.Utility(owed[0].Tdsp);
        var name = Market.Partners.NameOf(duns, catalogue);
        if (catalogue.Find<TdspBank>(duns) is not { } bank)
            return $"{name} is not paid: tdspBanks has no account for it";

        var method = (await bankVaults.OpenIn(transaction)).MethodOf(
            new BankAccount(bank.Routing, bank.Account, Savings: false),
            Mandate.Ccd
        );
        var paid = Money.Zero;
        var count = 0;
        var settles = BankFiles.Effective(catalogue, today);

        foreach (var lines in Payments(owed))
        {
            var id = await Record(transaction, duns, today, settles, lines);
            var total = lines.Sum(l => l.Amount);
            var advice = Remittance.New(
                id,
                settles,
                new Party(catalogue.Company.Name.ToUpperInvariant(), catalogue.Company.Duns),
                payee,
                [
                    .. lines.Select(l => new RemittanceLine(
                        l.Id[(l.Esiid.Length + 1)..],
                        l.Amount.Dollars,
                        l.Usage,
                        l.Esiid
                    )),
                ]
            );
            var byAccount = await ByAccount(transaction, advice, lines);
            await transaction.Write(
                OutboundRow.Of(
                    duns,
                    byAccount is null ? "820_02" : NewYorkCodes.Remittance,
                    id,
                    new OutgoingX12("820", (byAccount?.ToBody(advice.Payer, payee) ?? advice.ToBody()).Text),
                    today
                )
            );
            transfers.Add(
                new Transfer(TransferPurpose.Remittance, id, duns, payee.Name, total, method, Description) { Note = id }
            );
            (paid, count) = (paid + total, count + lines.Length);
        }

        return $"{name} is paid {paid} for {count} of {owed.Length} invoices";
    }

    /// <summary>
    /// The same payment for a utility that knows its points by account number, or null for a wires company.
    /// </summary>
    private static async Task<AccountRemittance?> ByAccount(Transaction transaction, Remittance advice, Payable[] lines)
    {
        var accounts = await Market.UtilityAccounts.Load(transaction, lines.Select(l => l.Esiid));
        var points = Array.ConvertAll(lines, l => accounts.At(EsiId.From(l.Esiid)));
        return points.Contains(null)
            ? null
            : new(
                advice.Header,
                advice.Total,
                [
                    .. lines.Zip(points, (l, point) =>
                        new AccountPayment(point!.Number, l.Amount < Money.Zero ? "AJ" : "PO", l.Amount.Dollars)
                        {
                            Commodity = Market.NewYork.NewYorkWriting.CodeOf(point.Commodity),
                        }
                    ),
                ]
            );
    }

    [Table("remittances")]
    private sealed record RemittanceRow(
        string Id,
        string Tdsp,
        LocalDate Date,
        LocalDate Settles,
        int Invoices,
        Money Total
    ) : Row;
}

internal sealed class RemitNightly(CatalogueStore catalogues, Remitting remitting) : Job
{
    public override Permission Permission => Permission.Approve;

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        var catalogue = await catalogues.Current();
        var settings = catalogue.Settings<PaymentSettings>();
        return settings.RemitNightly && catalogue.Settings<BankSettings>().IsOn
            ? await remitting.Run(Actor.Scheduler, today.PlusDays(settings.RemitAheadDays), cancel)
            : null;
    }
}

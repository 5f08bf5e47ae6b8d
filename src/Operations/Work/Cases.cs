using System.IO.Compression;
using System.Text;
using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Work;
using Rep.Formats.Pdf;
using Rep.Grains.Interfaces.Customers;
using Rep.Operations.Billing;
using Rep.Storage.Billing;
using Rep.Storage.Collections;
using Rep.Storage.Customers;
using Rep.Storage.Work;

namespace Rep.Operations.Work;

public sealed record ComplaintSettings : Settings
{
    /// <summary>16 TAC 25.485 gives a retailer 21 days to answer a customer.</summary>
    public int ComplaintDays { get; init; } = 21;
}

/// <summary>What staff write down about a customer, and the file that answers a complaint.</summary>
public sealed class Cases(Database database, CatalogueStore catalogues, BookClock clock, Auditor auditor)
{
    private static readonly Dictionary<string, Type> RecordsOfACase = new()
    {
        ["complaints"] = typeof(Complaint),
        ["notes"] = typeof(NoteRow),
        ["orders"] = typeof(OrderRow),
        ["payments"] = typeof(PaymentRow),
        ["adjustments"] = typeof(Adjustment),
        ["letters"] = typeof(LetterRow),
        ["protections"] = typeof(ProtectionRow),
        ["deliveries"] = typeof(DeliveryRow),
        ["services"] = typeof(ServiceRow),
        ["calls"] = typeof(CallRow),
        ["guard_checks"] = typeof(GuardCheck),
        ["sign_ups"] = typeof(SignUpRow),
    };

    public async Task Note(Actor actor, AccountNumber account, NoteKind kind, string text, string request)
    {
        var note = new NoteRow(request, account, await clock.Today(), kind, actor.Name, text);
        await auditor.Change(actor, Permission.EditCustomers, "Note", $"customer/{account}", text, transaction =>
            transaction.Write(note)
        );
    }

    /// <summary>
    /// A zip of the account's contracts, bills and letters as they were sent, and all its other records.
    /// </summary>
    public async Task Export(Actor actor, AccountNumber account, Stream output)
    {
        actor.Need(Permission.View);
        actor.Need(Permission.Export);
        var catalogue = await catalogues.Current();
        var customer = (await database.StateOf<Customer>(account) ?? new Customer(account)).MustExist();
        await database.Write(auditor.Entry(actor, "ExportCase", $"customer/{account}", null));
        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        void Add(string name, byte[] bytes)
        {
            using var entry = zip.CreateEntry(name).Open();
            entry.Write(bytes);
        }

        void Records(string name, IEnumerable<object> rows) =>
            Add($"{name}.json", Encoding.UTF8.GetBytes(System.Text.Json.JsonSerializer.Serialize(rows, Indented)));

        Records(
            "contracts",
            customer.Supplies.SelectMany(supply =>
                supply.Contracts.Select(contract => new
                {
                    supply.EsiId,
                    contract.From,
                    contract.Signed,
                    Product = contract.Version(catalogue),
                })
            )
        );
        foreach (var (name, rowType) in RecordsOfACase)
            Records(name, await database.History(new Lookup(rowType, "Account", account)));
        Records(
            "audit",
            (await database.AuditOf("customer/" + account)).Select(entry => new
            {
                entry.At,
                entry.Actor,
                entry.Action,
            })
        );
        foreach (var bill in await IssuedBills.Load(database, await database.BillNumbersOf(account)))
            Add($"bills/{Uri.EscapeDataString(bill.Row.Number)}.pdf", BillPaper.Pdf(bill));
        foreach (var letter in await PaperKind.Named("letter").Load(database, await database.LetterIdsOf(account)))
            Add($"letters/{Uri.EscapeDataString(letter.Document)}.pdf", PdfFile.Render(letter.Printable));
    }

    private static System.Text.Json.JsonSerializerOptions Indented { get; } =
        new(StoredJson.ByNames) { WriteIndented = true };
}

internal sealed class CloseCase : Remedy
{
    public override string? Asks(string code) => "Outcome";

    public override bool AppliesTo(HeldItem item) => item.Code == "complaint";

    public override Task Solve(RemedyUse solving) =>
        solving.Ask<ICustomerAccount>(customer =>
            customer.CloseComplaint(solving.Request, solving.Item.Id, solving.Text!)
        );
}

using System.IO.Compression;
using System.Text.Json;
using Rep.Domain.Billing;
using Rep.Domain.Care;
using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Work;
using Rep.Formats.Pdf;
using Rep.Formats.Tables;
using Rep.Grains.Interfaces;
using Rep.Grains.Interfaces.Care;
using Rep.Operations.Billing;
using Rep.Operations.Work;
using Rep.Storage.Billing;
using Rep.Storage.Care;
using Rep.Storage.Collections;
using Rep.Storage.Customers;
using Rep.Storage.Work;

namespace Rep.Operations.Care;

/// <summary>Cases, what staff write down about a customer, and the file that answers a complaint.</summary>
public sealed class Cases(
    Database database,
    GrainClient grains,
    CatalogueStore catalogues,
    BookClock clock,
    Auditor auditor
)
{
    public const int MaxFileBytes = 20 << 20;

    private static readonly JsonSerializerOptions Indented = new(StoredJson.ByNames) { WriteIndented = true };

    private static readonly Dictionary<string, Type> RecordsOfACase = new()
    {
        ["complaints"] = typeof(CaseRow),
        ["notes"] = typeof(NoteRow),
        ["life_events"] = typeof(LifeEvent),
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

    public async Task<ChangeResult> Open(Actor actor, AccountNumber account, OpenCase opening, string? requestId = null)
    {
        var request = actor.Request(Permission.EditCustomers, requestId);
        if (opening.Owner is { } owner)
            opening = opening with { Owner = await Staff.OwnerNamed(database, owner) };
        return await grains.Care(account).Call(customer => customer.OpenCase(request, opening));
    }

    public async Task Note(Actor actor, AccountNumber account, NoteKind kind, string text, string request)
    {
        var note = new NoteRow(request, account, await clock.Today(), kind, actor.Name, text);
        await auditor.Change(actor, Permission.EditCustomers, "Note", $"customer/{account}", text, transaction =>
            transaction.Write(note)
        );
    }

    public Task NoteOnCase(Actor actor, string id, string text, string request) => Add(actor, id, text, null, request);

    public async Task Attach(Actor actor, string id, InputFile file)
    {
        actor.Need(Permission.EditCustomers);
        await using var stream = file.OpenSeekable();
        if (stream.Length is 0 or > MaxFileBytes)
            throw new Refusal($"{file.Name}: a case's file has from 1 byte to {MaxFileBytes >> 20} MB.");

        var bytes = new byte[stream.Length];
        await stream.ReadExactlyAsync(bytes);
        await Add(
            actor,
            id,
            Path.GetFileName(file.Name.Replace('\\', '/')),
            Convert.ToBase64String(bytes),
            UniqueId.New()
        );
    }

    public async Task<(string Name, byte[] Content)> File(Actor actor, string note)
    {
        actor.Need(Permission.View);
        var file = await database.CaseFile(note) ?? throw new NotFound("such file");
        return (file.Note, Convert.FromBase64String(file.Content!));
    }

    /// <summary>A zip of the account's contracts, bills and letters as they were sent, and all its other records.</summary>
    public async Task Export(Actor actor, AccountNumber account, Stream output)
    {
        actor.Need(Permission.View);
        actor.Need(Permission.Export);
        var catalogue = await catalogues.Current();
        var customer = (await database.StateOf<Customer>(account) ?? new Customer(account)).MustExist();
        await database.Write(auditor.Entry(actor, "ExportCase", $"customer/{account}", null));
        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);

        Records(
            "contracts",
            from supply in customer.Supplies
            from contract in supply.Contracts
            select new
            {
                supply.EsiId,
                contract.From,
                contract.Signed,
                Product = contract.Version(catalogue),
            }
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

        var notes = await database.CaseNotesOf(account);
        Records("case_notes", notes);
        foreach (var note in notes.Where(each => each.Content is not null))
            Put($"files/{note.Id}-{Uri.EscapeDataString(note.Note)}", (await File(actor, note.Id)).Content);
        foreach (var bill in await IssuedBills.Load(database, await database.BillNumbersOf(account)))
            Put($"bills/{Uri.EscapeDataString(bill.Row.Number)}.pdf", BillPaper.Pdf(bill));
        foreach (var letter in await PaperKind.Named(Letters.Paper).Load(database, await database.LetterIdsOf(account)))
            Put($"letters/{Uri.EscapeDataString(letter.Document)}.pdf", PdfFile.Render(letter.Printable));

        void Put(string name, byte[] bytes)
        {
            using var entry = zip.CreateEntry(name).Open();
            entry.Write(bytes);
        }

        void Records(string name, IEnumerable<object> rows) =>
            Put($"{name}.json", JsonSerializer.SerializeToUtf8Bytes(rows, Indented));
    }

    private async Task Add(Actor actor, string id, string text, string? content, string request)
    {
        actor.Need(Permission.EditCustomers);
        var about = await database.CaseOf(id) ?? throw new NotFound($"case {id}");
        var note = new CaseNote(request, id, about.Account, await clock.Today(), actor.Name, text, content);
        await auditor.Change(
            actor,
            Permission.EditCustomers,
            "NoteOnCase",
            $"customer/{about.Account}",
            text,
            transaction => transaction.Write(note)
        );
    }
}

internal sealed class CloseWithOutcome : Remedy
{
    public override string? Asks(string code) => "Outcome";

    public override bool AppliesTo(HeldItem item) => item.Code == CaseRow.Code;

    public override Task Solve(RemedyUse solving) =>
        solving.Ask<ICustomerCare>(customer => customer.CloseCase(solving.Request, solving.Item.Id, solving.Text!));
}

/// <summary>A deadline that passes is another alert than one that nears, so that it is told again.</summary>
internal sealed class CaseWatch(Database database) : Watch
{
    public override async IAsyncEnumerable<(string, string)> Check(Catalog catalogue, LocalDate today)
    {
        foreach (
            var open in await database.OpenCasesDueBy(today.PlusDays(catalogue.Settings<CaseSettings>().CaseAlertDays))
        )
        {
            var (cause, tense) = open.Deadline < today ? ("case-late", "was") : ("case-due", "is");
            yield return (
                $"{cause}/{open.Id}",
                $"Case {open.Number} of account {open.Account} {tense} due on {open.Deadline.Iso()}."
            );
        }
    }
}

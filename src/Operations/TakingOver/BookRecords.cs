using System.IO.Compression;
using System.Text;
using System.Text.Json;
using Rep.Domain.Billing;
using Rep.Domain.Care;
using Rep.Domain.Collections;
using Rep.Domain.Market;
using Rep.Domain.Work;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Storage.Care;
using Rep.Storage.Customers;
using Rep.Storage.Payments;
using Rep.Storage.TakingOver;
using Rep.Storage.Work;

namespace Rep.Operations.TakingOver;

/// <summary>
/// The records that go from one book to another as they are. Each line of the file after its title is one, in JSON.
/// </summary>
internal sealed class BookRecords : FileImporter
{
    private const string Title = "Rep records, format 1";

    // The new book counts its letters from one again, so those of the old book are marked.
    private const char Earlier = '~';

    public override string Name => "a book's records";

    public override Phase Phase => Phase.History;

    public override Permission[] Needs => [Permission.Administer];

    public static async Task Export(ZipArchive zip, Reader reader)
    {
        await using var file = new StreamWriter(zip.CreateEntry("records.txt", CompressionLevel.Fastest).Open())
        {
            NewLine = "\n",
        };
        await file.WriteLineAsync(Title);
        async Task Write<T>(IAsyncEnumerable<T> rows, Func<T, Line> line)
        {
            await foreach (var row in rows)
                await file.WriteLineAsync(StoredJson.Write(line(row)));
        }

        await Write(reader.AllNotes(), row => new() { Note = row });
        await Write(reader.AllCaseNotes(), row => new() { CaseNote = row });
        await Write(reader.AllLifeEvents(), row => new() { LifeEvent = row with { Id = Marked(row.Id, row.Date) } });
        await Write(reader.AllSignUps(), row => new() { SignUp = row });
        await Write(reader.AllStandingLetters(), row => new() { Letter = row with { Id = Marked(row.Id, row.Date) } });
        await Write(reader.DeliveriesOfStandingLetters(), row =>
            new()
            {
                Delivery = row with
                {
                    Document = Marked(row.Document, row.Date),
                    Batch = row.Sent is null ? null : row.Batch,
                },
            }
        );
        await Write(reader.PaymentHistory(), row => new() { Payment = row });

        // One that a grain holds open is found again by the new book's grain.
        await Write(reader.RaisedWorkItems(), row => new() { Item = row with { TransactionId = null } });
        await Write(reader.HighestControlNumbers(), row => new() { Control = row });
    }

    public override bool Recognises(InputFile file, byte[] head) =>
        head.AsSpan().StartsWith(Encoding.ASCII.GetBytes(Title));

    public override async Task Stage(InputFile file, Staging staging)
    {
        using var text = file.OpenText();
        await text.ReadLineAsync();
        for (var number = 2; await text.ReadLineAsync() is { } json; number++)
        {
            var line = Read(json)
                ?? throw new InputFault(file.Name, $"Line {number} is not a record as 'rep export book' writes them.");
            Row?[] rows =
            [
                line.Note,
                line.CaseNote,
                line.LifeEvent,
                line.SignUp,
                line.Payment,
                line.Item,
                line.Letter is null ? null : LetterIfNew.Of(line.Letter),
                line.Delivery is null ? null : DeliveryIfNew.Of(line.Delivery),
            ];
            foreach (var row in rows.OfType<Row>())
                staging.Write(row);
            if (line.Control is { Highest: > 0 } control)
                staging.Send(control.Duns, new MoveControlNumbers(control.Highest));
            if (++staging.Report.Applied % 2000 == 0)
                await staging.Flush();
        }
    }

    private static string Marked(string id, LocalDate date) => id.Contains(Earlier) ? id : $"{id}{Earlier}{date.Iso()}";

    private static Line? Read(string json)
    {
        try
        {
            return StoredJson.Read<Line>(json);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Has one of these.</summary>
    internal sealed record Line
    {
        public NoteRow? Note { get; init; }

        public CaseNote? CaseNote { get; init; }

        public LifeEvent? LifeEvent { get; init; }

        public SignUpRow? SignUp { get; init; }

        public LetterRow? Letter { get; init; }

        public DeliveryRow? Delivery { get; init; }

        public PastPayment? Payment { get; init; }

        public RaisedItem? Item { get; init; }

        public ControlNumber? Control { get; init; }
    }

    [Table("letters", Write.InsertIfNew)]
    private sealed record LetterIfNew(string Id, string Account, LocalDate Date, LetterType Kind, Letter Letter) : Row
    {
        public static LetterIfNew Of(LetterRow row) => new(row.Id, row.Account, row.Date, row.Kind, row.Letter);
    }

    [Table("deliveries", Write.InsertIfNew)]
    private sealed record DeliveryIfNew(
        string Document,
        string Kind,
        string Account,
        LocalDate Date,
        Domain.Customers.DeliveryChannel Channel,
        string? Email,
        LocalDate? Sent,
        string? Batch
    ) : Row
    {
        public static DeliveryIfNew Of(DeliveryRow row) =>
            new(row.Document, row.Kind, row.Account, row.Date, row.Channel, row.Email, row.Sent, row.Batch);
    }
}

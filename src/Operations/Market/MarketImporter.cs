using Rep.Domain.Market;
using Rep.Domain.Work;
using Rep.Formats.Market;
using Rep.Formats.Tables;
using Rep.Formats.X12;
using Rep.Operations.Imports;

namespace Rep.Operations.Market;

internal enum Outcome
{
    Applied,

    /// <summary>It could not be read.</summary>
    Refused,

    /// <summary>It was read, and is a work item.</summary>
    SetAside,
}

/// <summary>A transaction that we received, and where it lies in its stored file.</summary>
[Table("transactions")]
internal sealed record TransactionRow(
    long Id, long FileId, long Position, int Length, string Sender, string Kind, string Reference, string? Esiid, string Digest, Outcome Outcome) : Row;

/// <summary>A transaction that was set aside has come again.</summary>
[Table("transactions", Write.Update)]
internal sealed record TransactionRetried(long Id, Outcome Outcome) : Row;

/// <summary>X12 files: each transaction becomes a row, and then a message or a work item.</summary>
internal sealed class MarketImporter : FileImporter
{
    /// <summary>A transaction's id is its file's id times this, plus its place in the file.</summary>
    public const long MaxTransactions = 100_000_000;

    private const int MaxReferenceLength = 80;

    public override string Name => "X12 market files";

    public override bool FindsDuplicates => true;

    public override bool Recognises(InputFile file, byte[] head) => X12Reader.Recognises(head);

    public override Task Stage(InputFile file, Staging staging) => staging.Transaction.ByIndexes(async () =>
    {
        await using var stream = file.Open();
        var (next, groups) = (staging.FileId * MaxTransactions, 0);
        var sender = (Group: (Formats.X12.Group?)null, Duns: "");
        var known = new Dictionary<(string Kind, string Reference), List<TransactionRow>>();
        await foreach (var chunk in ReadAhead(Chunks(MarketFile.Read(stream))))
        {
            known = await Known(staging.Transaction, chunk.OfType<Received>(), unwritten: known);
            var accounts = await UtilityAccounts.Load(staging.Transaction, chunk.OfType<Received>().SelectMany(received => received.Message?.Points() ?? [received.Header.EsiId]));

            // The database takes the last chunk while this one is routed, and the next is parsed.
            var writing = staging.Flush();
            try
            {
                chunk.ForEach(part => Stage(part, accounts));
            }
            finally
            {
                await writing;
            }
        }

        void Stage(X12Part part, UtilityAccounts accounts)
        {
            if (part is Received received)
            {
                if (!ReferenceEquals(sender.Group, received.Transaction.Group))
                    sender = (received.Transaction.Group, Partners.SenderOf(received.Transaction.Group, staging.Catalogue));
                var row = RowOf(received, ++next, MarketInbox.For(received.Header).PointOf(received.Header, sender.Duns, accounts), staging);
                var same = known[(row.Kind, row.Reference)];
                if (Take(file, new Arrival(received, row, sender.Duns, accounts, staging), same.FindAll(other => AreNamesakes(row, other))) is { } taken)
                {
                    same.RemoveAll(other => other.Id == taken.Id);
                    same.Add(taken);
                }
            }
            else if (part is AcknowledgementDue due)
            {
                staging.Write(Acknowledging(due, $"{staging.FileId}-{++groups}", staging));
            }
            else if (part is EnvelopeFault fault)
            {
                staging.Refuse(fault.Offset, $"{file.Name}, {fault}");
            }
        }
    });

    /// <summary>For each kind and reference among some transactions, those that came with it before.</summary>
    /// <param name="unwritten">The same for the last chunk, whose own transactions are in it but not yet in the database.</param>
    private static async Task<Dictionary<(string, string), List<TransactionRow>>> Known(
        Reader reader, IEnumerable<Received> received, Dictionary<(string, string), List<TransactionRow>> unwritten)
    {
        var keys = received.Select(each => (Kind: Cut(each.Header.Kind), Reference: ReferenceOf(each))).ToHashSet();
        var stored = (await reader.Query<TransactionRow>($"SELECT * FROM transactions WHERE reference {Sql.In(keys.Select(key => key.Reference))}")).ToLookup(row => (row.Kind, row.Reference));
        return keys.ToDictionary(key => key, key => unwritten.GetValueOrDefault(key) ?? [.. stored[key]]);
    }

    // A file has one id however often it is imported, so each of its groups is acknowledged once.
    private static OutboundRow Acknowledging(AcknowledgementDue due, string reference, Staging staging)
    {
        var (us, them) = (Mailbox.ReceiverOf(due.Group), Mailbox.SenderOf(due.Group));
        var reply = new ReplyEnvelope(us.Qualifier, us.InterchangeId, us.GroupId, them.Qualifier, them.InterchangeId, them.GroupId, due.Group.Interchange.IsTest);
        return OutboundRow.Of(Partners.SenderOf(due.Group, staging.Catalogue), "997", reference, new OutgoingX12("997", due.Body.Text) { Reply = reply }, staging.Today);
    }

    private static async IAsyncEnumerable<T> ReadAhead<T>(IEnumerable<T> items)
    {
        using var each = items.GetEnumerator();
        var next = Task.Run(each.MoveNext);
        try
        {
            while (await next)
            {
                var item = each.Current;
                next = Task.Run(each.MoveNext);
                yield return item;
            }
        }
        finally
        {
            await ((Task)next).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    // Bounded by bytes too, since one transaction can hold a month of intervals.
    private static IEnumerable<List<X12Part>> Chunks(IEnumerable<X12Part> parts)
    {
        var (chunk, bytes) = (new List<X12Part>(), 0L);
        foreach (var part in parts)
        {
            chunk.Add(part);
            bytes += (part as Received)?.Transaction.Length ?? 0;
            if (chunk.Count < 1000 && bytes < 1 << 22)
                continue;
            yield return chunk;
            (chunk, bytes) = ([], 0);
        }

        yield return chunk;
    }

    private static (string, string, string) KeyOf(TransactionRow row) => (row.Sender, row.Kind, row.Reference);

    // A point knows its usage and invoices by reference alone, and one company may write its DUNS in two ways.
    private static bool AreNamesakes(TransactionRow one, TransactionRow other) =>
        one.Sender == other.Sender || (one.Kind is ['8', '6', '7', ..] or ['8', '1', '0', ..] && one.Esiid is not null && one.Esiid == other.Esiid);

    private static string Cut(string text) => text.Length > MaxReferenceLength ? text[..MaxReferenceLength] : text;

    // Some senders give a cancel the reference of what it cancels.
    private static string ReferenceOf(Received received) =>
        Cut(received.Header.Reference) + (received.Header is { Purpose: "01", Kind: "867_03" or "810_02" or "867MU" or "810NY" } ? " cancel" : "");

    // ERCOT forwards every wires company's usage in its own envelopes, and each company numbers its own.
    private static TransactionRow RowOf(Received received, long id, EsiId? point, Staging staging)
    {
        var (transaction, header) = (received.Transaction, received.Header);
        var sender = transaction.Set is "867" or "810" && header.Utility != "" ? header.Utility : transaction.Group.Sender;
        var digest = transaction.ContentHash() + (received.Message is null ? "-broken" : transaction.Group.Interchange.IsTest && !staging.Catalogue.IsSandbox ? "-test" : "");
        return new(id, staging.FileId, transaction.Offset, int.CreateSaturating(transaction.Length), Cut(sender), Cut(header.Kind), ReferenceOf(received), point?.Text, digest, Outcome.Applied);
    }

    /// <summary>Returns the row as it now stands, or null for a duplicate.</summary>
    private static TransactionRow? Take(InputFile file, Arrival arrival, List<TransactionRow> known)
    {
        var (received, row, _, _, staging) = arrival;
        var twin = known.Find(other => other.Digest == row.Digest);
        if (twin?.Outcome == Outcome.Applied)
        {
            staging.Report.Duplicate++;
            return null;
        }

        row = twin ?? row;
        var problem = Problem(file, arrival with { Row = row }, known);
        if (received.Message is null)
            staging.Refuse(received.Transaction.Offset, problem!.Reason);
        else if (problem is null)
            staging.Report.Applied++;
        else if (twin is null)
            staging.Report.SetAside++;
        else
            staging.Report.Duplicate++;

        row = row with { Outcome = problem is null ? Outcome.Applied : received.Message is null ? Outcome.Refused : Outcome.SetAside };
        staging.Write(twin is null ? row : new TransactionRetried(row.Id, row.Outcome));
        if (problem is not null)
        {
            staging.Write(problem.Raised(OwnerOf(row), staging.Today) with { Id = ItemOf(row), Esiid = EsiId.From(row.Esiid), TransactionId = row.Id });
        }
        else
        {
            foreach (var earlier in known)
                staging.Write(new WorkItemClosed(ItemOf(earlier), staging.Today, null));
        }

        return row;
    }

    private static Recipient OwnerOf(TransactionRow row) => new("transaction", $"{row.Id}");

    private static string ItemOf(TransactionRow row) => Concern.Digest($"{KeyOf(row)}|{row.Digest}");

    /// <summary>Sends the transaction on its way, or says why not.</summary>
    private static Concern? Problem(InputFile file, Arrival arrival, List<TransactionRow> known)
    {
        var (received, row, _, _, staging) = arrival;
        Concern Item(string code, string reason) => new(code, Worklists.InboundErrors, row.Reference, reason) { Cause = row.Kind };
        var (company, retailer, name) = (staging.Catalogue.Company, received.Header.Retailer, $"{row.Kind} {row.Reference} in {file.Name}");
        var (inbox, isTest) = (MarketInbox.For(received.Header), received.Transaction.Group.Interchange.IsTest && !staging.Catalogue.IsSandbox);
        if (received.Message is not { } message)
        {
            if (!isTest)
                inbox.Unreadable(arrival);
            return Item("unreadable-transaction", $"{file.Name}: {received.Refusal}");
        }

        if (isTest)
            return Item("test-data", $"{name} is marked as test data.");
        if (company.Duns != "" && retailer != "" && !company.Is(retailer))
            return Item("other-retailer", $"{name} is for the retailer {retailer}, and we are {company.Duns}.");
        if (known.Exists(other => other.Outcome == Outcome.Applied))
            return Item("duplicate-reference", $"{name} has the reference of one that {row.Sender} sent before, with other content.");
        try
        {
            inbox.Route(message, arrival);
            return null;
        }
        catch (Refusal refusal)
        {
            return Item("not-applied", $"{name}: {refusal.Message}");
        }
    }
}

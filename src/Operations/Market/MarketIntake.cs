using Rep.Domain.Market;
using Rep.Domain.Work;
using Rep.Formats.Market;
using Rep.Formats.Tables;
using Rep.Formats.X12;
using Rep.Operations.Imports;
using Rep.Storage.Imports;
using Rep.Storage.Market;

namespace Rep.Operations.Market;

/// <summary>A transaction that was set aside has come again.</summary>
[Table("transactions", Write.Update)]
internal sealed record TransactionRetried(long Id, Outcome Outcome) : Row;

/// <summary>Takes in one X12 file's transactions: each becomes a row, and then a message or a work item.</summary>
internal sealed class MarketIntake(InputFile file, StagedFile staging, UnsealedFile from)
{
    private const int MaxReferenceLength = 80;

    private long parts = from.Parts;
    private long transactions = from.Transactions;
    private long groups = from.Groups;
    private (Formats.X12.Group? Group, string Duns) sender = (null, "");

    /// <summary>For each kind and reference in the chunk, the transactions that have come with it.</summary>
    private Dictionary<(string Kind, string Reference), List<TransactionRow>> namesakes = [];

    public UnsealedFile Progress =>
        new(
            staging.FileId,
            parts,
            transactions,
            groups,
            staging.Report.Applied,
            staging.Report.Duplicate,
            staging.Report.SetAside
        );

    /// <summary>All but the last chunk must have been committed.</summary>
    public async Task Stage(List<X12Part> chunk, Database database)
    {
        var accounts = await LookUp([.. chunk.OfType<Received>()], database);
        foreach (var part in chunk)
        {
            if (part is Received received)
                Receive(received, accounts);
            else if (part is AcknowledgementDue due)
                staging.Write(Acknowledging(due, $"{staging.FileId}-{++groups}"));
            else if (part is EnvelopeFault fault)
                staging.Refuse(fault.Offset, $"{file.Name}, {fault}");
        }

        parts += chunk.Count;
    }

    private async Task<UtilityAccounts> LookUp(List<Received> received, Database database)
    {
        await using var moment = await database.KeySnapshot();
        await LoadNamesakes(received, moment);
        return await UtilityAccounts.Load(
            moment,
            received.SelectMany(each => each.Message?.Points() ?? [each.Header.EsiId])
        );
    }

    // The last chunk's transactions may not be in the database yet, so what is known of their references is kept.
    private async Task LoadNamesakes(List<Received> received, Reader moment)
    {
        var keys = received
            .Select(each => (Kind: Truncate(each.Header.Kind), Reference: ReferenceOf(each)))
            .ToHashSet();
        var stored = (await moment.TransactionsByReference(keys.Select(key => key.Reference))).ToLookup(row =>
            (row.Kind, row.Reference)
        );
        namesakes = keys.ToDictionary(key => key, key => namesakes.GetValueOrDefault(key) ?? [.. stored[key]]);
    }

    private void Receive(Received received, UtilityAccounts accounts)
    {
        if (!ReferenceEquals(sender.Group, received.Transaction.Group))
            sender = (received.Transaction.Group, Partners.SenderOf(received.Transaction.Group, staging.Catalogue));
        var row = RowOf(
            received,
            (staging.FileId * TransactionQueries.MaxInFile) + ++transactions,
            MarketInbox.For(received.Header).PointOf(received.Header, sender.Duns, accounts)
        );
        var same = namesakes[(row.Kind, row.Reference)];
        var arrival = new InboundTransaction(received, row, sender.Duns, accounts, staging);
        if (Take(arrival, same.FindAll(other => AreNamesakes(row, other))) is not { } taken)
            return;

        same.RemoveAll(other => other.Id == taken.Id);
        same.Add(taken);
    }

    // A file has one id however often it is imported, so each of its groups is acknowledged once.
    private OutboundRow Acknowledging(AcknowledgementDue due, string reference)
    {
        var us = Mailbox.ReceiverOf(due.Group);
        var them = Mailbox.SenderOf(due.Group);
        var reply = new ReplyEnvelope(
            us.Qualifier,
            us.InterchangeId,
            us.GroupId,
            them.Qualifier,
            them.InterchangeId,
            them.GroupId,
            due.Group.Interchange.IsTest
        );
        return OutboundRow.Of(
            Partners.SenderOf(due.Group, staging.Catalogue),
            "997",
            reference,
            new OutgoingX12("997", due.Body.Text) { Reply = reply },
            staging.Today
        );
    }

    private static (string, string, string) KeyOf(TransactionRow row) => (row.Sender, row.Kind, row.Reference);

    // A point knows its usage and invoices by reference alone, and one company may write its DUNS in two ways.
    private static bool AreNamesakes(TransactionRow one, TransactionRow other) =>
        one.Sender == other.Sender
        || (
            one.Kind is ['8', '6', '7', ..] or ['8', '1', '0', ..] && one.Esiid is not null && one.Esiid == other.Esiid
        );

    private static string Truncate(string text) => text.Length > MaxReferenceLength ? text[..MaxReferenceLength] : text;

    // Some senders give a cancel the reference of what it cancels.
    private static string ReferenceOf(Received received) =>
        Truncate(received.Header.Reference)
        + (
            received.Header
                is {
                    Purpose: "01",
                    Kind: "867_03" or "810_02" or "867MU" or "810NY" or Formats.Market.NewYork.UtilityFees.Kind
                }
                ? " cancel"
                : ""
        );

    // ERCOT forwards every wires company's usage in its own envelopes, and each company numbers its own.
    private TransactionRow RowOf(Received received, long id, EsiId? point)
    {
        var transaction = received.Transaction;
        var header = received.Header;
        var sender =
            transaction.Set is "867" or "810" && header.Utility != "" ? header.Utility : transaction.Group.Sender;
        var digest =
            transaction.ContentHash()
            + (
                received.Message is null ? "-broken"
                : transaction.Group.Interchange.IsTest && !staging.Catalogue.IsSandbox ? "-test"
                : ""
            );
        return new(
            id,
            staging.FileId,
            transaction.Offset,
            int.CreateSaturating(transaction.Length),
            Truncate(sender),
            Truncate(header.Kind),
            ReferenceOf(received),
            point?.Text,
            digest,
            Outcome.Applied
        );
    }

    /// <summary>Returns the row as it now stands, or null for a duplicate.</summary>
    private TransactionRow? Take(InboundTransaction arrival, List<TransactionRow> known)
    {
        var received = arrival.Received;
        var row = arrival.Row;
        var twin = known.Find(other => other.Digest == row.Digest);
        if (twin?.Outcome == Outcome.Applied)
        {
            staging.Report.Duplicate++;
            return null;
        }

        row = twin ?? row;
        var problem = Problem(arrival with { Row = row }, known);
        if (received.Message is null)
            staging.Refuse(received.Transaction.Offset, problem!.Reason);
        else if (problem is null)
            staging.Report.Applied++;
        else if (twin is null)
            staging.Report.SetAside++;
        else
            staging.Report.Duplicate++;

        row = row with
        {
            Outcome =
                problem is null ? Outcome.Applied
                : received.Message is null ? Outcome.Refused
                : Outcome.SetAside,
        };
        staging.Write(twin is null ? row : new TransactionRetried(row.Id, row.Outcome));
        if (problem is not null)
        {
            staging.Write(
                problem.Raised(OwnerOf(row), staging.Today) with
                {
                    Id = ItemOf(row),
                    Esiid = EsiId.From(row.Esiid),
                    TransactionId = row.Id,
                }
            );
        }
        else
        {
            foreach (var earlier in known)
                staging.Write(new WorkItemClosed(ItemOf(earlier), staging.Today, null));
        }

        return row;
    }

    private static Recipient OwnerOf(TransactionRow row) => new("transaction", $"{row.Id}");

    private static string ItemOf(TransactionRow row) => WorkItem.Digest($"{KeyOf(row)}|{row.Digest}");

    /// <summary>Sends the transaction on its way, or says why not.</summary>
    private WorkItem? Problem(InboundTransaction arrival, List<TransactionRow> known)
    {
        var received = arrival.Received;
        var row = arrival.Row;
        WorkItem Item(string code, string reason) =>
            new(code, Worklists.InboundErrors, row.Reference, reason) { Cause = row.Kind };
        var company = staging.Catalogue.Company;
        var retailer = received.Header.Retailer;
        var name = $"{row.Kind} {row.Reference} in {file.Name}";
        var inbox = MarketInbox.For(received.Header);
        var isTest = received.Transaction.Group.Interchange.IsTest && !staging.Catalogue.IsSandbox;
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
            return Item(
                "duplicate-reference",
                $"{name} has the reference of one that {row.Sender} sent before, with other content."
            );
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

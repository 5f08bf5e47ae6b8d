using Rep.Domain.Care;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Payments;
using Rep.Domain.Work;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Storage.Care;
using Rep.Storage.Work;

namespace Rep.Operations.Care;

/// <summary>An account that a bulk change is asked for.</summary>
/// <param name="Amount">Its own, in place of the change's.</param>
public sealed record BulkTarget(string Account, Money? Amount = null, EsiId? EsiId = null);

/// <summary>
/// One change to many accounts. It is previewed row by row, and done when a second person approves. Approval and undoing
/// each queue all their rows in one commit, so neither can be left half done or done twice.
/// </summary>
public sealed class BulkChanges(
    Database database,
    CatalogueStore catalogues,
    BookClock clock,
    Auditor auditor,
    Outbox outbox
)
{
    public const int MostRows = 250_000;
    private const int AccountsAtOnce = 1000;

    /// <summary>It is not one of those that <c>rep import</c> knows, since a file says nothing of what to do.</summary>
    private const string ApprovalCode = "bulk-approval";

    public static TableKind Table { get; } = new("accounts to change", ["account|account number"], ["amount", "esiid"]);

    public static Permission Needs(BulkKind kind) =>
        kind == BulkKind.Adjustment ? Permission.Adjust : Permission.EditCustomers;

    /// <summary>A row that cannot be read refuses the file, so that its totals are those of the whole.</summary>
    public static List<BulkTarget> Read(InputFile file) =>
        [
            .. Formats
                .Tables.Table.Open(file, Table)
                .Rows()
                .Take(MostRows + 1)
                .Select(row => new BulkTarget(
                    row.Id("account"),
                    row.KnownAmount("amount"),
                    row.IsEmpty("esiid") ? null : row.Point("esiid")
                )),
        ];

    /// <summary>Keeps the change with its preview, and changes no account. Returns its id.</summary>
    /// <param name="source">The file's name, or the list's filter in words.</param>
    public async Task<string> Propose(
        Actor actor,
        BulkAction action,
        string source,
        IReadOnlyList<BulkTarget> targets,
        string request
    )
    {
        actor.Need(Needs(action.Kind));
        if (await database.BulkChangeOf(request) is not null)
            return request;
        if (targets.Count is 0 or > MostRows)
            throw new Refusal($"A bulk change is for 1 to {MostRows:N0} accounts.");

        var catalogue = await catalogues.Current();
        var change = new BulkChange(
            request,
            catalogue.DateAt(clock.Now),
            source,
            Checked(action, catalogue),
            BulkStatus.Waiting,
            actor.Name
        );
        var rows = await Preview(change, targets, catalogue);
        await auditor.Change(
            actor,
            Needs(action.Kind),
            "ProposeBulkChange",
            $"bulk/{request}",
            action.Text,
            transaction => transaction.Write([change, .. rows, ApprovalOf(change, rows)])
        );
        return request;
    }

    public async Task Approve(Actor actor, string id)
    {
        actor.Need(Permission.Approve);
        var change = await Find(id);
        if (change.AskedBy.Equals(actor.Name, StringComparison.OrdinalIgnoreCase))
            throw new Refusal("A bulk change is approved by someone other than the person who asked for it.");

        var messages = await MessagesFor(
            id,
            row => row.Outcome == BulkOutcome.Waiting,
            row => new DoBulkRow(change.Action, row, change.AskedBy, actor.Name)
        );
        await Decide(
            actor,
            Permission.Approve,
            "ApproveBulkChange",
            id,
            transaction => transaction.ApproveBulkChange(id, actor.Name),
            messages
        );
    }

    /// <summary>By someone who may approve it, or by whoever asked for it.</summary>
    public async Task Decline(Actor actor, string id)
    {
        actor.Need(Permission.View);
        var change = await Find(id);
        var permission = change.AskedBy == actor.Name ? Needs(change.Action.Kind) : Permission.Approve;
        await Decide(
            actor,
            permission,
            "DeclineBulkChange",
            id,
            transaction => transaction.EndBulkChange(id, BulkStatus.Waiting, BulkStatus.Declined, actor.Name),
            []
        );
    }

    /// <summary>Rows that still wait their turn are done and then undone, since one sender's messages keep their order.</summary>
    public async Task Undo(Actor actor, string id)
    {
        actor.Need(Permission.Approve);
        var change = await Find(id);
        var messages = await MessagesFor(
            id,
            row => row.Outcome != BulkOutcome.Refused,
            row => new UndoBulkRow(change.Action, row.Id, actor.Name)
        );
        await Decide(
            actor,
            Permission.Approve,
            "UndoBulkChange",
            id,
            transaction => transaction.EndBulkChange(id, BulkStatus.Approved, BulkStatus.Undone, actor.Name),
            messages
        );
    }

    private static BulkAction Checked(BulkAction action, Catalog catalogue) =>
        action switch
        {
            { Kind: BulkKind.Adjustment, Reason: AdjustmentReason.Utility or AdjustmentReason.Transfer } =>
                throw new Refusal("Reason: that one is for one account at a time."),
            { Kind: BulkKind.PlanChange, From: { } from } => action with
            {
                Product = catalogue.Product(action.Product ?? "", from)?.Code
                    ?? throw new Refusal($"Product: there is no product {action.Product}."),
            },
            { Kind: BulkKind.PlanChange } => throw new Refusal("From: a value is needed."),
            { Kind: BulkKind.Message, Subject: null } => throw new Refusal("Subject: a value is needed."),
            { Kind: BulkKind.Message } when action.SpanishSubject is null != action.SpanishText is null =>
                throw new Refusal("The Spanish needs both its subject and its message."),
            _ => action,
        };

    /// <summary>A plan change that names no meter is for each service that is running.</summary>
    private static List<EsiId?> PointsOf(BulkAction action, BulkTarget target, Customer? customer)
    {
        if (action.Kind != BulkKind.PlanChange)
            return [null];

        List<EsiId?> running =
        [
            .. (customer?.Supplies ?? [])
                .Where(supply => supply.Service is { HasBegun: true, End: null })
                .Select(supply => supply.EsiId),
        ];
        return target.EsiId is null && running.Count > 0 ? running : [target.EsiId];
    }

    private async Task<List<BulkRow>> Preview(BulkChange change, IReadOnlyList<BulkTarget> targets, Catalog catalogue)
    {
        var rows = new List<BulkRow>();
        var seen = new HashSet<(string, EsiId?)>();
        foreach (var chunk in targets.Chunk(AccountsAtOnce))
        {
            var customers = await database.StatesOf<Customer>(
                chunk.SelectMany(target => AccountNumber.Spellings(target.Account))
            );
            foreach (var target in chunk)
            {
                var customer = AccountNumber
                    .Spellings(target.Account)
                    .Select(customers.GetValueOrDefault)
                    .FirstOrDefault(found => found is not null);
                foreach (var point in PointsOf(change.Action, target, customer))
                    rows.Add(RowFor(target, customer, point));
            }
        }

        return rows;

        BulkRow RowFor(BulkTarget target, Customer? customer, EsiId? point)
        {
            var action = change.Action;
            var account = customer?.Account.Text ?? target.Account;
            var amount = action.Kind == BulkKind.Adjustment ? target.Amount ?? action.Amount : null;
            var row = new BulkRow(
                $"{change.Id}/{rows.Count + 1:0000000}",
                change.Id,
                account,
                point,
                amount ?? Money.Zero
            );
            if (customer?.Contact is null)
                return row.Refused($"There is no account {account}.");
            if (!seen.Add((account, point)))
                return row.Refused("An earlier row is for the same account.");

            var decision = new Decision(
                new(Customer.Kind, account),
                catalogue,
                change.Date,
                clock.Now,
                new Dictionary<Lookup, Row[]>()
            );
            return DoBulkRow.ReasonToRefuse(action, row, customer, decision) is { } fault ? row.Refused(fault) : row;
        }
    }

    private async Task<BulkChange> Find(string id) =>
        await database.BulkChangeOf(id) ?? throw new NotFound("such bulk change");

    private async Task<List<Row>> MessagesFor(
        string id,
        Func<BulkRow, bool> which,
        Func<BulkRow, Message<Customer>> message
    ) =>
        [
            .. (await database.BulkRowsOf(id))
                .Where(which)
                .Select(row => outbox.Message(Envelope.For(row.Account, message(row)), "bulk")),
        ];

    private static string ApprovalIdOf(string change) => WorkItem.Digest($"{ApprovalCode}/{change}");

    /// <summary>Tells those who approve that it waits for them.</summary>
    private static Row ApprovalOf(BulkChange change, List<BulkRow> rows)
    {
        var waiting = rows.FindAll(row => row.Outcome == BulkOutcome.Waiting);
        var reason =
            $"{change.AskedBy} asks for a bulk {change.Action.Kind.Phrase()}, from {change.Source}. "
            + $"Rows: {waiting.Count:N0}. Approve or decline it under Bulk changes.";
        var item = new WorkItem(ApprovalCode, Worklists.Approvals, change.Id, reason)
        {
            Amount = waiting.Sum(row => row.Amount.Abs()),
        };
        return item.Raised(new Recipient("bulk", change.Id), change.Date) with { Id = ApprovalIdOf(change.Id) };
    }

    private async Task Decide(
        Actor actor,
        Permission permission,
        string action,
        string id,
        Func<Transaction, Task<int>> move,
        List<Row> messages
    )
    {
        var today = await clock.Today();
        await auditor.Change(actor, permission, action, $"bulk/{id}", null, async transaction =>
        {
            if (await move(transaction) == 0)
                throw new Refusal("Someone has decided that bulk change already.");
            await transaction.CloseWorkItem(today, actor.Name, action, ApprovalIdOf(id));
            await transaction.Write(messages);
        });
        await outbox.SettleBriefly();
    }
}

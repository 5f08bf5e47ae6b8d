using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Operations.Market;
using Rep.Operations.TakingOver;
using Rep.Storage.Customers;

namespace Rep.Operations.Customers;

/// <summary>An existing book, one row for each service.</summary>
internal sealed class AccountsImporter : TableImporter
{
    public override TableKind Kind => AccountRow.Kind;

    public override Permission[] Needs => [Permission.EditCustomers, Permission.Adjust];

    public override Phase Phase => Phase.Accounts;

    public override async Task Stage(Table table, Staging staging)
    {
        var held = new Dictionary<EsiId, ImmutableArray<HeldSpan>>();
        var brought = new Dictionary<string, (Money, Money, int)>();
        var unknown = new UnknownPlaces(staging.Catalogue);
        var loading = new OpeningBalances(staging);
        await staging.Rows(table, row => AccountRow.Read(row, staging.Catalogue), Prepare);
        loading.Finish();
        staging.Report.Notes.AddRange(unknown.InWords());

        async Task<Action<AccountRow, TableRow>> Prepare(IReadOnlyList<AccountRow> rows)
        {
            var points = await UtilityAccounts.ToPlace(
                staging.Transaction,
                [.. rows.Select(row => (row.EsiId, row.Service.Premise))]
            );
            var keys = rows.Select(row => points.KeyFor(row.EsiId, row.Service.Premise).Text);
            var stored = (await staging.Transaction.ServedSpansAt(keys)).ToLookup(span => span.Esiid);
            await loading.Prepare(rows);
            return (account, row) => StageRow(account, row, points, stored);
        }

        void StageRow(AccountRow account, TableRow row, UtilityAccounts points, ILookup<EsiId, HeldSpan> stored)
        {
            staging.HeldBack.Check(account.Service.Account, row);
            account = account.Placed(points, row);
            var service = account.Service;
            var spans = held.TryGetValue(account.EsiId, out var known) ? known : [.. stored[account.EsiId]];
            var span = service.Carried is { HasBegun: false }
                ? null
                : Place(new HeldSpan(account.EsiId, service.Account, service.Start, service.End), spans, row);
            CheckMoney(service.Account, account.Opening, brought, row);
            var isMasterMetered = row.OptionalYesNo("masterMetered") == true;

            // Nothing can refuse the row from here on.
            held[account.EsiId] = span is null ? spans : spans.Put(span.IsSameService, span);
            loading.Note(account, row);
            unknown.Note(service.Premise, service.Terms.TaxArea);
            staging.Send(service.Account, account.Opening);
            staging.Send(account.EsiId.Text, service);
            if (isMasterMetered)
                staging.Send(
                    service.Account,
                    new Protect(new(ProtectionKind.MasterMetered, service.Start, null, null))
                );
            if (points.At(account.EsiId) is { Account: null } fresh)
                staging.Write(fresh with { Account = service.Account });
        }
    }

    private static HeldSpan Place(HeldSpan span, ImmutableArray<HeldSpan> spans, TableRow row)
    {
        span = span with { EndDate = spans.FirstOrDefault(span.IsSameService)?.EndDate ?? span.EndDate };
        return
            spans.FirstOrDefault(s =>
                !span.IsSameService(s) && !(s.EndDate <= span.StartDate) && !(span.EndDate <= s.StartDate)
            )
                is { } other
            ? throw row.Fault(
                "start",
                $"Account {other.Account} holds {span.Esiid} from {other.StartDate.Iso()}{(other.EndDate is { } end ? $" to {end.Iso()}" : "")}. A point has one service at a time."
            )
            : span;
    }

    // An account with several services may repeat its balance on each row, or give it on one.
    private static void CheckMoney(
        AccountNumber account,
        OpenAccount opening,
        Dictionary<string, (Money Balance, Money Deposit, int Line)> brought,
        TableRow row
    )
    {
        if (opening.Balance == Money.Zero && opening.Deposit == Money.Zero)
            return;
        if (
            !brought.TryAdd(account, (opening.Balance, opening.Deposit, row.Line))
            && brought[account] is var first
            && (first.Balance, first.Deposit) != (opening.Balance, opening.Deposit)
        )
            throw row.Fault(
                "balance",
                $"Account {account} has one balance and one deposit, and line {first.Line} gives {first.Balance} and {first.Deposit}."
            );
    }
}

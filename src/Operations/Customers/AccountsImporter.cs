using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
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
        var untaxed = 0;
        var unknownAreas = new SortedSet<string>();
        var unknownCounties = new SortedSet<string>();
        var loading = new OpeningBalances(staging);
        await staging.Rows(
            table,
            row => AccountRow.Read(row, staging.Catalogue),
            async rows =>
            {
                var points = await Market.UtilityAccounts.ToPlace(
                    staging.Transaction,
                    [.. rows.Select(r => (r.EsiId, r.Service.Premise))]
                );
                var stored = (
                    await staging.Transaction.ServedSpansAt(
                        rows.Select(r => points.KeyFor(r.EsiId, r.Service.Premise).Text)
                    )
                ).ToLookup(span => span.Esiid);
                await loading.Prepare(rows);
                return (account, row) =>
                {
                    staging.HeldBack.Check(account.Service.Account, row);
                    account = account.Placed(points, row);
                    var service = account.Service;
                    var opening = account.Opening;
                    var spans = held.TryGetValue(account.EsiId, out var known) ? known : [.. stored[account.EsiId]];
                    var span =
                        service.Carried?.HasBegun == false
                            ? null
                            : Place(
                                new HeldSpan(account.EsiId, service.Account, service.Start, service.End),
                                spans,
                                row
                            );
                    CheckMoney(service.Account, opening, brought, row);
                    var isMasterMetered = row.OptionalYesNo("masterMetered") == true;

                    held[account.EsiId] = span is null ? spans : spans.Put(span.IsSameService, span);
                    loading.Note(account, row);
                    staging.Send(service.Account, opening);
                    staging.Send(account.EsiId.Text, service);
                    if (isMasterMetered)
                        staging.Send(
                            service.Account,
                            new Protect(new Protection(ProtectionKind.MasterMetered, service.Start, null, null))
                        );
                    if (
                        service.Premise is { Rules.Disconnects: true, Address.County: { } county }
                        && MarketRules.Texas.FindCounty(county) is null
                    )
                        unknownCounties.Add(county);
                    if (points.At(account.EsiId) is { Account: null } fresh)
                        staging.Write(fresh with { Account = service.Account });
                    untaxed += service.Terms.TaxArea is null ? 1 : 0;
                    if (service.Terms.TaxArea is { } area && !staging.Catalogue.TaxesOf(area).Any())
                        unknownAreas.Add(area);
                };
            }
        );

        loading.Finish();
        var hasTaxes = staging.Catalogue.All<Tax>().Count > 0;
        var outcome = hasTaxes
            ? "Their bills are held until that is set up."
            : "The book has no taxes, so they pay none.";
        if (untaxed > 0)
            staging.Report.Notes.Add(
                $"{untaxed} {(untaxed == 1 ? "service has" : "services have")} no tax area. {outcome}"
            );
        if (unknownCounties.Count > 0)
            staging.Report.Notes.Add(
                $"These are not counties of Texas, so nobody in them can be disconnected: {string.Join(", ", unknownCounties.Take(20))}."
            );
        if (unknownAreas.Count > 0)
            staging.Report.Notes.Add(
                $"No taxes are set up for the services in {string.Join(", ", unknownAreas.Take(20))}. {outcome}"
            );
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

using Rep.Domain.Commercial;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Formats.Tables;
using Rep.Grains.Interfaces;
using Rep.Operations.Imports;
using Rep.Storage.Catalogue;
using Rep.Storage.Commercial;

namespace Rep.Operations.Commercial;

/// <summary>Enters and withdraws tax certificates, with the bills that each may have come too late for.</summary>
public sealed class Certificates(Database database, GrainClient grains, CatalogueStore catalogues)
{
    public async Task<ChangeResult> Set(
        Actor actor,
        AccountNumber account,
        EsiId esiid,
        TaxCertificate certificate,
        string? requestId = null,
        bool withdraws = false
    )
    {
        var request = actor.Request(Permission.EditCustomers, requestId);
        var supply = (await grains.CustomerOf(account)).LatestAt(esiid);
        var billed = await database.BilledAt([account], [esiid.Text], certificate.From);
        var change = new SetCertificate(
            esiid,
            withdraws ? certificate : certificate.CheckedFor(supply, await catalogues.Current()),
            PeriodsOf(billed),
            withdraws
        );
        return await grains.Contracts(account).Call(contracts => contracts.SetCertificate(request, change));
    }

    internal static ImmutableArray<TaxedPeriod> PeriodsOf(IEnumerable<BilledAtPoint> billed) =>
        [.. billed.Select(period => new TaxedPeriod(period.Bill, period.Start, period.Taxes))];
}

internal sealed class CertificatesImporter : TableImporter
{
    /// <summary>Before the reads that come with it are billed.</summary>
    public override Phase Phase => Phase.History;

    public override Permission[] Needs => [Permission.EditCustomers];

    public override TableKind Kind { get; } =
        new(
            "tax-certificates",
            ["esiid", "taxes|tax codes", "from"],
            ["to", "number|certificate|certificate number", "percent", "account|account number"]
        );

    public override Task Stage(Table table, Staging staging) => staging.Rows(table, Read, async rows =>
        {
            var points = rows.Select(each => each.EsiId.Text).ToList();
            var holders = (await staging.Transaction.AccountsAt(points)).Select(each => each.Item2).Distinct().ToList();
            var customers = await staging.Transaction.StatesOf<Customer>(holders);
            var supplies = customers
                .Values.SelectMany(customer => customer.Supplies.Select(supply => (customer.Account, Supply: supply)))
                .ToLookup(each => each.Supply.EsiId);
            var since = rows.Min(each => (LocalDate?)each.Certificate.From) ?? staging.Today;
            var billed = (await staging.Transaction.BilledAt(holders, points, since)).ToLookup(period =>
                (period.Account, period.Esiid)
            );
            return (each, row) =>
            {
                var named = row.OptionalId("account");
                var candidates = supplies[each.EsiId]
                    .Where(one => named is null || one.Account.Text.Equals(named, StringComparison.OrdinalIgnoreCase))
                    .ToList();
                if (candidates.Count == 0)
                    throw row.Fault(
                        "esiid",
                        $"{(named is null ? "The book" : $"Account {named}")} has no service at {each.EsiId}."
                    );

                var (account, supply) = Holder(candidates, each.Certificate, row);
                staging.Send(
                    account,
                    new SetCertificate(
                        each.EsiId,
                        each.Certificate.CheckedFor(supply, staging.Catalogue),
                        Certificates.PeriodsOf(billed[(account, each.EsiId)])
                    )
                );
            };
        });

    private static (EsiId EsiId, TaxCertificate Certificate) Read(TableRow row) =>
        (
            row.Point("esiid"),
            new(
                [.. row.Text("taxes").Split([' ', ',', ';', '|'], StringSplitOptions.RemoveEmptyEntries)],
                row.Date("from"),
                row.OptionalDate("to"),
                row.OptionalId("number"),
                row.IsEmpty("percent") ? null : row.Value("percent", Quantities.Percent)
            )
        );

    /// <summary>A certificate is one customer's, and does not pass to the next at that meter.</summary>
    private static (AccountNumber Account, Supply Supply) Holder(
        List<(AccountNumber Account, Supply Supply)> candidates,
        TaxCertificate certificate,
        TableRow row
    )
    {
        var within = candidates.FindAll(each =>
            each.Supply.Service is { Status: not ServiceStatus.Rejected } service
            && !(service.End <= certificate.From)
            && !(certificate.To < service.Start)
        );
        return within.DistinctBy(each => each.Account).Count() > 1
            ? throw row.Fault(
                "esiid",
                $"Accounts {string.Join(" and ", within.Select(each => each.Account).Distinct())} hold this meter within those dates. Say whose it is in a column account."
            )
            : (within.Count > 0 ? within : candidates).MaxBy(each => each.Supply.Number);
    }
}

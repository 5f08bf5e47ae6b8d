using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Usage;
using Rep.Storage.Billing;
using Rep.Storage.Customers;
using Rep.Storage.Payments;
using Rep.Storage.Usage;

namespace Rep.Operations.Catalogue;

/// <summary>What the customers of one product were charged before tax, and would have been on another.</summary>
/// <param name="Estimated">Periods with no intervals, priced by each window's stated share.</param>
/// <param name="Unpriced">Periods that the other product cannot bill. They are in no other figure.</param>
public sealed record TrialRow(
    string Product,
    int Periods = 0,
    Money Was = default,
    Money Would = default,
    int PayMore = 0,
    int PayLess = 0,
    int Estimated = 0,
    int Unpriced = 0
)
{
    public static TrialRow Total(string name, IReadOnlyCollection<TrialRow> rows) =>
        new(
            name,
            rows.Sum(r => r.Periods),
            rows.Sum(r => r.Was),
            rows.Sum(r => r.Would),
            rows.Sum(r => r.PayMore),
            rows.Sum(r => r.PayLess),
            rows.Sum(r => r.Estimated),
            rows.Sum(r => r.Unpriced)
        );

    internal static TrialRow OfOneCustomer(string product, IReadOnlyCollection<TrialRow> periods)
    {
        var sum = Total(product, periods);
        return sum with { PayMore = sum.Would > sum.Was ? 1 : 0, PayLess = sum.Would < sum.Was ? 1 : 0 };
    }
}

/// <summary>Prices the last year's bills again on a product, as their customers would, and commits nothing.</summary>
public sealed class ProductTrial(Database database, CatalogueStore catalogues, BookClock clock)
{
    private const int Slice = 200;

    public async Task<List<TrialRow>> Run(Actor actor, Product product, Action<int, int>? progress = null)
    {
        actor.Need(Permission.EditCatalogue);
        var catalogue = await catalogues.Current();
        var today = await clock.Today();
        var accounts = await database.AllAccounts();
        var totals = new List<TrialRow>();
        foreach (var (number, slice) in accounts.Chunk(Slice).Index())
        {
            await using var reader = await database.Snapshot();
            totals =
            [
                .. totals
                    .Concat(await Try(reader, slice, product, catalogue, today, clock.Now))
                    .GroupBy(row => row.Product)
                    .Select(same => TrialRow.Total(same.Key, [.. same])),
            ];
            progress?.Invoke((number * Slice) + slice.Length, accounts.Count);
        }

        return [.. totals.OrderByDescending(row => row.Was)];
    }

    private static async Task<List<TrialRow>> Try(
        Reader reader,
        AccountNumber[] accounts,
        Product product,
        Catalog catalogue,
        LocalDate today,
        Instant now
    )
    {
        var rows = new List<TrialRow>();
        foreach (
            var periods in (await BilledPeriods(reader, accounts, today.PlusYears(-1))).GroupBy(period =>
                period.Account
            )
        )
        {
            var customer = (await reader.StateOf<Customer>(periods.Key))!;
            var history = new Dictionary<Lookup, Row[]>();
            var banks = new Dictionary<EsiId, ExportBank>();
            var tried = new List<TrialRow>();
            Decision NewDecision() => new(new(Customer.Kind, customer.Account), catalogue, today, now, history);

            foreach (var period in periods.OrderBy(each => each.Section.Start))
            {
                var premise = customer.Supply(period.Section.EsiId, period.Section.Service).Premise;
                var rated = Offering.ReasonToRefuse(product, customer.Class, premise) is null
                    ? await reader.Decide(history, () =>
                        new Rating(customer, period.Billable, NewDecision()).Under(product)
                    )
                    : null;
                tried.Add(RowOf(period, rated, product, catalogue, banks));
            }

            rows.AddRange(
                tried.GroupBy(row => row.Product).Select(same => TrialRow.OfOneCustomer(same.Key, [.. same]))
            );
        }

        return rows;
    }

    private static async Task<List<BilledPeriod>> BilledPeriods(
        Reader reader,
        AccountNumber[] accounts,
        LocalDate since
    )
    {
        var bills = await reader.StandingBillsSince(accounts, since);
        var charges = await reader.SectionCharges(bills.Select(bill => bill.Number));
        var charged = charges.ToDictionary(row => (row.Bill, row.Section), row => row.Amount);
        var points = bills.SelectMany(bill => bill.Bill.Sections).Select(section => section.EsiId.Text).ToHashSet();
        var usages = (await reader.UsageAt(points)).ToDictionary();
        var invoices = (await reader.InvoiceContentsAt(points)).ToDictionary();

        var periods = new List<BilledPeriod>();
        foreach (var bill in bills)
        {
            foreach (var (index, section) in bill.Bill.Sections.Index().Where(each => each.Item.Usage is not null))
            {
                var usage = usages.GetValueOrDefault(
                    UsageRow.IdOf(section.EsiId, section.Usage!.Reference),
                    section.Usage
                );
                var invoice = section.Invoice is { } number
                    ? invoices.GetValueOrDefault(UsageRow.IdOf(section.EsiId, number))
                    : null;
                var billable = new BillablePeriod(section.EsiId, section.Service, usage, bill.Received)
                {
                    Invoice = invoice,
                };
                periods.Add(new(bill.Account, section, billable, charged.GetValueOrDefault((bill.Number, index))));
            }
        }

        return periods;
    }

    /// <param name="banks">
    /// What each point's solar bank would hold by now. It is brought up to the period's end.
    /// </param>
    private static TrialRow RowOf(
        BilledPeriod period,
        RatingResult? rated,
        Product product,
        Catalog catalogue,
        Dictionary<EsiId, ExportBank> banks
    )
    {
        var section = period.Section;
        var lines = rated switch
        {
            { Hold: null } => rated.Lines,
            { Hold.Cause: "intervals" } => ByShares(period.Billable, product, catalogue),
            _ => null,
        };
        if (lines is null)
            return new(section.Product ?? "") { Unpriced = 1 };

        var bank = banks.GetValueOrDefault(section.EsiId, ExportBank.Empty);
        if (
            product.BankedExport is { } export
            && bank.Settle(lines, export, section.End, isFinal: false) is { } settled
        )
        {
            banks[section.EsiId] = settled.After;
            lines = [.. lines, .. settled.Lines];
        }

        return new(section.Product ?? "")
        {
            Periods = 1,
            Was = period.Charged,
            Would = lines.Where(line => !line.OneOff).Sum(line => line.Amount),
            Estimated = rated!.Hold is null ? 0 : 1,
        };
    }

    private static List<Line>? ByShares(BillablePeriod offer, Product product, Catalog catalogue)
    {
        var usage = offer.Usage;
        var days = offer.Usage.Period!.Days;
        if (
            !Quote.IsPossible(product)
            || product.Components.Any(c =>
                (c is Demand && usage.PeakKw is null) || (c is Export { Market: not null } && usage.Exported > 0)
            )
        )
            return null;
        var delivery = offer.Invoice is { } invoice
            ? DeliveryLines.Of(invoice, product.Delivery == DeliveryTerms.PassThrough ? 1 : 0, catalogue)
            : [];
        var used = new Consumption(days, usage.Quantity, usage.Unit)
        {
            PeakKw = usage.PeakKw,
            Exported = usage.Exported ?? 0,
            PerKwhDelivery = delivery.Where(l => l.Unit == MeterUsage.Kwh).Sum(l => l.Amount).Dollars,
        };
        return
        [
            .. Pricing.Price(
                used,
                [new SubPeriod(product, days, usage.Quantity)],
                catalogue.Settings<BillingSettings>()
            ),
            .. delivery,
        ];
    }

    private sealed record BilledPeriod(
        AccountNumber Account,
        BillSection Section,
        BillablePeriod Billable,
        Money Charged
    );
}

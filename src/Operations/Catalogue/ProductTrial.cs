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
    int Periods,
    Money Was,
    Money Would,
    int PayMore,
    int PayLess,
    int Estimated,
    int Unpriced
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
        var bills = await reader.StandingBillsSince(accounts, today.PlusYears(-1));
        var charged = (await reader.SectionCharges(bills.Select(b => b.Number))).ToDictionary(
            row => (row.Bill, row.Section),
            row => row.Amount
        );
        var points = bills
            .SelectMany(bill => bill.Bill.Sections)
            .Select(section => section.EsiId.Text)
            .Distinct()
            .ToList();
        var usages = (await reader.UsageAt(points)).ToDictionary();
        var invoices = (await reader.InvoiceContentsAt(points)).ToDictionary();

        var rows = new List<TrialRow>();
        foreach (var own in bills.GroupBy(bill => bill.Account))
        {
            var customer = (await reader.StateOf<Customer>(own.Key))!;
            var history = new Dictionary<Lookup, Row[]>();
            var periods = new List<TrialRow>();
            var banks = new Dictionary<EsiId, ExportBank>();
            foreach (
                var (bill, index, section) in own.SelectMany(bill =>
                        bill.Bill.Sections.Select((section, index) => (bill, index, section))
                    )
                    .Where(each => each.section.Usage is not null)
                    .OrderBy(each => each.section.Start)
            )
            {
                var offer = new BillablePeriod(
                    section.EsiId,
                    section.Service,
                    usages.GetValueOrDefault(UsageRow.IdOf(section.EsiId, section.Usage!.Reference), section.Usage),
                    bill.Received
                )
                {
                    Invoice = section.Invoice is { } invoice
                        ? invoices.GetValueOrDefault(UsageRow.IdOf(section.EsiId, invoice))
                        : null,
                };
                var rated = Offering.ReasonToRefuse(
                    product,
                    customer.Class,
                    customer.Supply(section.EsiId, section.Service).Premise
                )
                    is not null
                    ? null
                    : await reader.Decide(history, () =>
                        new Rating(
                            customer,
                            offer,
                            new Decision(new(Customer.Kind, own.Key), catalogue, today, now, history)
                        ).Under(product)
                    );
                var lines =
                    rated?.Hold is null ? rated?.Lines
                    : rated.Hold.Cause == "intervals" ? ByShares(offer, product, catalogue)
                    : null;
                var bank = banks.GetValueOrDefault(section.EsiId, ExportBank.Empty);
                if (
                    lines is not null
                    && product.BankedExport is not null
                    && bank.Settle(lines, product.BankedExport, section.End, isFinal: false) is { } settled
                )
                    (banks[section.EsiId], lines) = (settled.After, [.. lines, .. settled.Lines]);
                periods.Add(
                    lines is null
                        ? new(section.Product ?? "", 0, Money.Zero, Money.Zero, 0, 0, 0, 1)
                        : new(
                            section.Product ?? "",
                            1,
                            charged.GetValueOrDefault((bill.Number, index)),
                            lines.Where(l => !l.OneOff).Sum(l => l.Amount),
                            0,
                            0,
                            rated!.Hold is null ? 0 : 1,
                            0
                        )
                );
            }

            rows.AddRange(
                periods
                    .GroupBy(period => period.Product)
                    .Select(same => TrialRow.Total(same.Key, [.. same]))
                    .Select(sum =>
                        sum with
                        {
                            PayMore = sum.Would > sum.Was ? 1 : 0,
                            PayLess = sum.Would < sum.Was ? 1 : 0,
                        }
                    )
            );
        }

        return rows;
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
}

using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.TakingOver;
using Rep.Operations.Billing;
using Rep.Storage.Billing;
using Rep.Storage.TakingOver;

namespace Rep.Operations.TakingOver;

/// <summary>Some accounts of a book that is being exported, and the history that their rows are made from.</summary>
internal sealed class BookPage(Reader reader, Customer[] all)
{
    public Reader Reader => reader;

    public Customer[] Customers { get; } = Array.FindAll(all, customer => customer.Contact is not null);

    public IEnumerable<string> Accounts => Customers.Select(customer => customer.Account.Text);

    public IEnumerable<string> Esiids =>
        Customers.SelectMany(customer => customer.Supplies).Select(supply => supply.EsiId.Text).Distinct();

    /// <summary>The transactions that wait at a point.</summary>
    public static IEnumerable<long> Unbilled(ServicePoint point) =>
        [
            .. point.Usages.Select(u => u.Usage.Source.Transaction),
            .. point.Invoices.Select(i => i.Invoice.Source.Transaction),
            .. point.EarlyCancels.Select(c => c.Source.Transaction),
            .. point.Waiting.Select(news => news.Header.Transaction),
        ];

    public static IEnumerable<long> Unbilled(Customer customer) =>
        [
            .. customer.Periods.SelectMany(p =>
                new[] { p.Usage.Source.Transaction, p.Invoice?.Source.Transaction ?? 0 }
            ),
            .. customer.StandaloneCharges.Where(l => !l.Refund).Select(l => l.Invoice.Source.Transaction),
        ];

    public static bool HasPeriod(IssuedBill bill) => bill.Row.Bill.Sections.Any(section => section.Usage is not null);

    public async Task<Dictionary<EsiId, ServicePoint>> Points() =>
        (await reader.StatesOfPoints(Esiids))
            .Select(row => row.Read<ServicePoint>().State)
            .ToDictionary(point => point.Id);

    public async Task<List<IssuedBill>> Issued() =>
        [
            .. (await IssuedBills.Load(reader, await reader.BillNumbersOfAccounts(Accounts)))
                .Where(HasPeriod)
                .OrderBy(bill => bill.Row.Number, StringComparer.Ordinal),
        ];

    public Task<List<PastBill>> Carried() => reader.PastBillsOfAccounts(Esiids, Accounts);

    /// <summary>Every bill as past bills: those that came from another system, and then our own.</summary>
    public async Task<List<PastBill>> Bills() => [.. await Carried(), .. (await Issued()).SelectMany(Periods)];

    // Charges with no usage of their own, and their share of the tax, stand when the period is cancelled.
    private static IEnumerable<PastBill> Periods(IssuedBill bill)
    {
        var row = bill.Row;
        var sections = bill.Row.Bill.Sections;
        var periods = sections.Index().Where(each => each.Item.Usage is not null).ToArray();
        foreach (var (index, section) in periods)
        {
            var lines = bill
                .Lines.Where(l =>
                    l.Section == index || (index == periods[0].Index && sections[l.Section].Usage is null)
                )
                .ToArray();
            var total = lines.Sum(l => l.Amount);
            var taxes = lines.Where(l => l.Kind == LineKind.Tax).Sum(l => l.Amount);
            var loose = lines
                .Where(l =>
                    l.Kind != LineKind.Tax
                    && sections[l.Section].Loose.Any(charges => charges.Invoice.Source.Transaction == l.TransactionId)
                )
                .Sum(l => l.Amount);
            var other = total == taxes ? loose : Money.Round(loose.Dollars * total.Dollars / (total - taxes).Dollars);
            yield return new PastBill(
                row.Number,
                section.EsiId,
                section.Start,
                section.End,
                row.Account,
                row.Date,
                row.Due,
                section.Usage!.Quantity,
                total,
                taxes,
                other,
                Money.Zero,
                section.Usage.Reference,
                section.Invoice,
                section.Usage.PeakKw,
                section.Usage.Exported,
                null,
                BillPdfsExport.NameOf(row.Number),
                row.Cancelled
            );
        }
    }
}

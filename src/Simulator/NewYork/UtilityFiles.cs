using Rep.Formats.Market;
using Rep.Formats.Market.NewYork;
using Rep.Simulator.Books;

namespace Rep.Simulator.NewYork;

/// <summary>What New York's utilities, and the customers whom we bill there, send for some services.</summary>
public sealed class UtilityFiles(BookOptions book, IEnumerable<UtilityService> services)
{
    public static IEnumerable<UtilityService> Opening(BookOptions book) =>
        UtilityCustomer.All(book).Select(customer => new UtilityService(customer.Number, customer.ReadDate(0)));

    public static IEnumerable<string> AccountRows(BookOptions book) =>
        UtilityCustomer
            .All(book)
            .Select(customer => string.Join(',', customer.Cells().Values))
            .Prepend(string.Join(',', new UtilityCustomer(book, 1).Cells().Keys));

    public IEnumerable<UtilityCycle> Cycles(LocalDate before) =>
        services.SelectMany(service => UtilityCycle.Of(new UtilityCustomer(book, service.Number), service, before));

    public void WriteMarket(MarketDrop drop, DateInterval days)
    {
        var remitted = new List<UtilityCycle>();
        foreach (var cycle in Cycles(days.End))
        {
            foreach (var body in cycle.Arriving(days))
                drop.Add(
                    body,
                    $"{(body.Set == "867" ? "usage" : "invoices")}-{cycle.Customer.Utility.Duns}",
                    cycle.Customer.Utility.Duns
                );
            if (cycle.Customer.IsBilledByUtility && cycle.Paid is { } day && days.Contains(day))
                remitted.Add(cycle);
        }

        foreach (var paid in remitted.GroupBy(cycle => cycle.Customer.Utility).SelectMany(same => same.Chunk(2000)))
        {
            var utility = paid[0].Customer.Utility;
            var lines = Array.ConvertAll(paid, c => new AccountPayment(
                c.Customer.UtilityAccount,
                c.Discount == 0 ? "PO" : "PR",
                c.BillTotal - c.Discount,
                c.BillTotal,
                c.Discount
            ));
            var remittance = new AccountRemittance(
                MarketHeader.New(NewYorkCodes.Remittance, paid[0].Reference("NR"), "", days.End),
                lines.Sum(line => line.Net),
                lines
            );
            drop.Add(remittance.ToBody(utility, SetupFile.Retailer), $"remittances-{utility.Duns}", utility.Duns);
        }
    }

    /// <summary>Rows of a payments file, with no header.</summary>
    public IEnumerable<string> PaymentRows(DateInterval days) =>
        Cycles(days.End)
            .Where(cycle => !cycle.Customer.IsBilledByUtility && cycle.Paid is { } day && days.Contains(day))
            .Select(cycle =>
                BookTables.PaymentRow(
                    cycle.Customer.Account,
                    cycle.Paid!.Value,
                    cycle.BillTotal,
                    cycle.Reference("CHK")
                )
            );
}

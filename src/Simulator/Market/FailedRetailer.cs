using Rep.Formats.Market;
using Rep.Simulator.Books;

namespace Rep.Simulator.Market;

/// <summary>The files with which ERCOT hands an invented book to its provider of last resort.</summary>
public static class FailedRetailer
{
    /// <summary>
    /// The 814_14s, and the customer file, from which a few customers are missing and in which a few lack a phone.
    /// </summary>
    public static (List<string> Gains, string CustomerFile) Write(BookOptions options, string folder)
    {
        var customers = new SimulatedBook(options).Customers;
        var today = options.Today;
        using var drop = new MarketDrop(Directory.CreateDirectory(folder).FullName, today);
        foreach (var customer in customers)
        {
            var gain = Premises.Described(
                Registration.New("814_14", $"G{customer.Number:0000000}", customer.EsiId, today),
                customer
            ) with
            {
                OriginalReference = $"TS{customer.Number:0000000}",
                Transition = "TS",
                Date = Answering.Weekday(today.PlusDays(2)),
            };
            drop.Add(
                gain.ToBody(Route.Inbound("814_14", SetupFile.Retailer, Party.Utility(customer.Town.Tariff.Tdsp.Duns))),
                Party.Ercot.Duns
            );
        }

        var path = Path.Combine(folder, "MTERCOT2CRCustomerInformation.csv");
        using (var text = new StreamWriter(path))
            CustomerFile.Write(
                text,
                "MTERCOT2CRCustomerInformation",
                $"{today:uuuuMMdd}0001",
                SetupFile.Retailer.Duns,
                customers.Where(c => !c.Dice.For("listed").Chance(0.02)).Select(RecordOf)
            );
        return (drop.Finish(), path);
    }

    private static CustomerRecord RecordOf(Customer customer)
    {
        var name = Names.Person(customer.Dice, isHispanic: false).Split(' ', 2);
        return new(customer.EsiId, customer.Account, name[0], name[^1], "")
        {
            Street = Names.Street(customer.Dice),
            City = customer.Town.Name,
            State = "TX",
            Zip = $"{customer.Town.FirstZip}",
            Phone = customer.Dice.For("phone").Chance(0.05) ? "" : $"{customer.Town.AreaCode}5550100",
        };
    }
}

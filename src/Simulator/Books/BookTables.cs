using System.Globalization;
using NodaTime.Text;

namespace Rep.Simulator.Books;

/// <summary>The book's CSV files. No invented value holds a comma or a quotation mark, so none is quoted.</summary>
internal static class BookTables
{
    public const int Agents = 8;

    public const string AccountColumns =
        "account,name,esiid,tdsp,start,product,class,taxArea,street,city,state,zip,county,email,phone,language,agent,loadProfile,loadZone,lossCode,paperless";

    public static IEnumerable<string> AgentRows(BookOptions book) =>
        Enumerable
            .Range(1, Agents)
            .Select(agent =>
                $"AG{agent},{Names.Person(default(Dice).For(book.Seed).For(-agent), isHispanic: agent % 3 == 0)},agent{agent}@example.com,active"
            )
            .Prepend("agent,name,email,status");

    public static IEnumerable<string> AccountRows(IEnumerable<Customer> customers) =>
        customers
            .Select(customer => AccountRow(customer, customer.Account, customer.Start, customer.Plan.Code))
            .Prepend(AccountColumns);

    public static IEnumerable<string> PaymentRows(IEnumerable<BillingCycle> paid) =>
        paid.Select(cycle =>
            PaymentRow(cycle.Customer.Account, cycle.Paid!.Value, cycle.BillTotal, cycle.Reference("CHK"))
        );

    public static string PaymentRow(string account, LocalDate day, decimal amount, string reference) =>
        string.Create(CultureInfo.InvariantCulture, $"{account},{Day(day)},{amount:0.00},{reference}");

    /// <summary>No file if there are no rows.</summary>
    public static List<string> WritePayments(string folder, LocalDate day, IEnumerable<string> rows) =>
        rows.Any() ? [Write(folder, $"{Day(day)}-payments.csv", rows.Prepend("account,date,amount,reference"))] : [];

    public static string Write(string folder, string name, IEnumerable<string> rows)
    {
        var path = Path.Combine(Directory.CreateDirectory(folder).FullName, name);
        using var file = new StreamWriter(path) { NewLine = "\n" };
        foreach (var row in rows)
            file.WriteLine(row);
        return path;
    }

    public static string Day(LocalDate date) => LocalDatePattern.Iso.Format(date);

    public static string AccountRow(Customer customer, string account, LocalDate start, string product)
    {
        var dice = customer.Dice;
        var town = customer.Town;
        var plan = customer.Plan;
        var heritage = dice.For("language").Fraction;

        // A customer with no e-mail address gets paper bills.
        return string.Join(
            ',',
            account,
            plan.IsBusiness ? Names.Business(dice) : Names.Person(dice, isHispanic: heritage < 0.33),
            customer.EsiId,
            town.Tariff.Tdsp.Duns,
            Day(start),
            product,
            plan.IsBusiness ? "small-commercial" : "residential",
            town.TaxArea,
            Names.Street(dice),
            town.Name,
            "TX",
            town.FirstZip + dice.For("zip").Whole(0, 1),
            town.County,
            customer.HasEmail ? $"customer{customer.Number}@example.com" : "",
            $"{town.AreaCode}55501{dice.For("phone").Whole(0, 99):00}",
            heritage < 0.14 ? "es" : "en",
            customer.Book.Misbehaves && dice.For("sold").Chance(0.3) ? $"AG{dice.For("agent").Whole(1, Agents)}" : "",
            $"{customer.Profile}_IDR_WS_NOTOU",
            town.LoadZone,
            "A",
            "yes"
        );
    }
}

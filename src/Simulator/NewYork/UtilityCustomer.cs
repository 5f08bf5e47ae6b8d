using Rep.Formats.Market;
using Rep.Formats.Market.NewYork;
using Rep.Simulator.Books;

namespace Rep.Simulator.NewYork;

/// <summary>One New York account of the book, made afresh from its number whenever it is needed.</summary>
public sealed class UtilityCustomer(BookOptions book, int number)
{
    public const string Dual = "dual";
    public const string BillReady = "bill-ready";
    public const string RateReady = "rate-ready";
    public const string SingleRetailer = "single-retailer";

    public const string TaxArea = "monroe";
    public const decimal SalesTax = 0.03m;
    public const decimal PowerPrice = 0.094m;
    public const decimal GasPrice = 0.71m;

    /// <summary>It buys our receivables at a discount. The other passes on what the customer paid.</summary>
    public static readonly Party Buyer = new("EXAMPLE GAS AND ELECTRIC", "222222222");

    public static readonly Party Collector = new("SAMPLE VALLEY ENERGY", "333333333");

    // Read dates and habits are drawn as for Texas, under a number that no Texas account has.
    private readonly Customer household = new(book, -100 - number);

    public BookOptions Book => book;

    public int Number => number;

    public Dice Dice => household.Dice;

    public PayingHabit Habit => household.Habit;

    public string Account => $"N{number:0000000}";

    public string UtilityAccount => $"00{number:0000000000}";

    public Party Utility => Dice.For("utility").Chance(0.6) ? Buyer : Collector;

    public bool IsGas => Dice.For("gas").Chance(0.35);

    public string Commodity => IsGas ? NewYorkCodes.Gas : NewYorkCodes.Electric;

    public string BillModel =>
        Dice.For("model").Weighted([(BillReady, 0.35), (RateReady, 0.2), (SingleRetailer, 0.2)], Dual);

    public bool IsBilledByUtility => BillModel is BillReady or RateReady;

    public static IEnumerable<UtilityCustomer> All(BookOptions book) =>
        Enumerable.Range(1, book.NewYorkAccounts).Select(number => new UtilityCustomer(book, number));

    public LocalDate ReadDate(int period) => household.ReadDate(period);

    public LocalDate FirstReadAfter(LocalDate day) =>
        Enumerable.Range(0, int.MaxValue).Select(ReadDate).First(read => read > day);

    /// <summary>Its row of the accounts file.</summary>
    public Dictionary<string, string> Cells() =>
        new()
        {
            ["account"] = Account,
            ["name"] = Names.Person(Dice, isHispanic: Dice.For("language").Chance(0.15)),
            ["esiid"] = UtilityAccount,
            ["tdsp"] = Utility.Duns,
            ["start"] = BookTables.Day(ReadDate(0)),
            ["product"] = IsGas ? "NY-GAS" : "NY-POWER",
            ["market"] = NewYorkCodes.Market,
            ["commodity"] = IsGas ? "gas" : "electric",
            ["billModel"] = BillModel,
            ["taxArea"] = TaxArea,
            ["street"] = Names.Street(Dice),
            ["city"] = "Rochester",
            ["state"] = "NY",
            ["zip"] = "14604",
            ["county"] = "Monroe",
            ["email"] = $"newyork{number}@example.com",
            ["phone"] = $"58555501{Dice.For("phone").Whole(0, 99):00}",
        };
}

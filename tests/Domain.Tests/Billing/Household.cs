using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Usage;
using Rep.Domain.Work;
using Rep.Tests.Lives;

namespace Rep.Tests.Billing;

/// <summary>
/// Account A, on 10 cents a kWh from 1 January 2026, with no delivery charges. Today is Monday 2 February.
/// </summary>
internal sealed class Household
{
    public const string Point = "10443720000000001";

    public static readonly Product Plan = new("PLAN", "Plan", [new Energy(0.10m)])
    {
        TermMonths = 12,
        EarlyTerminationFee = new Money(150_00),
    };

    private readonly BillModel model;
    private int serial;

    public Household(Product plan = null, BillModel? newYork = null, Terms terms = null, params Entry[] more)
    {
        model = newYork ?? BillModel.Dual;
        Book.SetUp([plan ?? Plan, .. more]);
        Book.Tell("A", new OpenAccount(new Contact("Pat Sample"), null));
        var premise = new Premise("1039940674000")
        {
            Address = new Address("1 Elm St", "Dallas", "TX", "75201", "Dallas"),
            Market = newYork is null ? RetailMarket.Texas : RetailMarket.NewYork,
            UtilityAccount = newYork is null ? null : new UtilityAccount(Point, Commodity.Electric, model),
        };
        Book.Tell(
            Point,
            new ServiceLoaded(
                new("A"),
                Day(1, 1),
                null,
                premise,
                terms ?? new Terms(new Contract("PLAN", Day(1, 1), Day(1, 1)), null)
            )
        );
    }

    public MemoryBook Book { get; } = new(Day(2, 2));

    public Customer Customer => Book.State<Customer>("A");

    public AmountOwed Owed => AmountOwed.Of(Customer, Book.Today);

    public BillRow LastBill => Book.Rows<BillRow>().Last();

    public IEnumerable<string> Items =>
        Book.Rows<HeldItem>()
            .Where(item => item.Closed is null)
            .Select(item => item.Code)
            .Concat(Book.Rows<RaisedItem>().Select(item => item.Code))
            .Where(code => !code.StartsWith("no-a", StringComparison.Ordinal) && code != "usage-missing");

    public IEnumerable<LetterType> Letters => Book.Rows<LetterRow>().Select(letter => letter.Kind);

    public static LocalDate Day(int month, int day) => new(2026, month, day);

    public static Money Dollars(decimal dollars) => Money.Round(dollars);

    /// <summary>Usage for January, unless other days are given.</summary>
    public UsageReceived Usage(
        string reference,
        decimal kwh,
        LocalDate? start = null,
        LocalDate? end = null,
        bool final = false,
        decimal? exported = null
    ) =>
        new(
            new MeterUsage(reference, start ?? Day(1, 1), end ?? Day(2, 1), kwh, new Source(++serial))
            {
                Final = final,
                BillModel = model,
                Exported = exported,
            }
        );

    public static UsageCancelled Cancel(string reference) => new(reference, null, null, new Source(0));

    public void Hear(params Message<ServicePoint>[] messages) => Book.Tell(Point, messages);

    public void Ask(Message<Customer> command) => Assert.Null(Book.Ask("A", command));

    public void Pay(decimal dollars, string source = Sources.Cheque) =>
        Book.Tell(
            $"{source}/{++serial}",
            new ReceivePayment(new Tender(source, $"{serial}", Book.Today, Dollars(dollars)), new("A"))
        );

    public void Until(int month, int day)
    {
        while (Book.Today < Day(month, day))
        {
            foreach (var paper in Book.Rows<DeliveryRow>().Where(each => each.Sent is null).ToArray())
                Book.Write(new Posted(paper.Document, Book.Today));
            Book.NextNight();
        }
    }
}

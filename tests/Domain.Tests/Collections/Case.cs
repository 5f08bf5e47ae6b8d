using Rep.Domain;
using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Tests.Lives;
using static Rep.Tests.Billing.Household;

namespace Rep.Tests.Collections;

/// <summary>
/// One moment of an account, put together by hand for a row of a table. As it begins, a household in Dallas at
/// dunning level 2 owes a bill of $100 that was due on Wednesday 18 March 2026.
/// </summary>
internal sealed record Case(LocalDate Today)
{
    public static readonly EsiId Point = EsiId.Parse("10443720000000001");
    public static readonly Debt Bill = new("A-0001", DebtKind.Bill, Day(3, 2), Day(3, 18), Dollars(100));

    public Customer Customer { get; init; } =
        new(new("A"))
        {
            Contact = new Contact("Pat Sample"),
            BillCount = 1,
            Receivables = Receivables.None.With(Bill),
            Supplies =
            [
                new Supply(Point, 1)
                {
                    Service = new Service(1, new("A"), ServiceStatus.Energized, Day(1, 1)),
                    Premise = new Premise("1039940674000") { Address = new Address(County: "Dallas") },
                },
            ],
        };

    public Entry[] Entries { get; init; } = [];

    public Row[] Rows { get; init; } = [];

    /// <summary>Central time. With one, the book is live and not a sandbox.</summary>
    public int? Hour { get; init; }

    public bool IsStalled { get; init; }

    public Case With(Func<Customer, Customer> change) => this with { Customer = change(Customer) };

    public Case With(Debt debt) => With(customer => customer.With(customer.Receivables.With(debt)));

    public Case WithSupply(Func<Supply, Supply> change) =>
        With(customer => customer.With(change(customer.Supplies[0])));

    public Case Protected(ProtectionKind kind, LocalDate from, LocalDate? to = null) =>
        With(customer => customer with { Protections = [new Protection(kind, from, to, null)] });

    public Case Paying(decimal dollars, string source) =>
        With(customer => customer.With(customer.Receivables.With(new InFlight("P", source, Dollars(dollars)))));

    public Case Disputing(decimal dollars) =>
        With(customer => customer with { Disputes = [new Dispute("C", Dollars(dollars))] });

    /// <summary>The late fee is behind it, and a notice left on 23 March for a disconnection from 2 April.</summary>
    public Case Noticed(Func<Notice, Notice> change = null)
    {
        var notice = new Notice("N", Day(3, 23), Day(4, 2), Bill.Amount, [Bill.Id]) { Sent = Day(3, 23) };
        var treatment = new Treatment(change?.Invoke(notice) ?? notice, null);
        return With(Bill with { Penalized = true }).With(customer => customer with { Treatment = treatment });
    }

    public Decision Decision(string actor = null)
    {
        var history = new MemoryBook(Today);
        Array.ForEach(Rows, history.Write);
        var catalogue = new Catalog(1, Hour is null ? Today : null, []).With(Entries);
        var now = Today.At(new LocalTime(Hour ?? 1, 0)).InZoneLeniently(Ercot.Zone).ToInstant();
        return new(new Recipient(Customer.Kind, "A"), catalogue, Today, now, history)
        {
            IsNightly = true,
            IsStalled = IsStalled,
            Actor = actor,
        };
    }
}

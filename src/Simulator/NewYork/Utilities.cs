using System.Globalization;
using Rep.Formats.Market;
using Rep.Formats.Market.NewYork;
using Rep.Simulator.Books;
using Rep.Simulator.Market;

namespace Rep.Simulator.NewYork;

/// <summary>New York's utilities, answering the retailer, and its customers, coming and going.</summary>
public static class Utilities
{
    // Each day, of all customers.
    private const double Turnover = 0.0006;

    public static UtilityFiles UtilityFiles(this World world) => new(world.Book, world.UtilityServices);

    public static void Live(World world, LocalDate day, List<Wish> wishes)
    {
        var dice = world.DiceFor("new-york").For(Period.DaysBetween(world.Book.Today, day));
        foreach (
            var service in world.UtilityServices.Where(each =>
                each.End is null && each.Start < day && dice.For(each.Number).Chance(Turnover)
            )
        )
        {
            var customer = new UtilityCustomer(world.Book, service.Number);
            service.End = customer.FirstReadAfter(day.PlusDays(7));
            var drop = new AccountRequest(
                NewYorkCodes.Drop,
                RegistrationAction.Request,
                customer.Commodity,
                customer.UtilityAccount
            )
            {
                Date = service.End,
                DropReason = new("CHA"),
            };
            Send(world, day, customer, AccountRequests.New(world.NewReference(), day, null, drop));
        }

        for (var comers = (world.Book.NewYorkAccounts * Turnover) + dice.For("comers").Fraction; comers >= 1; comers--)
        {
            var customer = new UtilityCustomer(world.Book, world.Book.NewYorkAccounts + ++world.UtilityApplicants);
            wishes.Add(new("switch", customer.Account, customer.UtilityAccount, null, customer.Cells()));
        }
    }

    public static void Answer(World world, LocalDate today, AccountRequests request)
    {
        foreach (var item in request.Items.Where(item => item.Action == RegistrationAction.Request))
        {
            var customer = CustomerAt(world, item.Account);
            var service = world.UtilityServices.FindLast(each =>
                each.Number == customer?.Number && !(each.End <= today)
            );
            var accepted = customer is not null && (service is null) == (item.Kind == NewYorkCodes.Enrolment);
            var date = customer?.FirstReadAfter(LocalDate.Max(today.PlusDays(14), service?.Start ?? today));
            if (accepted && item.Kind == NewYorkCodes.Enrolment)
                world.UtilityServices.Add(new(customer!.Number, date!.Value));
            else if (accepted && item.Kind == NewYorkCodes.Drop)
                date = service!.End ??= date;
            else if (accepted && item.Kind == NewYorkCodes.Reinstatement)
                service!.End = null;

            var answer = new AccountRequest(
                item.Kind,
                accepted ? RegistrationAction.Accept : RegistrationAction.Reject,
                item.Commodity,
                item.Account
            )
            {
                Date = accepted && item.Kind is NewYorkCodes.Enrolment or NewYorkCodes.Drop ? date : null,
                Reasons = accepted ? [] : [new("A76")],
            };
            var utility = Party.Utility(request.Header.Utility);
            world.Send(
                today.PlusDays(1),
                utility.Duns,
                item.Account,
                AccountRequests
                    .New(world.NewReference(), today, null, answer, request.Header.Reference)
                    .ToBody(SetupFile.Retailer, utility)
            );
        }
    }

    /// <summary>Puts our charges on the utility's bill, or takes them off, and says so.</summary>
    public static void Answer(World world, LocalDate today, Invoice charges)
    {
        var header = charges.Header;
        var utility = Party.Utility(charges.Header.Utility);
        if (charges.End is { } end)
            world.Charged[$"{header.EsiId} {BookTables.Day(end)}"] =
                world.Charged.GetValueOrDefault($"{header.EsiId} {BookTables.Day(end)}")
                + (header.Purpose == "01" ? -Math.Abs(charges.Total) : charges.Total);
        var advice = new Advice(
            MarketHeader.New(NewYorkCodes.Advice, world.NewReference(), header.EsiId, today),
            "810",
            header.Reference,
            []
        )
        {
            IsRejected = false,
        };
        world.Send(today.PlusDays(1), utility.Duns, header.EsiId, advice.ToNewYork(SetupFile.Retailer, utility));
    }

    private static UtilityCustomer? CustomerAt(World world, string account) =>
        int.TryParse(account, CultureInfo.InvariantCulture, out var number)
        && number > 0
        && new UtilityCustomer(world.Book, number) is var customer
        && customer.UtilityAccount == account
            ? customer
            : null;

    private static void Send(World world, LocalDate day, UtilityCustomer customer, AccountRequests message) =>
        world.Send(
            day,
            customer.Utility.Duns,
            customer.UtilityAccount,
            message.ToBody(SetupFile.Retailer, customer.Utility)
        );
}

using Rep.Domain.Commercial;
using Rep.Domain.Payments;
using Rep.Domain.Wholesale;
using Rep.Formats.Tables;
using Rep.Operations.Commercial;
using Rep.Operations.Payments;
using Rep.Operations.Work;
using Rep.Simulator.Books;
using Rep.Simulator.Customers;
using Rep.Simulator.Wholesale;
using Rep.Storage.Access;

namespace Rep.Cli.Demo;

/// <summary>A broker's customers, an apartment owner, and two offers of which one is accepted.</summary>
internal sealed class DemoBusinesses(BookOptions options) : DemoPart
{
    private readonly Businesses businesses = new(options);

    public override async Task Recall(DemoBook demo, LocalDate first, LocalDate last)
    {
        if (last < businesses.Opens)
            return;
        if (first <= businesses.Opens)
            await demo.Import([
                .. businesses.WriteSetup(demo.Folder),
                new SimulatedWholesale(options).WriteRealTime(
                    demo.Folder,
                    new(businesses.Opens, demo.Today),
                    [.. SimulatedWholesale.LoadZones]
                ),
            ]);

        // Each pays a stride after its bill.
        foreach (var account in new[] { Businesses.Chain, Businesses.Plant, Businesses.Owner })
        {
            var customer = await demo.Book.Grains.CustomerOf(new(account));
            if (customer.Balance > Money.Zero)
                await demo
                    .Book.Get<Cashier>()
                    .Take(
                        Actor.Operator,
                        customer.Account,
                        new Tender(Sources.Cheque, $"{account[^2..]}{last.DayOfYear:000}", last, customer.Balance)
                    );
        }

        await demo.Import(businesses.WriteMarket(demo.Folder, first, last));
        if (last == options.Today)
            await demo
                .Book.Get<Units>()
                .Change(
                    Actor.Operator,
                    new(Businesses.Owner),
                    MeterList.Pasted(businesses.UnitList),
                    starts: true,
                    "demo-units"
                );
    }

    public override async Task Add(DemoBook demo)
    {
        var book = demo.Book;
        await demo.Import(Businesses.WriteCurve(demo.Folder, demo.Today));
        await book.Get<BusinessDay>().RunJob(Actor.Operator, "matrix");

        var accepted = await Quote(demo, "Example Laundries", skip: 0, extra: "");
        var signed = await OfferPapers.Pdf(book.Database, accepted, await book.Catalogue());
        await book.Get<OfferContracts>().Accept(Actor.Operator, accepted.Id, InputFile.Of("signed.pdf", signed));
        await Quote(demo, "Example Dental Group", skip: 6, extra: "\n1044372001,75201");
    }

    public override async Task<string[]> Tell(DemoBook demo)
    {
        async Task<string> SignIn(Role role, string subject)
        {
            var password = Staff.NewPassword();
            await demo.Book.Get<Logins>().SetPassword(role, subject, password);
            return $"{subject} {password}";
        }

        return
        [
            $"A broker, at /agent: {await SignIn(Role.Agent, Businesses.Broker)}",
            $"An apartment owner, at /my: {await SignIn(Role.Customer, Businesses.Owner)}",
            $"The broker's customers: a chain of shops, {Businesses.Chain}, and a plant on block and index, {Businesses.Plant}",
        ];
    }

    private async Task<Offer> Quote(DemoBook demo, string name, int skip, string extra)
    {
        var shops = Enumerable
            .Range(BookOptions.MostAccounts + 1, 1000)
            .Select(new SimulatedPremises(options).At)
            .Where(premise => premise.IsBusiness)
            .Skip(skip)
            .Take(6);
        var rows = shops.Select(
            (shop, place) =>
                $"{shop.EsiId},{shop.Zip},{shop.Town.LoadZone},BUSMEDLF_{shop.Town.WeatherZone},A,{shop.Town.TaxArea},{60_000 + (17_000 * place)}"
        );
        var list = MeterList.Pasted(
            string.Join('\n', rows.Prepend("esiid,zip,loadZone,loadProfile,lossCode,taxArea,yearlyKwh")) + extra
        );
        var terms = new OfferTerms(
            name,
            Businesses.Product,
            Position.MonthOf(demo.Today).PlusMonths(2),
            24,
            "The owner, last week"
        )
        {
            Broker = Businesses.Broker,
            Mils = 4,
            Bandwidth = 0.25m,
            DueDays = 30,
            Phone = "2145550100",
        };
        var offer = await demo.Book.Get<OfferDesk>().Request(Actor.Operator, terms, list, null, $"demo-{name}");
        return offer.Price is null ? await demo.Book.Get<OfferPricing>().Price(Actor.Operator, offer.Id) : offer;
    }
}

using Rep.Operations.Work;
using Rep.Simulator.Books;
using Rep.Simulator.Settlement;
using Rep.Simulator.Wholesale;

namespace Rep.Cli.Demo;

/// <summary>ERCOT's profiles, prices and statements, some purchases, and the forecast that comes of them.</summary>
internal sealed class DemoWholesale : DemoPart
{
    public override async Task Add(DemoBook demo)
    {
        var options = demo.Options;
        var market = new SimulatedWholesale(options) { Today = demo.Today };
        await demo.Import(market.Write(demo.Folder));

        // Only the days whose intervals are all known are settled, and the later ones are accrued.
        var metered = new DateInterval(options.Today.PlusDays(-DemoBook.MeteredDays), options.Today.PlusDays(-1));
        await demo.Import(
            new SimulatedSettlement(
                options,
                metered,
                [.. new Showcase(options).AllCycles, .. new Businesses(options).AllCycles]
            ).Write(demo.Folder)
        );
        await demo.Import(
            market.WriteRealTime(
                demo.Folder,
                new(options.Today, demo.Today.PlusDays(-1)),
                [.. SimulatedWholesale.LoadZones]
            )
        );
        await demo.Book.Get<BusinessDay>().RunJob(Actor.Operator, "forecast");
        await demo.Book.Get<BusinessDay>().RunJob(Actor.Operator, "settle");
    }
}

using Rep.Operations.Work;
using Rep.Simulator.Wholesale;

namespace Rep.Cli.Demo;

/// <summary>ERCOT's profiles and prices, some purchases, and the forecast that comes of them.</summary>
internal sealed class DemoWholesale : DemoPart
{
    public override async Task Add(DemoBook demo)
    {
        await demo.Import(
            new SimulatedWholesale(demo.Options with { Today = demo.Today, Months = DemoBook.Months + 1 }).Write(
                demo.Folder
            )
        );
        await demo.Book.Get<BusinessDay>().RunJob(Actor.Operator, "forecast");
    }
}

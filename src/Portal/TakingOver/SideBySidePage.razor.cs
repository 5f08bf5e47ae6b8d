using Microsoft.AspNetCore.Components;
using Rep.Operations.TakingOver;
using Rep.Storage.TakingOver;

namespace Rep.Portal.TakingOver;

public partial class SideBySidePage
{
    private Difference? difference;

    [Parameter]
    public int Number { get; set; }

    private protected override async Task Load() =>
        difference = await Database.DifferenceOf(OldSystemComparison.Bills, Number)
            ?? throw new Refusal("The latest comparison has no such difference.");
}

using Microsoft.AspNetCore.Components;
using Rep.Domain.TakingOver;
using Rep.Storage.TakingOver;

namespace Rep.Portal.TakingOver;

public partial class PastBillPage
{
    private List<PastBill> periods = [];
    private PastLines? lines;
    private bool hasPdf;

    [Parameter]
    public string Id { get; set; } = "";

    private protected override async Task Load()
    {
        var id = Links.Key(Id);
        periods = await Database.PeriodsOfPastBill(id) is [_, ..] found
            ? found
            : throw new Refusal($"There is no past bill {id}.");
        lines = await Database.PastLinesOf(id);
        hasPdf = await Database.HasPastPdf(periods[0].Pdf);
    }
}

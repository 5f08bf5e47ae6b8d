using Microsoft.AspNetCore.Components;
using Rep.Operations.Market;

namespace Rep.Portal.Market;

public partial class MarketPage
{
    [Parameter]
    public string? Tab { get; set; }

    private Task SendNow() =>
        Act(async () =>
            await MarketControl.SendNow(Actor) is > 0 and var files
                ? $"{Show.Count(files, "file")} sent."
                : Feedback.Caution("No file was sent.")
        );
}

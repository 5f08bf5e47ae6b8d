using Microsoft.AspNetCore.Components;
using Rep.Operations.Market;

namespace Rep.Portal.Market;

public partial class MessagePage
{
    private ShownMessage? shown;

    [Parameter]
    public long? Received { get; set; }

    [Parameter]
    public long? Sent { get; set; }

    private protected override async Task Load() =>
        shown = await (Received is { } id ? MessageViewer.Received(Actor, id) : MessageViewer.Sent(Actor, Sent!.Value));
}

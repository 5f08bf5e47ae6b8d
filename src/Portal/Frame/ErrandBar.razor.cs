using Microsoft.AspNetCore.Components;

namespace Rep.Portal.Frame;

public partial class ErrandBar
{
    private const int RefusalsShown = 10;

    private readonly PeriodicTimer timer = new(TimeSpan.FromMilliseconds(400));

    [Parameter, EditorRequired]
    public StaffView For { get; set; } = null!;

    private bool AnyRunning => Errands.Of(For.User).Any(errand => errand.Result is null);

    public void Dispose() => timer.Dispose();

    protected override void OnInitialized() => _ = Follow();

    // A result stays on the page where its owner first saw it.
    protected override void OnParametersSet()
    {
        foreach (
            var seen in Errands
                .Of(For.User)
                .Where(errand => errand.ShownAt is { } page && page != For.Visited?.Split('?')[0])
        )
            Errands.Forget(seen);
    }

    private async Task Follow()
    {
        while (await timer.WaitForNextTickAsync())
        {
            if (AnyRunning)
                StateHasChanged();
            else if (Errands.Of(For.User).Any(errand => errand.EndedAt > For.LoadBeganAt))
                await For.Reload();
        }
    }
}

using Microsoft.AspNetCore.Components;
using MudBlazor;

namespace Rep.Portal.Frame;

public partial class Sidebar
{
    private string text = "";

    [CascadingParameter]
    private MudDrawer Drawer { get; set; } = null!;

    private protected override Permission? Needs => null;

    private string Section => "/" + new Uri(Navigation.Uri).AbsolutePath.Split('/')[1];

    // On a phone the drawer covers the page, and closes once a page is chosen.
    private protected override Task Load() =>
        Ready ? ((MudBlazor.Interfaces.INavigationEventReceiver)Drawer).OnNavigation() : Task.CompletedTask;

    private void Search()
    {
        Navigation.NavigateTo(Links.To("/search", ("q", text)));
        text = "";
    }
}

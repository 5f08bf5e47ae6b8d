using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Routing;
using Microsoft.AspNetCore.Components.Web;

namespace Rep.Portal.Frame;

public partial class App
{
    [CascadingParameter]
    private HttpContext Http { get; set; } = null!;

    // Prerendering would run every query twice, and show buttons that do not work yet.
    private IComponentRenderMode? Mode =>
        Http.AcceptsInteractiveRouting() ? new InteractiveServerRenderMode(prerender: false) : null;
}

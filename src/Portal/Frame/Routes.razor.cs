namespace Rep.Portal.Frame;

public partial class Routes
{
    private Microsoft.AspNetCore.Components.RouteData WithAddress(Microsoft.AspNetCore.Components.RouteData route) =>
        route.PageType.IsSubclassOf(typeof(StaffView))
            ? new(
                route.PageType,
                new Dictionary<string, object?>(route.RouteValues) { [nameof(StaffView.Visited)] = Navigation.Uri }
            )
            : route;
}

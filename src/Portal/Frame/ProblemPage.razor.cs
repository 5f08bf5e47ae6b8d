using Microsoft.AspNetCore.Components;

namespace Rep.Portal.Frame;

public partial class ProblemPage
{
    [Parameter]
    public string Text { get; set; } = "";

    [CascadingParameter]
    private HttpContext Http { get; set; } = null!;

    private string? CameFrom() =>
        Http.Request.GetTypedHeaders().Referer is { IsAbsoluteUri: true } from
        && from.Authority == Http.Request.Host.Value
            ? Links.Local(from.PathAndQuery)
            : null;
}

using Microsoft.AspNetCore.Components;

namespace Rep.Portal.Site;

public partial class SiteForm
{
    [Parameter, EditorRequired]
    public string Do { get; set; } = "";

    [Parameter, EditorRequired]
    public string Button { get; set; } = "";

    [Parameter]
    public bool Quiet { get; set; }

    /// <summary>
    /// It confirms the form that was just sent. Going back and confirming again is then the same request.
    /// </summary>
    [Parameter]
    public bool Continues { get; set; }

    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    [CascadingParameter]
    private SitePage Owner { get; set; } = null!;

    internal bool WasSent =>
        HttpMethods.IsPost(Owner.Http.Request.Method) && Owner.Given("do") == Do && Owner.TrustsForm;
}

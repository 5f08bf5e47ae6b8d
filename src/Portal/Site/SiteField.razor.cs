using Microsoft.AspNetCore.Components;

namespace Rep.Portal.Site;

public partial class SiteField
{
    [Parameter, EditorRequired]
    public string Name { get; set; } = "";

    [Parameter, EditorRequired]
    public string Label { get; set; } = "";

    [Parameter]
    public string Type { get; set; } = "text";

    [Parameter]
    public string? Value { get; set; }

    [Parameter]
    public bool Checked { get; set; }

    [Parameter]
    public bool Required { get; set; }

    /// <summary>It edits a stored value, which is saved only if the visitor changes it.</summary>
    [Parameter]
    public bool IsStored { get; set; }

    /// <summary>What the browser may fill it with.</summary>
    [Parameter]
    public string? Fill { get; set; }

    /// <summary>The keyboard that a phone shows.</summary>
    [Parameter]
    public string? Keys { get; set; }

    [CascadingParameter]
    private SitePage Owner { get; set; } = null!;

    /// <summary>Null in a search, which is sent in the address.</summary>
    [CascadingParameter]
    private SiteForm? Within { get; set; }

    // The page's other forms were not sent, so they keep what is stored.
    private bool ShowsTyped => Within?.WasSent != false;

    private bool KeepsTyped => ShowsTyped && (!IsStored || Owner.IsChanged(Name));

    private string? Text =>
        this switch
        {
            { Type: "password" } => null,
            { KeepsTyped: false } => Value,
            _ => Owner.Given(Name) ?? (IsStored ? null : Value),
        };
}

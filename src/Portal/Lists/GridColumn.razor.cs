using Microsoft.AspNetCore.Components;
using MudBlazor;

namespace Rep.Portal.Lists;

public partial class GridColumn<T>
{
    private const int LongestUnbroken = 22;

    [Parameter]
    public string? Title { get; set; }

    [Parameter]
    public Func<T, object?>? Value { get; set; }

    [Parameter]
    public Func<T, string?>? Link { get; set; }

    /// <summary>A cell's own markup, in place of <see cref="Value"/>.</summary>
    [Parameter]
    public RenderFragment<T>? ChildContent { get; set; }

    /// <summary>The heading's own markup, in place of <see cref="Title"/>.</summary>
    [Parameter]
    public RenderFragment? Heading { get; set; }

    [Parameter]
    public object? Total { get; set; }

    [Parameter]
    public bool Number { get; set; }

    [Parameter]
    public bool Tagged { get; set; }

    [Parameter]
    public bool Buttons { get; set; }

    private string? Look =>
        Number ? "number"
        : Buttons ? "row-buttons"
        : null;

    private RenderFragment<FooterContext<T>> Footer => _ => builder => builder.AddContent(0, Show.Value(Total));

    // Long text gives way, so that dates and figures stay whole and the buttons stay in sight.
    private static string LookOf(string text) => text.Length > LongestUnbroken ? "prose" : "whole";
}

using Microsoft.AspNetCore.Components;

namespace Rep.Portal.Lists;

public partial class FilterBox
{
    [Parameter, EditorRequired]
    public Filter For { get; set; } = null!;

    [Parameter]
    public ListQuery? Query { get; set; }

    [Parameter]
    public IReadOnlyList<(string Value, string Label)>? Choices { get; set; }

    [Parameter]
    public EventCallback<string?> Chosen { get; set; }

    private string? Value => Query?[For.Name];

    private string Spelled =>
        Value!.All(letter => char.IsAsciiLetterLower(letter) || letter == '-')
            ? Show.Title(Value!)
            : Show.Sentence(Value!);

    private Task Choose(ChangeEventArgs choice) => Chosen.InvokeAsync(choice.Value as string);
}

using Microsoft.AspNetCore.Components;

namespace Rep.Portal.Forms;

public partial class Fields
{
    [Parameter, EditorRequired]
    public Form Of { get; set; } = null!;

    [Parameter]
    public EventCallback Changed { get; set; }

    private static Dictionary<string, object?> MarksOf(Question question, string? remark) =>
        new()
        {
            ["aria-invalid"] = question.Fault is null ? null : "true",
            ["aria-required"] = question.IsRequired ? "true" : null,
            ["aria-describedby"] = remark,
        };

    private Task Set(Question question, string? text)
    {
        question.Text = text ?? "";
        return Changed.InvokeAsync();
    }
}

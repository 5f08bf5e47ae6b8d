using Microsoft.AspNetCore.Components.Forms;

namespace Rep.Portal.Frame;

/// <summary>
/// A file input that stays disabled until it is listening. Blazor starts to listen one round trip after it draws the
/// input, and a file chosen in between would be dropped without a word.
/// </summary>
public sealed class FileChooser : InputFile
{
    private bool isListening;

    protected override void OnParametersSet() => ShowWhetherListening();

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        await base.OnAfterRenderAsync(firstRender);
        if (!firstRender)
            return;

        isListening = true;
        ShowWhetherListening();
        StateHasChanged();
    }

    private void ShowWhetherListening() =>
        AdditionalAttributes = new Dictionary<string, object> { ["multiple"] = true, ["disabled"] = !isListening };
}

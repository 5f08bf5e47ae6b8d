using Microsoft.AspNetCore.Components;
using MudBlazor;

namespace Rep.Portal.Forms;

public partial class FormDialog
{
    private bool isBusy;
    private ElementReference reviewBox;
    private Review? focused;

    [Parameter]
    public Submission Of { get; set; } = null!;

    [CascadingParameter]
    private IMudDialogInstance Dialog { get; set; } = null!;

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (Of.Review is null || ReferenceEquals(focused, Of.Review))
            return;

        focused = Of.Review;
        await reviewBox.FocusAsync();
    }

    private Task Submit() => Of.Review is null ? Send() : Task.CompletedTask;

    private async Task Send()
    {
        if (isBusy)
            return;

        isBusy = true;
        await Of.Send();
        if (Of.IsDone)
            Dialog.Close();
        else
            isBusy = false;
    }
}

namespace Rep.Portal.Frame;

public partial class BookBanner
{
    private bool isShadow,
        isRestored;

    protected override async Task OnInitializedAsync() =>
        (isShadow, isRestored) = ((await Catalogues.Current()).IsShadow, await Database.IsRestored());
}

using Microsoft.AspNetCore.Components;
using Rep.Operations.Filings;

namespace Rep.Portal.Filings;

public partial class FilingPage
{
    private List<DueFiling> periods = [];
    private DueFiling? shown;
    private List<FormLine> lines = [];

    [Parameter]
    public string Name { get; set; } = "";

    [SupplyParameterFromQuery]
    private string? Period { get; set; }

    private bool CanBeFiled =>
        shown is { Filed: null } && shown.Period.Last < Today && Actor.May(Permission.CloseMonth);

    private protected override async Task Load()
    {
        var filing = Desk.Named(Name);
        periods = await Desk.Periods(Actor, filing);
        shown = periods.Find(each => each.Period.Name == Period) ?? periods.Take(2).Last();
        lines = await Task.Run(async () =>
            await filing.Form(await filing.Rows(Database, shown.Period.Days), Catalogue)
        );
    }

    private void Choose(ChangeEventArgs chosen) =>
        Navigation.NavigateTo(Links.To($"/reports/filings/{Name}", ("period", chosen.Value as string)));

    private Task File() =>
        Prompt(
            $"Mark {Show.Month(shown!.Period.Name)} as filed?",
            "Mark as filed",
            [new("Confirmation number")],
            form =>
                Desk.File(Actor, Name, shown.Period.Name, form.Optional("Confirmation number"))
                    .Says("It is marked as filed."),
            "Its figures are frozen, and this cannot be undone."
        );
}

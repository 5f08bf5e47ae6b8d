using Microsoft.AspNetCore.Components;
using NodaTime.Text;
using Rep.Operations.Accounting;
using Rep.Storage.Accounting;
using Rep.Storage.Imports;

namespace Rep.Portal.Accounting;

public partial class ClosePage
{
    private ClosedMonth? review;
    private List<LocalDate> months = [];
    private LocalDate? closedTo;
    private bool isClosed;
    private (Money Estimate, Money Billed)? lastEstimate;

    [SupplyParameterFromQuery]
    private string? Month { get; set; }

    private protected override async Task Load()
    {
        closedTo = await Database.LastClosedDay();
        var began = await Database.FirstFileDate() ?? Today;
        months =
        [
            .. Enumerable
                .Range(1, 120)
                .Select(back => Today.PlusMonths(-back).With(DateAdjusters.EndOfMonth))
                .TakeWhile((month, i) => i == 0 || month >= began),
        ];
        var asked = LocalDatePattern.Iso.Parse(Month ?? "");
        var month = asked.Success ? asked.Value : LocalDate.Min(closedTo?.PlusDays(1) ?? months[0], months[0]);
        (review, isClosed) = await Task.Run(() => MonthClose.Review(Actor, month));
        lastEstimate = await Accuracy.Of(month.PlusMonths(-1));
    }

    private static bool Agrees(Tie tie) => tie.Difference == Money.Zero;

    private void Choose(ChangeEventArgs month) =>
        Navigation.NavigateTo(Links.To("/reports/close", ("month", month.Value as string)));

    private string Link(string report) =>
        Links.To(
            $"/reports/{report}",
            ("from", review!.LastDay.With(DateAdjusters.StartOfMonth).Iso()),
            ("to", review.LastDay.Iso())
        );

    private Task Close() =>
        Prompt(
            $"Close {Report.MonthName(review!.LastDay)}?",
            "Close",
            [new("Note") { Lines = 3 }],
            async form =>
            {
                await Task.Run(() => MonthClose.Close(Actor, review!.LastDay, form.Optional("Note")));
                return "The month is closed.";
            },
            "It cannot be opened again. The first month that is closed also closes all before it."
        );
}

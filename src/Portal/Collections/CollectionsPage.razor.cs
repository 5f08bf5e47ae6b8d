using Microsoft.AspNetCore.Components;
using Rep.Domain.Collections;
using Rep.Domain.Market;
using Rep.Operations.Collections;
using Rep.Storage.Collections;

namespace Rep.Portal.Collections;

public partial class CollectionsPage
{
    private static readonly (string, string)[] Sections =
    [
        ("In treatment", "/collections"),
        ("This morning", At("morning")),
        ("Tomorrow", At("tomorrow")),
        ("Paper to post", At("paper")),
        ("Call queue", At("calls")),
        ("Weather and disasters", At("holds")),
        ("Guard results", At("guards")),
        ("Write-offs", At("write-offs")),
        ("Letters", At("letters")),
    ];

    private Dictionary<TreatmentStep, (long Count, Money Amount)> steps = [];
    private long capped;

    [Parameter]
    public string? Tab { get; set; }

    private CollectionSettings Settings => Catalogue.Settings<CollectionSettings>();

    private IEnumerable<MarketRules> MarketsAtRest =>
        MarketRules.All.Where(market => !Catalogue.IsSandbox && !Calls.IsLawfulHour(Clock.Now, Settings, market));

    private static string At(string tab) => CollectionRoutes.Tab(tab);

    private protected override async Task Load()
    {
        steps = (await Database.TreatmentTotals()).ToDictionary(row => row.Step, row => (row.Count, row.Amount));
        capped = await Database.CountCappedDisconnections();
    }

    private Task Release() =>
        Prompt(
            "Release the batch",
            "Release them",
            [Question.Required("Reason")],
            async form =>
                $"{Show.Count(await CollectionsDesk.ReleaseBatch(Actor, form.Text("Reason")), "disconnection")} released.",
            "First make sure that every payment file has been imported. Every other guard is checked again."
        );

    private Task Record(ShownCall call) =>
        Prompt(
            $"Call to {call.Name}",
            "Save",
            [Question.Required("Outcome", hint: "Such as: promised to pay on Friday.")],
            async form =>
            {
                await CollectionsDesk.RecordCall(Actor, call.Id, form.Text("Outcome"));
                return "The call is recorded.";
            }
        );
}

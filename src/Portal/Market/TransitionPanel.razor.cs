using Rep.Operations.Market;
using Rep.Storage.Market;

namespace Rep.Portal.Market;

public partial class TransitionPanel
{
    private List<(string Step, long Count, long Gaps)> steps = [];

    private protected override async Task Load() => steps = await Database.TransitionSteps();

    private Task Enrol() =>
        Prompt(
            "Enrol the customer file",
            "Send the switches",
            [Question.OptionalDate("Date", hint: "Empty for the next read."), new("The book was bought", false)],
            async form =>
                $"{Show.Count(await Transitions.Enrol(Actor, form.OptionalDate("Date"), form.Has("The book was bought")), "order")} queued.",
            "Sends an 814_01 for each ESI ID that is only in a customer file. When ERCOT runs the transition, wait for its 814_14s instead."
        );

    private Task Leave() =>
        Prompt(
            "Drop the whole book",
            "Send the drops",
            [Question.OptionalDate("Date"), Question.Required("Our DUNS number", hint: "Type it to confirm.")],
            async form =>
                form.Text("Our DUNS number") == Catalogue.Company.Duns
                    ? $"{Show.Count(await Transitions.Leave(Actor, form.OptionalDate("Date")), "drop")} queued."
                    : throw new Refusal("Our DUNS number: that is not ours."),
            "Every Texas customer goes to a provider of last resort."
        );
}

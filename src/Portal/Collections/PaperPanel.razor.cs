using Rep.Operations.Billing;
using Rep.Storage.Billing;

namespace Rep.Portal.Collections;

public partial class PaperPanel
{
    private List<PrintBatchRow> batches = [];

    private protected override async Task Load() => batches = await PrintBatches.Unposted(Database);

    private Task Confirm(PrintBatchRow batch) =>
        Prompt(
            $"{Show.Count(batch.Papers, "paper")} of {Show.Value(batch.Date)}",
            "Confirm",
            [Question.Date("Posted on", Today)],
            async form =>
            {
                await PrintBatches.ConfirmPosted(Actor, batch.Name, form.Date("Posted on"));
                return "The posting is recorded.";
            }
        );
}

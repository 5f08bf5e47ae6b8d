using Rep.Domain.Market;
using Rep.Operations.Commercial;

namespace Rep.Portal.Commercial;

public partial class UnitsCard
{
    private List<RentalUnit> units = [];
    private int shown = 10;

    private protected override async Task Load() => units = await Units.Of(Account);

    private Task Change(bool starts) =>
        Prompt(
            starts ? "Start continuous service" : "End continuous service",
            "Send",
            [
                new("Units")
                {
                    IsRequired = true,
                    Lines = 5,
                    Hint = "An ESI ID and its ZIP code on each line.",
                },
            ],
            async form =>
            {
                var (placed, refused) = await Units.Change(
                    Actor,
                    Account,
                    MeterList.Pasted(form.Text("Units")),
                    starts,
                    form.Request
                );
                var done = $"Sent for {Show.Count(placed, "unit")}.";
                return refused.Count == 0
                    ? done
                    : Feedback.Caution($"{done} Not for {refused.Count}: {string.Join(' ', refused.Take(10))}");
            }
        );
}

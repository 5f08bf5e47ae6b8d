using Rep.Operations.Collections;

namespace Rep.Portal.Collections;

public partial class MorningPanel
{
    private const int Shown = 500;
    private const string PaymentsAreIn = "Every payment received so far has been entered";
    private List<ComingDisconnection> due = [];
    private Unconfirmed waiting = new(null, []);

    private protected override async Task Load()
    {
        due = await MorningRelease.Due(Actor);
        waiting = await MorningRelease.Waiting(due);
    }

    private static string MildIn(Rep.Domain.Collections.County county) => $"{county.Name} has no weather emergency";

    private Task Release()
    {
        var counties = waiting.Counties;
        var asksPayments = waiting.Payments is not null;
        var questions = counties
            .Select(MildIn)
            .Concat(asksPayments ? [PaymentsAreIn] : [])
            .Select(label => new Question(label, false));
        return Prompt(
            "Release today's disconnections",
            "Release",
            questions,
            async form =>
            {
                await MorningRelease.Confirm(
                    Actor,
                    asksPayments && form.Has(PaymentsAreIn),
                    counties.FindAll(county => form.Has(MildIn(county)))
                );
                return await MorningRelease.Release(Actor);
            },
            "Tick only what you have checked. A heat advisory today or in the last two days is an emergency, and so is a day that stays at or below freezing."
        );
    }
}

using Rep.Domain.Work;

namespace Rep.Operations.Work;

internal sealed class Dismiss : Remedy
{
    public override string? Asks(string code) => "Reason";

    public override bool AppliesTo(HeldItem item) => !item.Held && item.Code != "parked-message";

    public override Task Solve(RemedyUse solving) => solving.Close();
}

/// <summary>Puts a parked message, and those behind it, back in the queue.</summary>
internal sealed class RetryMessage : Remedy
{
    public override bool AppliesTo(HeldItem item) => item.Code == "parked-message";

    public override Task Solve(RemedyUse solving) =>
        solving.Close(transaction => transaction.RetryParkedMessages(solving.Item.GrainKey, solving.Item.GrainKind));
}

/// <summary>Gives up a parked message. The audit log keeps what it said.</summary>
internal sealed class DiscardMessage(Auditor auditor) : Remedy
{
    public override Permission Permission => Permission.Administer;

    public override string? Asks(string code) => "Reason";

    public override bool AppliesTo(HeldItem item) => item.Code == "parked-message";

    public override Task Solve(RemedyUse solving) =>
        solving.Close(async transaction =>
        {
            var body = await transaction.DiscardMessage(
                long.Parse(solving.Item.Subject, System.Globalization.CultureInfo.InvariantCulture)
            );
            await transaction.Write(
                auditor.Entry(
                    solving.Actor,
                    $"Discard {solving.Item.Cause}",
                    $"{solving.Item.GrainKind}/{solving.Item.GrainKey}",
                    body
                )
            );
            await transaction.UnparkMessages(solving.Item.GrainKey, solving.Item.GrainKind);
        });
}

using Rep.Domain.Market;
using Rep.Domain.Prepay;
using Rep.Domain.Work;
using Rep.Formats.Tables;
using Rep.Grains.Interfaces.Market;
using Rep.Operations.Work;
using Rep.Storage.Market;

namespace Rep.Operations.Market;

internal sealed class SetMessageAside : Remedy
{
    public override string? Asks(string code) => "Reason";

    public override bool AppliesTo(HeldItem item) =>
        item is { Held: true, GrainKind: "point" }
        && (item.Code is "not-ours" or "does-not-fit" || item is { Code: "unknown-service-point", Cause: "867_04" });

    public override Task Solve(RemedyUse solving) =>
        solving.Ask<IServicePointOrders>(point =>
            point.DropMessage(solving.Request, solving.Item.Subject, solving.Text!)
        );
}

/// <summary>
/// Sends a transaction again under its own reference. An order that was refused is placed afresh instead.
/// </summary>
internal sealed class Resend(Database database, Outbox outbox, Auditor auditor) : Remedy
{
    public override Permission Permission => Permission.ManageMarket;

    public override bool AppliesTo(HeldItem item) =>
        item.Code is "no-acknowledgement" or "no-answer"
            ? item.Cause != "gain"
            : item.Code is "refused-by-997" or "refused-by-824" or "invalid-outbound" && item.Cause != "order";

    public override async Task Solve(RemedyUse solving)
    {
        var item = solving.Item;
        var rows = item is { Code: "no-acknowledgement", GrainKind: "partner" }
            ? await database.NonOrdersInGroup(item.GrainKey, item.Subject)
            : await database.OutboundByReference(item.Subject.Split('|')[0]);
        var messages = rows.ConvertAll(row =>
            outbox.Message(Envelope.For(row.Partner, new SendAgain(row.Reference)), "resend")
        );

        // An order's item closes itself, as the order leaves again with a new deadline.
        if (item.Held)
            await auditor.Change(solving.Actor, Permission, Name, $"work-item/{item.Id}", null, transaction =>
                transaction.Write(messages)
            );
        else
            await solving.Close(transaction => transaction.Write(messages));
    }
}

/// <summary>For an order that the market is known never to have taken.</summary>
internal sealed class CloseOrder : Remedy
{
    public override Permission Permission => Permission.ManageMarket;

    public override string? Asks(string code) => "Reason";

    public override bool AppliesTo(HeldItem item) =>
        item is { GrainKind: "point", Code: "no-acknowledgement" or "no-answer" or "no-read" };

    public override Task Solve(RemedyUse solving) =>
        solving.Ask<IServicePointOrders>(point =>
            point.GiveUpOrder(solving.Request, solving.Item.Subject, solving.Text!)
        );
}

internal sealed class SendMoveOut(Ordering ordering) : Remedy
{
    public override Permission Permission => Permission.PlaceOrders;

    public override string? Asks(string code) => "Date";

    public override bool AppliesTo(HeldItem item) =>
        item
            is {
                Code: SuspensionReceived.Terminated or PrepaidAccounts.DormantCode,
                Account: not null,
                Esiid: not null
            };

    public override async Task Solve(RemedyUse solving)
    {
        var date = Typed.Read(solving.Text!, text => DateText.Date(text));
        await ordering.Place(
            solving.Actor,
            new OrderForm(OrderKind.MoveOut, solving.Item.Account!, solving.Item.Esiid!.Value.Text, date),
            $"move-out-{solving.Item.Id}-{date.Iso()}"
        );

        // A held item closes when the market has scheduled the move.
        if (!solving.Item.Held)
            await solving.Close();
    }
}

internal sealed class ReconnectAgain(BookClock clock, Ordering ordering) : Remedy
{
    public override Permission Permission => Permission.PlaceOrders;

    public override bool AppliesTo(HeldItem item) => item.Code == WorkAnswered.ReconnectFailed;

    public override async Task Solve(RemedyUse solving)
    {
        var form = new OrderForm(
            OrderKind.Reconnect,
            solving.Item.Account!,
            solving.Item.GrainKey,
            await clock.Today()
        );
        await ordering.Place(solving.Actor, form, $"reconnect-{solving.Item.Id}");
        await solving.Close();
    }
}

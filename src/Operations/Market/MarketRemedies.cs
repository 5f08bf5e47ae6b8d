using Rep.Domain.Market;
using Rep.Domain.Work;
using Rep.Formats.Tables;
using Rep.Grains.Interfaces.Market;
using Rep.Operations.Work;
using Rep.Storage.Market;

namespace Rep.Operations.Market;

internal sealed class SetMessageAside : Remedy
{
    public override string Name => "set-aside";

    public override string Label => "Give up this message";

    public override string? Asks(HeldItem item) => "Reason";

    public override bool Fits(HeldItem item) =>
        item is { Held: true, GrainKind: "point" }
        && (item.Code is "not-ours" or "does-not-fit" || item is { Code: "unknown-service-point", Cause: "867_04" });

    protected override Task Solve(Solving solving) =>
        solving.Ask<IServicePointOrders>(point =>
            point.DropMessage(solving.Request, solving.Item.Subject, solving.Text!)
        );
}

/// <summary>Sends a transaction again under its own reference. An order that was refused is placed afresh instead.</summary>
internal sealed class Resend : Remedy
{
    public override string Name => "resend";

    public override string Label => "Send again";

    public override Permission Permission => Permission.ManageMarket;

    public override bool Fits(HeldItem item) =>
        item.Code is "no-acknowledgement" or "no-answer"
            ? item.Cause != "gain"
            : item.Code is "refused-by-997" or "refused-by-824" or "invalid-outbound" && item.Cause != "order";

    protected override async Task Solve(Solving solving)
    {
        var (book, item) = (solving.Book, solving.Item);
        var rows = item is { Code: "no-acknowledgement", GrainKind: "partner" }
            ? await book.Database.NonOrdersInGroup(item.GrainKey, item.Subject)
            : await book.Database.OutboundByReference(item.Subject.Split('|')[0]);
        var messages = rows.ConvertAll(row =>
            book.Message(Envelope.For(row.Partner, new SendAgain(row.Reference)), "resend")
        );

        // An order's item closes itself, as the order leaves again with a new deadline.
        if (item.Held)
            await book.Change(solving.Actor, Permission, Name, $"work-item/{item.Id}", null, transaction =>
                transaction.Write(messages)
            );
        else
            await solving.Close(transaction => transaction.Write(messages));
    }
}

/// <summary>For an order that the market is known never to have taken.</summary>
internal sealed class CloseOrder : Remedy
{
    public override string Name => "close-order";

    public override string Label => "Close the order here";

    public override Permission Permission => Permission.ManageMarket;

    public override string? Asks(HeldItem item) => "Reason";

    public override bool Fits(HeldItem item) =>
        item is { GrainKind: "point", Code: "no-acknowledgement" or "no-answer" or "no-read" };

    protected override Task Solve(Solving solving) =>
        solving.Ask<IServicePointOrders>(point =>
            point.GiveUpOrder(solving.Request, solving.Item.Subject, solving.Text!)
        );
}

internal sealed class MoveOutTerminated : Remedy
{
    public override string Name => "move-out";

    public override string Label => "Send the move-out";

    public override Permission Permission => Permission.PlaceOrders;

    public override string? Asks(HeldItem item) => "Date";

    public override bool Fits(HeldItem item) => item is { Code: SuspensionHeard.Terminated, Account: not null };

    protected override async Task Solve(Solving solving)
    {
        var date = Typed.Read(solving.Text!, text => DateText.Date(text));
        await Ordering.Place(
            solving.Book,
            solving.Actor,
            new OrderForm(OrderKind.MoveOut, solving.Item.Account!, solving.Item.GrainKey, date),
            $"move-out-{solving.Item.Id}"
        );
        await solving.Close();
    }
}

internal sealed class ReconnectAgain : Remedy
{
    public override string Name => "reconnect";

    public override string Label => "Send another reconnect";

    public override Permission Permission => Permission.PlaceOrders;

    public override bool Fits(HeldItem item) => item.Code == WorkAnswered.ReconnectFailed;

    protected override async Task Solve(Solving solving)
    {
        var form = new OrderForm(
            OrderKind.Reconnect,
            solving.Item.Account!,
            solving.Item.GrainKey,
            await solving.Book.Today()
        );
        await Ordering.Place(solving.Book, solving.Actor, form, $"reconnect-{solving.Item.Id}");
        await solving.Close();
    }
}

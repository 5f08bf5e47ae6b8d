using Rep.Domain.Billing;
using Rep.Domain.Usage;
using Rep.Domain.Work;
using Rep.Grains.Interfaces.Billing;
using Rep.Grains.Interfaces.Usage;
using Rep.Operations.Work;

namespace Rep.Operations.Usage;

internal sealed class BillAsBulkAdjustment : Remedy
{
    public override Permission Permission => Permission.Rebill;

    public override bool AppliesTo(HeldItem item) =>
        item is { Held: true, GrainKind: "point" }
        && item.Reason.EndsWith(MarkBulkAdjustment.Hint, StringComparison.Ordinal);

    public override Task Solve(RemedyUse solving) =>
        solving.Ask<IServicePointUsage>(point => point.MarkBulkAdjustment(solving.Request, solving.Item.Subject));
}

internal sealed class WaitForNextCycle : Remedy
{
    public override bool AppliesTo(HeldItem item) => item.Code == MissingUsage.Code;

    public override Task Solve(RemedyUse solving) =>
        solving.Ask<IServicePointUsage>(point => point.AwaitNextCycle(solving.Request));
}

internal class SendChargesAnyway : Remedy
{
    public override Permission Permission => Permission.ManageMarket;

    // While its usage is held, the item is about that transaction, and there are no charges yet.
    public override bool AppliesTo(HeldItem item) =>
        item is { Code: BillWindows.Missed or BillWindows.Refused, TransactionId: null };

    public override Task Solve(RemedyUse solving) =>
        solving.Ask<ICustomerBilling>(customer =>
            customer.SendChargesNow(solving.Request, new BillNumber(solving.Item.Subject))
        );
}

internal sealed class BillCustomerDirectly : SendChargesAnyway
{
    public override Permission Permission => Permission.Rebill;

    public override Task Solve(RemedyUse solving) =>
        solving.Ask<ICustomerBilling>(customer =>
            customer.BillDirectly(solving.Request, new BillNumber(solving.Item.Subject))
        );
}

using Rep.Domain.Payments;
using Rep.Domain.Work;
using Rep.Grains.Interfaces.Payments;
using Rep.Operations.Work;

namespace Rep.Operations.Payments;

internal sealed class MoveThePayment : Remedy
{
    public override string Name => "move-payment";

    public override string Label => "Move the payment";

    public override Permission Permission => Permission.TakePayments;

    public override string? Asks(HeldItem item) => "Account";

    public override bool Fits(HeldItem item) => item.Code == "suspense";

    protected override async Task Solve(Solving solving)
    {
        var account = await Cashier.Account(solving.Book, solving.Text!);
        await solving.Ask<IPaymentGrain>(payment => payment.MoveTo(solving.Request, account));
    }
}

internal sealed class VoidThePayment : Remedy
{
    public override string Name => "void-payment";

    public override string Label => "Void it: no money came";

    public override Permission Permission => Permission.Approve;

    public override string? Asks(HeldItem item) => "Reason";

    public override bool Fits(HeldItem item) => item.Code == "suspense";

    protected override Task Solve(Solving solving) =>
        solving.Ask<IPaymentGrain>(payment => payment.Void(solving.Request, solving.Text!));
}

internal sealed class ApproveAdjustment : Remedy
{
    public override string Name => "approve-adjustment";

    public override string Label => "Approve";

    public override Permission Permission => Permission.Approve;

    public override bool Fits(HeldItem item) => item.Code == Adjustments.ApprovalCode;

    protected override Task Solve(Solving solving) =>
        solving.Ask<ICustomerBalance>(customer =>
            customer.DecideAdjustment(solving.Request, solving.Item.Subject, approved: true)
        );
}

internal sealed class DeclineAdjustment : Remedy
{
    public override string Name => "decline-adjustment";

    public override string Label => "Decline";

    public override Permission Permission => Permission.Approve;

    public override bool Fits(HeldItem item) => item.Code == Adjustments.ApprovalCode;

    protected override Task Solve(Solving solving) =>
        solving.Ask<ICustomerBalance>(customer =>
            customer.DecideAdjustment(solving.Request, solving.Item.Subject, approved: false)
        );
}

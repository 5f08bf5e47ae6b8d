using Rep.Domain.Payments;
using Rep.Domain.Work;
using Rep.Grains.Interfaces.Payments;
using Rep.Operations.Customers;
using Rep.Operations.Work;

namespace Rep.Operations.Payments;

internal sealed class MoveThePayment(AccountNumbers accountNumbers) : Remedy
{
    public override Permission Permission => Permission.TakePayments;

    public override string? Asks(string code) => "Account";

    public override bool AppliesTo(HeldItem item) => item.Code == "suspense";

    public override async Task Solve(RemedyUse solving)
    {
        var account = await accountNumbers.AsTyped(solving.Text!);
        await solving.Ask<IPaymentGrain>(payment => payment.MoveTo(solving.Request, account));
    }
}

internal sealed class VoidThePayment : Remedy
{
    public override Permission Permission => Permission.Approve;

    public override string? Asks(string code) => "Reason";

    public override bool AppliesTo(HeldItem item) => item.Code == "suspense";

    public override Task Solve(RemedyUse solving) =>
        solving.Ask<IPaymentGrain>(payment => payment.Void(solving.Request, solving.Text!));
}

internal sealed class ApproveAdjustment : Remedy
{
    public override Permission Permission => Permission.Approve;

    public override bool AppliesTo(HeldItem item) => item.Code == Adjustments.ApprovalCode;

    public override Task Solve(RemedyUse solving) =>
        solving.Ask<ICustomerBalance>(customer =>
            customer.DecideAdjustment(solving.Request, solving.Item.Subject, approved: true)
        );
}

internal sealed class DeclineAdjustment : Remedy
{
    public override Permission Permission => Permission.Approve;

    public override bool AppliesTo(HeldItem item) => item.Code == Adjustments.ApprovalCode;

    public override Task Solve(RemedyUse solving) =>
        solving.Ask<ICustomerBalance>(customer =>
            customer.DecideAdjustment(solving.Request, solving.Item.Subject, approved: false)
        );
}

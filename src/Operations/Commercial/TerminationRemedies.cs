using Rep.Domain.Commercial;
using Rep.Domain.Work;
using Rep.Grains.Interfaces.Billing;
using Rep.Operations.Work;

namespace Rep.Operations.Commercial;

internal sealed class ApproveTermination : Remedy
{
    public override Permission Permission => Permission.Approve;

    public override bool AppliesTo(HeldItem item) => item.Code == Termination.Approval;

    public override Task Solve(RemedyUse solving) =>
        solving.Ask<ICustomerBilling>(customer =>
            customer.DecideTermination(solving.Request, solving.Item.Subject, isApproved: true, solving.Text)
        );
}

internal sealed class WaiveTermination : Remedy
{
    public override Permission Permission => Permission.Approve;

    public override string? Asks(string code) => "Reason";

    public override bool AppliesTo(HeldItem item) => item.Code is Termination.Approval or Termination.NoCurve;

    public override Task Solve(RemedyUse solving) =>
        solving.Ask<ICustomerBilling>(customer =>
            customer.DecideTermination(solving.Request, solving.Item.Subject, isApproved: false, solving.Text)
        );
}

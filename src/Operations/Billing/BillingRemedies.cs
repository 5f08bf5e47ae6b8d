using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Usage;
using Rep.Domain.Work;
using Rep.Grains.Interfaces.Billing;
using Rep.Grains.Interfaces.Customers;
using Rep.Grains.Interfaces.Usage;
using Rep.Operations.Work;
using Rep.Storage.Usage;

namespace Rep.Operations.Billing;

internal class ReleaseAndBill : Remedy
{
    public override string Name => "release";

    public override string Label => "Release and bill";

    public override string? Asks(HeldItem item) =>
        item.Code == "back-billing-limit" ? "Tampering or meter error" : null;

    public override bool Fits(HeldItem item) =>
        item.Held && Doubt.CanRelease(item.Code) && item.Code != "unmatched-usage";

    protected override Task Solve(Solving solving)
    {
        var (item, request) = (solving.Item, solving.Request);
        return item.GrainKind == ServicePoint.Kind
            ? solving.Ask<IServicePointUsage>(point => point.Release(request, item.Code, item.Subject, solving.Text))
            : solving.Ask<ICustomerBilling>(customer =>
                customer.ReleasePeriod(request, item.Code, item.Subject, solving.Text)
            );
    }
}

internal sealed class BillEnergyOnly : ReleaseAndBill
{
    public override string Name => "bill-energy-only";

    public override string Label => "Bill the energy alone";

    public override bool Fits(HeldItem item) => item.Code == "unmatched-usage";
}

internal sealed class WriteOff : Remedy
{
    public override string Name => "write-off";

    public override string Label => "Write off";

    public override Permission Permission => Permission.Rebill;

    public override string? Asks(HeldItem item) => "Reason";

    public override bool Fits(HeldItem item) =>
        item.Held
        && (
            Doubt.CanRelease(item.Code)
            || item.Code
                is "unknown-service-point"
                    or "bad-period"
                    or "unusable-usage"
                    or "unmatched-cancel"
                    or "no-product"
        );

    protected override Task Solve(Solving solving)
    {
        var (item, request) = (solving.Item, solving.Request);
        return item.GrainKind == ServicePoint.Kind
            ? solving.Ask<IServicePointUsage>(point => point.WriteOff(request, item.Subject, solving.Text!))
            : solving.Ask<ICustomerBilling>(customer => customer.WriteOffPeriod(request, item.Subject));
    }
}

/// <summary>Approving a code once releases every account that waits for it.</summary>
internal sealed class ApproveChargeCode : Remedy
{
    public override string Name => "approve-charge-code";

    public override string Label => "Approve the charge code";

    public override Permission Permission => Permission.EditCatalogue;

    public override bool SolvesTheCause => true;

    public override bool Fits(HeldItem item) => item.Code == "unknown-charge";

    protected override async Task Solve(Solving solving)
    {
        var code = new ChargeCode(solving.Item.Cause, solving.Item.Cause);
        code = (await CatalogueStore.Read(solving.Book.Database)).Find<ChargeCode>(code.Key) ?? code;
        await solving.Book.ChangeCatalogue(
            solving.Actor,
            Permission,
            code with
            {
                Approved = true,
                Label = string.IsNullOrEmpty(solving.Text) ? code.Label : solving.Text,
            }
        );
    }
}

internal sealed class AssignProduct : Remedy
{
    public override string Name => "assign-product";

    public override string Label => "Assign a product";

    public override Permission Permission => Permission.EditCustomers;

    public override string? Asks(HeldItem item) => "Product code";

    public override bool Fits(HeldItem item) => item.Code == "no-product";

    protected override async Task Solve(Solving solving)
    {
        var start = await solving.Book.Database.StartOfUsage(solving.Item.Subject);
        await solving.Ask<ICustomerContracts>(customer =>
            customer.ChangeProduct(solving.Request, solving.Item.Esiid!.Value, solving.Text!, start)
        );
    }
}

internal sealed class SetTaxArea : Remedy
{
    public override string Name => "set-tax-area";

    public override string Label => "Set the tax area";

    public override Permission Permission => Permission.EditCustomers;

    public override string? Asks(HeldItem item) => "Tax area";

    public override bool Fits(HeldItem item) => item.Code == Taxing.NoArea;

    protected override async Task Solve(Solving solving)
    {
        var customer = await solving.Book.Grains.CustomerOf(solving.Item.GrainKey);
        var supply = customer.LatestAt(solving.Item.Esiid!.Value);
        var change = new ChangeTaxes(supply.EsiId, solving.Text, customer.ClassOf(supply), supply.TaxExemptions);
        await solving.Ask<ICustomerContracts>(contracts => contracts.ChangeTaxes(solving.Request, change));
    }
}

internal sealed class StopWaitingForRebill : Remedy
{
    public override string Name => "no-rebill";

    public override string Label => "No rebill will come";

    public override Permission Permission => Permission.Rebill;

    public override string? Asks(HeldItem item) => "Reason";

    public override bool Fits(HeldItem item) => item.Code == Rebills.Code;

    protected override Task Solve(Solving solving) =>
        solving.Ask<ICustomerBilling>(customer => customer.GiveUpRebill(solving.Request, solving.Item.Subject));
}

internal sealed class SettleWithCustomer : Remedy
{
    public override string Name => "settle-with-customer";

    public override string Label => "Charge or credit the customer";

    public override Permission Permission => Permission.Rebill;

    public override bool Fits(HeldItem item) => item is { Code: RateReady.Code, Held: true };

    protected override Task Solve(Solving solving) =>
        solving.Ask<ICustomerBilling>(customer =>
            customer.SettleRateDifference(solving.Request, solving.Item.Subject, withCustomer: true)
        );
}

internal sealed class AcceptUtilitysAmount : Remedy
{
    public override string Name => "accept-utility-amount";

    public override string Label => "Accept the utility's amount";

    public override Permission Permission => Permission.Rebill;

    public override bool Fits(HeldItem item) => item is { Code: RateReady.Code, Held: true };

    protected override Task Solve(Solving solving) =>
        solving.Ask<ICustomerBilling>(customer =>
            customer.SettleRateDifference(solving.Request, solving.Item.Subject, withCustomer: false)
        );
}

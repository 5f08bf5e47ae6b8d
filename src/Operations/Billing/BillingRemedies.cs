using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Commercial;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Usage;
using Rep.Domain.Work;
using Rep.Grains.Interfaces.Billing;
using Rep.Grains.Interfaces.Customers;
using Rep.Grains.Interfaces.Usage;
using Rep.Operations.Catalogue;
using Rep.Operations.Work;
using Rep.Storage.Usage;

namespace Rep.Operations.Billing;

internal class ReleaseAndBill : Remedy
{
    public override string? Asks(string code) => code == "back-billing-limit" ? "Tampering or meter error" : null;

    public override bool AppliesTo(HeldItem item) =>
        item.Held && HoldReason.CanRelease(item.Code) && item.Code != "unmatched-usage";

    public override Task Solve(RemedyUse solving)
    {
        var item = solving.Item;
        var request = solving.Request;
        return item.GrainKind == ServicePoint.Kind
            ? solving.Ask<IServicePointUsage>(point => point.Release(request, item.Code, item.Subject, solving.Text))
            : solving.Ask<ICustomerBilling>(customer =>
                customer.ReleasePeriod(request, item.Code, item.Subject, solving.Text)
            );
    }
}

internal sealed class BillEnergyOnly : ReleaseAndBill
{
    public override bool AppliesTo(HeldItem item) => item.Code == "unmatched-usage";
}

internal sealed class SpreadRead : Remedy
{
    public override bool AppliesTo(HeldItem item) => item is { Held: true, Code: IntervalData.Mismatch };

    public override Task Solve(RemedyUse solving) =>
        solving.Ask<ICustomerBilling>(customer =>
            customer.SpreadRead(solving.Request, solving.Item.Subject, solving.Text)
        );
}

internal sealed class RebillOnRevision : Remedy
{
    public override Permission Permission => Permission.Rebill;

    public override bool AppliesTo(HeldItem item) => item.Code is IntervalRevisions.Code or TaxCertificates.Late;

    public override Task Solve(RemedyUse solving) =>
        solving.Ask<ICustomerBilling>(customer =>
            customer.Rebill(
                solving.Request,
                new BillNumber(solving.Item.Subject),
                solving.Item.Code == TaxCertificates.Late
                    ? "A tax certificate was entered."
                    : "The wires company revised its intervals."
            )
        );
}

internal sealed class KeepTheBill : Remedy
{
    public override Permission Permission => Permission.Rebill;

    public override string? Asks(string code) => "Reason";

    public override bool AppliesTo(HeldItem item) => item.Code is IntervalRevisions.Code or TaxCertificates.Late;

    public override Task Solve(RemedyUse solving) =>
        solving.Ask<ICustomerBilling>(customer =>
            customer.KeepBill(solving.Request, new BillNumber(solving.Item.Subject), solving.Text!)
        );
}

internal sealed class WriteOff : Remedy
{
    public override Permission Permission => Permission.Rebill;

    public override string? Asks(string code) => "Reason";

    public override bool AppliesTo(HeldItem item) =>
        item.Held
        && (
            HoldReason.CanRelease(item.Code)
            || item.Code
                is "unknown-service-point"
                    or "bad-period"
                    or "unusable-usage"
                    or "unmatched-cancel"
                    or "no-product"
        );

    public override Task Solve(RemedyUse solving)
    {
        var item = solving.Item;
        var request = solving.Request;
        return item.GrainKind == ServicePoint.Kind
            ? solving.Ask<IServicePointUsage>(point => point.WriteOff(request, item.Subject, solving.Text!))
            : solving.Ask<ICustomerBilling>(customer => customer.WriteOffPeriod(request, item.Subject));
    }
}

/// <summary>Approving a code once releases every account that waits for it.</summary>
internal sealed class ApproveChargeCode(Database database, CatalogueEditor catalogueEditor) : Remedy
{
    public override Permission Permission => Permission.EditCatalogue;

    public override bool SolvesTheCause => true;

    public override bool AppliesTo(HeldItem item) => item.Code == "unknown-charge";

    public override async Task Solve(RemedyUse solving)
    {
        var code = new ChargeCode(solving.Item.Cause, solving.Item.Cause);
        code = (await CatalogueStore.Read(database)).Find<ChargeCode>(code.Key) ?? code;
        await catalogueEditor.Change(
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

internal sealed class AssignProduct(Database database) : Remedy
{
    public override Permission Permission => Permission.EditCustomers;

    public override string? Asks(string code) => "Product code";

    public override bool AppliesTo(HeldItem item) => item.Code == "no-product";

    public override async Task Solve(RemedyUse solving)
    {
        var start = await database.StartOfUsage(solving.Item.Subject);
        await solving.Ask<ICustomerContracts>(customer =>
            customer.ChangeProduct(solving.Request, solving.Item.Esiid!.Value, solving.Text!, start)
        );
    }
}

internal sealed class SetTaxArea(GrainClient grains) : Remedy
{
    public override Permission Permission => Permission.EditCustomers;

    public override string? Asks(string code) => "Tax area";

    public override bool AppliesTo(HeldItem item) => item.Code == Taxing.NoArea;

    public override async Task Solve(RemedyUse solving)
    {
        var customer = await grains.CustomerOf(new AccountNumber(solving.Item.GrainKey));
        var supply = customer.LatestAt(solving.Item.Esiid!.Value);
        var change = new ChangeTaxes(supply.EsiId, solving.Text, customer.ClassOf(supply), supply.TaxExemptions);
        await solving.Ask<ICustomerContracts>(contracts => contracts.ChangeTaxes(solving.Request, change));
    }
}

internal sealed class StopWaitingForRebill : Remedy
{
    public override Permission Permission => Permission.Rebill;

    public override string? Asks(string code) => "Reason";

    public override bool AppliesTo(HeldItem item) => item.Code == Rebills.Code;

    public override Task Solve(RemedyUse solving) =>
        solving.Ask<ICustomerBilling>(customer =>
            customer.GiveUpRebill(solving.Request, new BillNumber(solving.Item.Subject))
        );
}

internal sealed class SettleWithCustomer : Remedy
{
    public override Permission Permission => Permission.Rebill;

    public override bool AppliesTo(HeldItem item) => item is { Code: RateReady.Code, Held: true };

    public override Task Solve(RemedyUse solving) =>
        solving.Ask<ICustomerBilling>(customer =>
            customer.SettleRateDifference(solving.Request, new BillNumber(solving.Item.Subject), withCustomer: true)
        );
}

internal sealed class AcceptUtilitysAmount : Remedy
{
    public override Permission Permission => Permission.Rebill;

    public override bool AppliesTo(HeldItem item) => item is { Code: RateReady.Code, Held: true };

    public override Task Solve(RemedyUse solving) =>
        solving.Ask<ICustomerBilling>(customer =>
            customer.SettleRateDifference(solving.Request, new BillNumber(solving.Item.Subject), withCustomer: false)
        );
}

using Rep.Domain.Billing;
using Rep.Domain.Care;
using Rep.Domain.Collections;
using Rep.Domain.Commercial;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Prepay;

namespace Rep.Domain.Customers;

/// <summary>
/// What a customer does at the end of every turn, in order: contracts, protections, bills, then money.
/// </summary>
internal static class CustomerReview
{
    public static Customer Run(Customer customer, Decision decision)
    {
        var before = customer;
        customer = Forwarding.Review(customer, decision);
        customer = Transition.AwaitProduct(customer, decision);
        customer = ContractExpiry.ReviewContracts(customer, decision);
        customer = ContractDocuments.Review(customer, decision);

        customer = Protections.Review(customer, decision);
        customer = LifeSupport.Review(customer, decision);
        RecordDeath.HoldWhileServed(customer, decision);

        customer = PrepareToBill(customer, decision);
        customer = BillRun.Run(customer, decision);
        customer = BillWindows.SendCharges(customer, decision);
        customer = Rebills.Review(customer, decision);
        RateReady.HoldDifferences(customer, decision);
        IntervalRevisions.Hold(customer, decision);
        TaxCertificates.Hold(customer, decision);

        Adjustments.AwaitApproval(customer, decision);
        customer = PrepaidAccounts.Review(customer, decision);
        customer = CashApplication.Allocate(customer, decision);
        customer = WriteOffs.Recover(customer, decision);
        customer = Deposits.Review(customer, decision);
        customer = WriteOffs.Recover(customer, decision); // A deposit that was just applied can win some back too.
        customer = Dispute.Review(customer, decision);
        customer = NewBills.AskByLetter(customer, decision);
        customer = Autopay.Review(customer, decision);
        customer = TopUps.Review(customer, decision);
        customer = Ladder.Review(customer, decision);
        Texts.Announce(before, customer, decision);
        return customer;
    }

    /// <summary>Does first what would make a bill of this turn untrue as soon as it was issued.</summary>
    private static Customer PrepareToBill(Customer customer, Decision decision)
    {
        if (!customer.Periods.Any(period => period.Ready))
            return customer;

        customer = Rebills.Watch(customer, decision);
        if (!decision.IsNightly || !customer.CancelledBills.All(bill => bill.HasWaited))
            return customer;

        customer = Autopay.Review(customer, decision);
        return Ladder.EndMissedPlan(customer, decision);
    }
}

using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Usage;
using Rep.Domain.Work;

namespace Rep.Domain.Billing;

/// <summary>A utility billed the customer another amount for us than our product gives.</summary>
/// <param name="Short">Ours less theirs.</param>
public sealed record RateDifference(
    BillNumber Bill,
    EsiId EsiId,
    string Utility,
    long Transaction,
    Money Short,
    string Reason
);

/// <summary>Where the utility prices our charges, our own bill is the check on its 810.</summary>
public static class RateReady
{
    public const string Code = "rate-difference";

    /// <summary>The utility knows nothing of a termination fee, so we ask the customer for it ourselves.</summary>
    public static Money OwnPart(Draft draft) =>
        draft.Billable?.Usage.BillModel == BillModel.RateReady ? draft.ForTermination : Money.Zero;

    public static Money OwnPart(BillRow bill, Decision decision) =>
        bill.Bill.Sections[0].Usage?.BillModel == BillModel.RateReady
            ? decision.Read<DebtRow>(nameof(DebtRow.Id), OwnDebt(bill.Number)).Sum(row => row.Debt.Amount)
            : Money.Zero;

    public static string OwnDebt(string bill) => $"{bill}-own";

    public static Customer Check(Customer customer, Draft draft, BillNumber bill, Decision decision)
    {
        if (draft.Billable?.Invoice is not { OfOurCharges: true } invoice)
            return customer;

        // With no tax area, the book knows nothing of the taxes that the utility adds.
        var taxed = draft.Supply.TaxArea is not null;
        var ours = draft.Total - OwnPart(draft);
        var theirs = taxed ? invoice.Total : invoice.Charges.Where(c => c.Kind != ChargeKind.Tax).Sum(c => c.Amount);
        if ((ours - theirs).Abs().Dollars <= decision.Catalogue.Settings<UtilitySettings>().RateReadyTolerance)
            return customer;

        var reason =
            $"The utility billed {theirs}{(taxed ? "" : " before tax")} for us in invoice {invoice.Number}, "
            + $"and product {draft.Section.Product} gives {ours}.";
        var difference = new RateDifference(
            bill,
            draft.Section.EsiId,
            invoice.Tdsp,
            invoice.Source.Transaction,
            ours - theirs,
            reason
        );
        return customer with { RateDifferences = customer.RateDifferences.Add(difference) };
    }

    public static void HoldDifferences(Customer customer, Decision decision)
    {
        foreach (var difference in customer.RateDifferences)
        {
            decision.Hold(
                new WorkItem(Code, Worklists.Billing, difference.Bill, difference.Reason)
                {
                    Account = customer.Account,
                    EsiId = difference.EsiId,
                    Transaction = difference.Transaction,
                    Amount = difference.Short.Abs(),
                    Cause = difference.Utility,
                }
            );
        }
    }

    /// <summary>A cancelled bill takes with it our own part, and whatever settled its difference.</summary>
    public static Customer Cancel(Customer customer, BillRow bill, Decision decision)
    {
        if (bill.Bill.Sections[0].Usage?.BillModel != BillModel.RateReady)
            return customer;

        if (decision.Read<DebtRow>(nameof(DebtRow.Id), OwnDebt(bill.Number)).Count > 0)
            customer = customer.WithdrawDebt(OwnDebt(bill.Number), decision);

        foreach (
            var settled in decision.Read<Adjustment>(
                nameof(Adjustment.Id),
                UtilitySide(bill.Number),
                CustomerSide(bill.Number)
            )
        )
        {
            var undone = settled with
            {
                Id = $"{settled.Id}-undone",
                Date = decision.Today,
                Amount = -settled.Amount,
                Note = "The bill was cancelled",
            };
            customer = Adjustments.Post(customer, undone, decision);
        }

        return customer with
        {
            RateDifferences = customer.RateDifferences.RemoveAll(each => each.Bill == bill.Number),
        };
    }

    public static string UtilitySide(BillNumber bill) => $"{bill}-utility";

    public static string CustomerSide(BillNumber bill) => $"{bill}-customer";
}

/// <summary>
/// The utility will pay what it billed. The difference is the customer's to pay or get back, or else ours.
/// </summary>
public sealed record SettleRateDifference(BillNumber Bill, bool WithCustomer) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var difference = state.RateDifferences.FirstOrDefault(each => each.Bill == Bill)
            ?? throw new Refusal(
                $"No rate difference is open on {Bill}. Make an adjustment with the reason 'utility' instead."
            );

        Adjustment Side(string id, Money amount, AdjustmentReason reason) =>
            new(
                id,
                state.Account,
                decision.Today,
                amount,
                reason,
                $"Rate difference on bill {Bill}",
                AdjustmentStatus.Posted,
                decision.Actor ?? "Rep",
                "Rep"
            );
        state = Adjustments.Post(
            state,
            Side(RateReady.UtilitySide(Bill), -difference.Short, AdjustmentReason.Utility),
            decision
        );
        if (WithCustomer)
            state = Adjustments.Post(
                state,
                Side(RateReady.CustomerSide(Bill), difference.Short, AdjustmentReason.BillingError),
                decision
            );
        return state with { RateDifferences = state.RateDifferences.Remove(difference) };
    }
}

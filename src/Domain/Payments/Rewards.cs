using Rep.Domain.Customers;

namespace Rep.Domain.Payments;

/// <summary>Another customer brought this one, and is credited once a bill here is paid.</summary>
public sealed record ReferredBy(string Referrer) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        Referrer == state.MustExist().Account || state.Referrer is not null || state.History is not null
            ? throw new Refusal("A referral is recorded once, from another account, before the first bill is paid.")
            : state with
            {
                Referrer = Referrer,
            };
}

internal static class Rewards
{
    /// <summary>For a bill that has just been paid off and judged.</summary>
    public static Customer BillPaid(Customer customer, Decision decision)
    {
        var settings = PaymentSettings.Of(decision);
        if (customer.Referrer is { } referrer)
        {
            if (Money.Round(settings.ReferralCredit) is { Cents: > 0 } credit)
                decision.Send(
                    referrer,
                    new Adjust(-credit, AdjustmentReason.Referral, $"For bringing {customer.Account}", null)
                );
            customer = customer with { Referrer = null };
        }

        var onTime = customer.History!.OnTime;
        return
            Money.Round(settings.OnTimeReward) is { Cents: > 0 } reward
            && onTime > 0
            && onTime % Math.Max(settings.OnTimeRewardBills, 1) == 0
            ? new Adjust(-reward, AdjustmentReason.Reward, $"For {onTime} bills in a row paid on time", null).Apply(
                customer,
                decision
            )
            : customer;
    }
}

using System.Collections.Immutable;
using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Turns;
using Rep.Domain.Usage;
using Rep.Domain.Work;

namespace Rep.Domain.Prepay;

/// <summary>Draws an amount on the saved card or bank account when the credit falls below another.</summary>
public sealed record TopUp(Money Below, Money Amount)
{
    public static readonly Money Least = Money.Round(5);
    public static readonly Money Most = Money.Round(1000);

    public LocalDate? LastTried { get; init; }

    /// <summary>Since money last came.</summary>
    public int Tries { get; init; }
}

/// <param name="TopUp">Null turns it off.</param>
public sealed record SetTopUp(TopUp? TopUp) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var account = state.MustExist().Prepaid ?? throw new Refusal($"{state.Account} is not prepaid.");
        if (TopUp is not null && state.Wallet?.Method is null)
            throw new Refusal("Automatic top-up needs a saved card or bank account.");
        if (
            TopUp?.Amount < TopUp.Least
            || TopUp?.Amount > TopUp.Most
            || TopUp?.Below < Money.Zero
            || TopUp?.Below > TopUp.Most
        )
            throw new Refusal($"A top-up is from {TopUp.Least} to {TopUp.Most}, at a balance of up to {TopUp.Most}.");
        return state with
        {
            Prepaid = account with
            {
                TopUp = TopUp is null ? null : new(TopUp.Below, TopUp.Amount) { LastTried = account.TopUp?.LastTried },
            },
        };
    }
}

internal static class TopUps
{
    private const int MostTries = 3;

    /// <summary>At most once a day, and not while another payment is on its way.</summary>
    public static Customer Review(Customer customer, Decision decision)
    {
        if (
            customer
            is not { Prepaid.TopUp: { Tries: < MostTries } topUp, Wallet.Method: { } method, InFlight.IsEmpty: true }
        )
            return customer;
        if (PrepaidStanding.Of(customer)!.Credit >= topUp.Below || decision.IsStalled || decision.Catalogue.IsShadow)
            return customer;

        var today = decision.Today;
        decision.WakeOn(today.PlusDays(1));
        if (topUp.LastTried == today)
            return customer;

        var reference = decision.NextId("top-up");
        customer = With(customer, topUp with { LastTried = today, Tries = topUp.Tries + 1 });
        var tender = new Tender(method.Source, reference, today, topUp.Amount);
        return Autopay.Collect(
            customer,
            $"top-up/{reference}",
            tender,
            new Debit(method, customer.Contact!.Name),
            decision
        );
    }

    public static Customer AfterPayment(Customer customer) =>
        customer.Prepaid?.TopUp is { } topUp ? With(customer, topUp with { Tries = 0 }) : customer;

    /// <summary>It is turned off, or each day would bring another return and its fee.</summary>
    public static Customer AfterReturn(Customer customer) => customer.Prepaid is null ? customer : With(customer, null);

    private static Customer With(Customer customer, TopUp? topUp) =>
        customer with
        {
            Prepaid = customer.Prepaid! with { TopUp = topUp },
        };
}

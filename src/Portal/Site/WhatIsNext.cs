using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Prepay;
using Rep.Formats.Languages;

namespace Rep.Portal.Site;

/// <summary>The one thing that a customer should do, or wait for, and where to do it.</summary>
internal sealed record WhatIsNext(string Text, string? Href = null)
{
    private const int RenewalDays = 60;
    private const int TopUpDays = 7;

    public static WhatIsNext Of(Customer customer, Catalog catalogue, LocalDate today, Wording words)
    {
        if (PrepaidStanding.Of(customer) is { } standing)
            return OfPrepaid(customer, standing, words);

        var owed = AmountOwed.Of(customer, today);
        if (owed.PastDue > Money.Zero)
            return new(words.Say("Pay {0} now, or ask for a payment plan.", owed.PastDue), "/my/pay");
        if (owed.DepositToPay > Money.Zero)
            return new(words.Say("Pay your deposit of {0}.", owed.DepositToPay), "/my/pay");
        if (owed.NextDay is { } day)
        {
            return customer.Wallet?.Autopay == true
                ? new(words.Say("Nothing to do. Autopay takes {0} on {1}.", owed.DueBy(day), words.LongDate(day)))
                : new(words.Say("Pay {0} by {1}.", owed.DueBy(day), words.LongDate(day)), "/my/pay");
        }

        if (FirstEnd(customer, catalogue, today) is { } end && end.DaysSince(today) <= RenewalDays)
            return new(words.Say("Choose your next plan before {0}.", words.LongDate(end)), "/my/plan");
        if (customer.Supplies.Any(supply => supply.Service?.Status == ServiceStatus.PendingEnrolment))
            return new(words.Say("Nothing to do. We will write when your service has begun."));
        if (customer.IsClosed)
            return new(words.Say("You have no service with us now."), "/shop");
        return new(words.Say("Nothing to do. Your next bill comes after your meter is read."));
    }

    private static WhatIsNext OfPrepaid(Customer customer, PrepaidStanding standing, Wording words)
    {
        if (customer.AmountInFlight > Money.Zero)
            return new(words.Say("A payment of {0} is on its way.", customer.AmountInFlight));
        if (standing.IsOff && standing.ToConnect == Money.Zero)
            return new(words.Say("Nothing to do. We have asked for your power to be put back."));
        if (standing.IsOff || (standing.Pace is null && standing.ToConnect > Money.Zero))
            return new(words.Say("Top up with at least {0}.", standing.ToConnect), "/my/pay");
        if (customer.Prepaid!.TopUp is { } topUp && standing.Credit >= topUp.Below)
            return new(
                words.Say("Nothing to do. We add {0} when your credit falls below {1}.", topUp.Amount, topUp.Below)
            );
        return standing.DaysLeft <= TopUpDays
            ? new(words.Say("Top up before your credit runs out."), "/my/pay")
            : new(words.Say("Nothing to do. We will tell you when your credit is low."));
    }

    /// <summary>Of the running terms that no other is to follow.</summary>
    private static LocalDate? FirstEnd(Customer customer, Catalog catalogue, LocalDate today) =>
        customer
            .Supplies.Where(supply => supply.Service is { IsRunning: true, End: null })
            .Select(supply => supply.Contracts.LastOrDefault()?.Ends(catalogue))
            .Where(end => end > today)
            .Min();
}

using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Prepay;
using Rep.Formats.Languages;
using Rep.Formats.Pdf;
using Rep.Operations.Prepay;

namespace Rep.Portal.Site;

/// <summary>One sentence about what is owed, for the customer site and the phone line.</summary>
internal sealed record OwedInWords(string Text, bool IsBad = false)
{
    /// <param name="spell">How an amount is written or spoken.</param>
    public static IEnumerable<OwedInWords> Of(
        Customer customer,
        LocalDate today,
        Wording words,
        Func<Money, string> spell
    ) =>
        PrepaidStanding.Of(customer) is { } standing
            ? Prepaid(customer, standing, words, spell)
            : Postpaid(customer, today, words, spell);

    /// <summary>Whether money sent to us could only be a mistake.</summary>
    public static bool HasNothingToPayUs(Customer customer, AmountOwed owed) =>
        IsBilledByUtility(customer, owed) && owed.InFullWithDeposit == Money.Zero;

    private static IEnumerable<OwedInWords> Prepaid(
        Customer customer,
        PrepaidStanding standing,
        Wording words,
        Func<Money, string> spell
    )
    {
        foreach (var sentence in PrepaidInWords.Details(standing, words, spell))
            yield return new(sentence);
        if (customer.AmountInFlight > Money.Zero)
            yield return new(words.Say("A payment of {0} is on its way.", spell(customer.AmountInFlight)));
    }

    private static IEnumerable<OwedInWords> Postpaid(
        Customer customer,
        LocalDate today,
        Wording words,
        Func<Money, string> spell
    )
    {
        var owed = AmountOwed.Of(customer, today);

        if (owed.PastDue > Money.Zero)
            yield return new(words.Say("{0} is past due.", spell(owed.PastDue)), IsBad: true);

        if (customer.DropNotice is { Letter: not null } drop)
            yield return new(
                drop.Drops.IsEmpty
                    ? words.Say(
                        "Unless it is paid before {0}, we will return your supply to your utility. Your service will not be turned off.",
                        words.LongDate(drop.DropOn)
                    )
                    : words.Say(
                        "We have asked your utility to take your supply back. Pay what is past due to stay with us."
                    ),
                IsBad: true
            );

        var coming = owed.Dues.Where(due => due.Installment is null && due.LastDay >= today).GroupBy(due => due.On);
        foreach (var dues in coming)
        {
            var amount = dues.Sum(due => due.Amount);
            var day = words.LongDate(dues.Key);
            if (amount == owed.OwnBalance)
                yield return new(words.Say("It is due on {0}.", day));
            else if (amount > Money.Zero)
                yield return new(words.Say("{0} is due on {1}.", spell(amount), day));
        }

        if (owed.NextInstallment is { } next && next.Amount > Money.Zero)
        {
            var day = words.LongDate(next.On);
            yield return new(words.Say("Your next installment, {0}, is due on {1}.", spell(next.Amount), day));
        }

        if (owed.Deferred > Money.Zero)
            yield return new(words.Say("{0} is deferred under your payment plan.", spell(owed.Deferred)));
        if (owed.Disputed > Money.Zero)
            yield return new(words.Say("{0} is in dispute, and is not due.", spell(owed.Disputed)));
        if (owed.Frozen > Money.Zero)
            yield return new(words.Say("{0} is from before your bankruptcy, and is not due.", spell(owed.Frozen)));
        if (!customer.IsClosed && owed.NotBilled > Money.Zero)
            yield return new(words.Say("{0} will be on your next bill.", spell(owed.NotBilled)));
        if (customer.AmountInFlight > Money.Zero)
            yield return new(words.Say("A payment of {0} is on its way.", spell(customer.AmountInFlight)));
        if (owed.DepositToPay > Money.Zero)
            yield return new(words.Say("We ask for a deposit of {0}.", spell(owed.DepositToPay)));
        if (customer.Deposit.IsHeld)
            yield return new(words.Say("We hold your deposit of {0}.", spell(customer.Deposit.Held)));
        if (IsBilledByUtility(customer, owed))
            yield return new(words.Say("Our charges are on your utility's bill. Pay them there."));
    }

    private static bool IsBilledByUtility(Customer customer, AmountOwed owed) =>
        owed.WithUtility > Money.Zero
        || (!customer.Supplies.IsEmpty && customer.Supplies.All(supply => supply.BillModel.IsSentByUtility()));
}

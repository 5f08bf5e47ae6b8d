using Rep.Formats.Languages;
using Rep.Formats.Pdf;

namespace Rep.Formats.Billing;

/// <summary>The retailer's messages, and the notices that 16 TAC 25.479 asks of every bill.</summary>
internal static class BillNotices
{
    public static string AveragePrice(Wording words) =>
        words.Say("The average price you paid for electric service this month");

    public static void Draw(PrintedBill bill, Flow flow)
    {
        var messages = bill.Messages.Concat(AboutThisBill(bill, flow.Words)).ToList();
        if (messages.Count > 0)
        {
            flow.Heading(flow.Words.Say("Messages"));
            foreach (var message in messages)
                flow.Paragraph(message, Ink.Body, after: 4);
            flow.Y += 6;
        }

        flow.Heading(flow.Words.Say("Your rights"));
        foreach (var notice in Rights(bill, flow.Words))
            flow.Paragraph(notice, Ink.Small with { Size = 8 }, after: 4);
    }

    private static IEnumerable<string> AboutThisBill(PrintedBill bill, Wording words)
    {
        if (bill.Savings is { } savings)
        {
            var now = Difference(savings.ThisBill, words);
            var total = Difference(savings.Total, words);
            yield return words.Say(
                "Compared with {0}, before tax, you pay {1} on this bill and {2} in total so far.",
                savings.ComparedWith,
                now,
                total
            );
        }
        if (bill.Plan is { } plan)
        {
            var start = words.LongDate(plan.Start);
            var installment = Wording.Dollars(plan.Installment);
            yield return words.Say(
                "You are on a payment plan from {0}. This bill asks for {1} under it. Installments left after that: {2}.",
                start,
                installment,
                plan.Left
            );
        }

        if (bill.WithAgency != 0)
        {
            yield return words.Say(
                "{0} of the amount due is with a collection agency. Pay it once, to them or to us.",
                Wording.Dollars(bill.WithAgency)
            );
        }

        if (bill.Level is { } level)
        {
            var asked = Wording.Dollars(level.Amount);
            var balance = Wording.Dollars(bill.AmountDue - bill.NotAsked.Sum(line => line.Amount) + level.Deferred);
            yield return words.Say(
                "You are on level pay. Your level payment is {0}, and your actual balance is {1}.",
                asked,
                balance
            );
        }
        if (bill.Periods.Any(period => period is { VariablePrice: true, Reverses: null }))
        {
            yield return words.Say(
                "Your price is variable and can change from month to month. To learn the price for your next bill, call {0}.",
                bill.Retailer.Phone
            );
        }
    }

    private static string Difference(decimal saved, Wording words) =>
        saved < 0 ? words.Say("{0} more", Wording.Dollars(-saved)) : words.Say("{0} less", Wording.Dollars(saved));

    private static IEnumerable<string> Rights(PrintedBill bill, Wording words)
    {
        var name = bill.Retailer.Name;
        var phone = bill.Retailer.Phone;
        yield return words.Say(
            "If you believe this bill includes unauthorized charges, call {0} at {1} to dispute them.",
            name,
            phone
        )
            + " "
            + Regulator.Complaints(words, bill.Market);
        if (bill.Texas)
        {
            yield return words.Say(
                "You can help a neighbor in need by giving to our bill payment assistance program. Enter your gift on the payment stub, or call {0}. Call us too if you need help paying.",
                phone
            );
        }
    }
}

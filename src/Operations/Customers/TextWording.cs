using Rep.Domain.Catalogue;
using Rep.Domain.Customers;

namespace Rep.Operations.Customers;

public static class TextWording
{
    public static string Of(TextRow text, Company company)
    {
        var words = text.Language.Wording();
        var day = text.Day is { } given ? words.DayAndMonth(given) : "";
        var news = text.Kind switch
        {
            TextKind.BillReady when text.Amount > Money.Zero => words.Say(
                "Your bill is ready. {0} is due by {1}.",
                text.Amount,
                day
            ),
            TextKind.BillReady => words.Say("Your bill is ready. No payment is due."),
            TextKind.StatementReady => words.Say("Your statement is ready."),
            TextKind.PaymentReceived => words.Say("We received your payment of {0}. Thank you.", text.Amount),
            TextKind.PaymentFailed => words.Say("Your payment of {0} did not go through.", text.Amount),
            TextKind.DisconnectNotice => words.Say(
                "We have sent you a disconnection notice. Pay {0} before {1} to keep your power on.",
                text.Amount,
                day
            ),
            TextKind.Reconnected => words.Say("Your power is back on."),
            _ => words.Say(
                "Your balance is {0} as of {1}. Top up now, or your power may be disconnected from tomorrow on.",
                text.Amount,
                day
            ),
        };
        return $"{company.Name}: {news} {words.Say("Reply HELP for help, or STOP to end.")}";
    }
}

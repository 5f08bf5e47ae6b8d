using Rep.Domain.Care;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Formats.Languages;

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
            TextKind.WeeklyUsage => words.Say(
                "kWh by day: {0}. About {1} so far, and about {2} for your next bill.",
                ByDay(text.Outlook!, words),
                text.Outlook!.SoFar,
                text.Outlook.Likely
            ),
            TextKind.UsageAlert => words.Say(
                "Your next bill is heading for about {0}, which is past your limit of {1}.",
                text.Outlook!.Likely,
                text.Amount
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

    internal static string ByDay(Outlook outlook, Wording words) =>
        string.Join(", ", outlook.Week.Select(day => $"{words.DayAndMonth(day.Day)}: {Math.Round(day.Kwh).Spelled()}"));
}

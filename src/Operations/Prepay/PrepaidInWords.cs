using Rep.Domain.Prepay;
using Rep.Formats.Languages;

namespace Rep.Operations.Prepay;

/// <summary>A prepaid balance's time and the days left, for the site, the phone line and a text.</summary>
public static class PrepaidInWords
{
    public static string Balance(PrepaidStanding standing, Wording words, Func<Money, string> spell) =>
        standing.Credit < Money.Zero
            ? words.Say("You owe {0}.", spell(-standing.Credit))
            : words.Say("You have {0} of credit.", spell(standing.Credit));

    public static IEnumerable<string> Details(PrepaidStanding standing, Wording words, Func<Money, string> spell)
    {
        if (standing.Through is { } day)
            yield return words.Say("That is with your usage to the end of {0}.", words.LongDate(day));

        if (standing.IsOff && standing.ToConnect > Money.Zero)
            yield return words.Say(
                "Your power is off. Add {0}, and we will ask for it to be put back at once.",
                spell(standing.ToConnect)
            );
        else if (standing.DaysLeft is 0)
            yield return words.Say("It will not last another day. Top up now to keep your power on.");
        else if (standing.DaysLeft is 1)
            yield return words.Say("It should last about 1 day.");
        else if (standing.DaysLeft is { } days)
            yield return words.Say("It should last about {0} days.", days);

        if (standing.OldDebt > Money.Zero)
            yield return words.Say("Apart from that, {0} is still owed from before.", spell(standing.OldDebt));
    }
}

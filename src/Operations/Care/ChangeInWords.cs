using Rep.Domain.Care;
using Rep.Domain.Usage;
using Rep.Formats.Languages;

namespace Rep.Operations.Care;

/// <summary>Why a bill changed, as its customer is told and as staff read it out.</summary>
public static class ChangeInWords
{
    public static string Headline(ComparedBill compared, Wording words)
    {
        var difference = compared.Change.Difference;
        var day = words.LongDate(compared.Earlier.Date);
        return difference.Cents switch
        {
            > 0 => words.Say("This bill's charges are {0} more than those of {1}.", difference, day),
            < 0 => words.Say("This bill's charges are {0} less than those of {1}.", difference.Abs(), day),
            _ => words.Say("This bill's charges are the same as those of {0}.", day),
        };
    }

    /// <summary>The largest first.</summary>
    public static IEnumerable<(string Reason, string Amount)> Parts(BillChange change, Wording words) =>
        from part in change.Parts
        orderby part.Value.Abs().Cents descending
        select (
            Reason(part.Key, isUp: part.Value > Money.Zero, change, words),
            part.Value > Money.Zero ? $"+{part.Value}" : $"−{part.Value.Abs()}"
        );

    public static string Use(decimal quantity, string unit, Wording words) =>
        $"{Math.Round(quantity, 1).Spelled()} {(unit == MeterUsage.Therms ? words.Say("therms") : unit)}";

    private static string Reason(ChangeCause cause, bool isUp, BillChange change, Wording words) =>
        (cause, change.Meters) switch
        {
            (ChangeCause.Days, [var (then, now)]) => words.Say(
                "It covers {0} days, and that one {1}",
                now.Days,
                then.Days
            ),
            (ChangeCause.Days, _) => isUp ? words.Say("It covers more days") : words.Say("It covers fewer days"),
            (ChangeCause.DailyUse, [var (then, now)]) => words.Say(
                "You used {0} a day, against {1}",
                Use(now.Daily, now.Unit, words),
                Use(then.Daily, then.Unit, words)
            ),
            (ChangeCause.DailyUse, _) => isUp
                ? words.Say("You used more each day")
                : words.Say("You used less each day"),
            (ChangeCause.Price, _) => isUp
                ? words.Say("Your plan's prices and monthly charges came to more")
                : words.Say("Your plan's prices and monthly charges came to less"),
            (ChangeCause.Credit, _) => isUp
                ? words.Say("You missed a credit, or earned less of it")
                : words.Say("You earned more in credits"),
            (ChangeCause.Delivery, _) => words.Say("The utility's delivery charges"),
            (ChangeCause.OneOff, _) => words.Say("One-time charges and credits"),
            (ChangeCause.OtherMeters, _) => words.Say("Meters that are on only one of the two bills"),
            _ => words.Say("Taxes"),
        };
}

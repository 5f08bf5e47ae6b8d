using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Prepay;
using Rep.Domain.Work;

namespace Rep.Portal.Customers;

/// <summary>What staff should do next about an account, or what it waits for.</summary>
internal sealed record NextStep(string Step, string Note, string? Href = null)
{
    private const int MostDaysNamed = 3;

    /// <param name="items">Its open work items, the largest first.</param>
    public static NextStep Of(Customer customer, AmountOwed owed, IReadOnlyList<HeldItem> items)
    {
        if (items.Count > 0)
        {
            var work = ToSolve(items, customer.Account);
            return owed.Dues.Count == 0 ? work : work with { Note = $"{work.Note} · {Schedule(owed)}" };
        }

        if (
            PrepaidStanding.Of(customer) is { } prepaid
            && customer.AmountInFlight == Money.Zero
            && !customer.Orders.Any(each => each.Status.IsOpen())
        )
            return new(
                "Await a top-up",
                prepaid.IsOff || prepaid.DaysLeft is null
                    ? $"{prepaid.ToConnect} reaches the connection balance"
                    : $"{Show.Count(prepaid.DaysLeft.Value, "day")} left"
            );
        if (owed.PastDue > Money.Zero)
            return new($"Collect {owed.PastDue}", Schedule(owed));
        if (owed.Dues.Count > 0)
            return new("Await payment", Schedule(owed));
        if (owed.DepositToPay > Money.Zero)
            return new("Await the deposit", $"{owed.DepositToPay} is asked for");
        if (customer.AmountInFlight > Money.Zero)
            return new("Await the payment", $"{customer.AmountInFlight} is on its way");
        if (owed.WithUtility > Money.Zero)
            return new("Await the utility", $"It bills {owed.WithUtility} for us");

        var order = customer.Orders.LastOrDefault(each => each.Status.IsOpen());
        return customer switch
        {
            _ when order is not null => new(
                $"Await the {order.Kind.Phrase()}",
                $"It is {order.Status.Phrase()}",
                Links.ServicePoint(order.EsiId.Text)
            ),
            { Debts.IsEmpty: false } => new(
                "Nothing to collect",
                "What is owed is disputed, frozen or for the next bill"
            ),
            { RefundDue.Cents: > 0 } => new($"Refund {customer.RefundDue}", "The final bill is out"),
            { IsClosed: true } => new("None", "The account is closed"),
            _ => new("Await the next read", "Nothing is owed"),
        };
    }

    private static NextStep ToSolve(IReadOnlyList<HeldItem> items, AccountNumber account) =>
        items is [var only]
            ? new(
                Show.Title(only.Code),
                $"A work item, to solve by {Show.Value(only.Deadline)}",
                Links.WorkItem(only.Id)
            )
            : new(
                Show.Title(items[0].Code),
                $"And {Show.Count(items.Count - 1, "more work item")}",
                Links.To("/work/items", ("account", account))
            );

    private static string Schedule(AmountOwed owed)
    {
        var days = owed.Dues.GroupBy(due => due.On).ToList();
        var named = days.Take(MostDaysNamed).Select(day => $"{day.Sum(due => due.Amount)} due {Show.Value(day.Key)}");
        var later = days.Skip(MostDaysNamed).SelectMany(day => day).Sum(due => due.Amount);
        return string.Join(" · ", later > Money.Zero ? named.Append($"{later} after that") : named);
    }
}

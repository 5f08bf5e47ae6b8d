using Rep.Domain.Customers;
using Rep.Domain.Payments;

namespace Rep.Domain.Collections;

/// <summary>How a customer has been paying.</summary>
public sealed record PaymentHistory
{
    /// <summary>Whether their first bills after moving in are behind them, or came before this book.</summary>
    public bool Established { get; init; }

    /// <summary>Bills paid on time in a row.</summary>
    public int OnTime { get; init; }

    /// <summary>The same, since the level last changed.</summary>
    public int Run { get; init; }

    /// <summary>Disconnect notices since the level last changed, with no disconnection.</summary>
    public int Notices { get; init; }

    /// <summary>Whether their power is off for non-payment.</summary>
    public bool Off { get; init; }

    public LocalDate? LastDisconnected { get; init; }

    /// <summary>The days of the latest returned payments.</summary>
    public ImmutableArray<LocalDate> Returns { get; init; } = [];
}

/// <summary>What moves a dunning level.</summary>
internal static class Dunning
{
    private const int ReturnsKept = 3;

    /// <summary>Bills are paid oldest first, so judging each when it is paid off sees them in order.</summary>
    public static Customer BillPaid(Customer customer, Debt bill, bool onTime, Decision decision)
    {
        var history = HabitOf(customer);
        var settings = CollectionSettings.Of(decision);
        if (!onTime)
            return customer with { History = history with { Established = true, OnTime = 0, Run = 0 } };

        var first = !history.Established && !bill.MidService;
        history = history with
        {
            OnTime = history.OnTime + 1,
            Run = history.Run + 1,
            Established = !first || history.Run + 1 >= settings.BillsToRise,
        };
        var rises = customer.DunningLevel switch
        {
            1 => history.Run >= settings.BillsToLeaveLevelOne,
            2 => history.Run >= settings.BillsToRise,
            3 => first && history.Established,
            _ => false,
        };
        customer = customer with { History = history };
        return rises ? AtLevel(customer, customer.DunningLevel + 1) : customer;
    }

    public static Customer PaymentReturned(Customer customer, LocalDate today) =>
        customer with
        {
            History = HabitOf(customer) with
            {
                Established = true,
                OnTime = 0,
                Run = 0,
                Returns = [.. HabitOf(customer).Returns.Add(today).TakeLast(ReturnsKept)],
            },
        };

    public static Customer NoticeSent(Customer customer, Decision decision)
    {
        customer = customer with { History = HabitOf(customer) with { Notices = HabitOf(customer).Notices + 1 } };
        return customer.History.Notices >= CollectionSettings.Of(decision).NoticesToFall
            ? AtLevel(customer, Math.Max(customer.DunningLevel - 1, 1))
            : customer;
    }

    public static Customer WatchPower(Customer customer, LocalDate today)
    {
        var off = customer.Supplies.Any(s => s.IsOff());
        if (off == (customer.History?.Off ?? false))
            return customer;
        if (off)
            return customer with
            {
                History = HabitOf(customer) with { Off = true, Notices = 0, LastDisconnected = today },
            };
        customer = customer with { History = HabitOf(customer) with { Off = false } };
        return customer.IsClosed ? customer : AtLevel(customer, 1);
    }

    private static PaymentHistory HabitOf(Customer customer) => customer.History ?? new PaymentHistory();

    private static Customer AtLevel(Customer customer, int level) =>
        customer with
        {
            DunningLevel = level,
            History = HabitOf(customer) with { Run = 0, Notices = 0 },
        };
}

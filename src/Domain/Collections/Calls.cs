using Rep.Domain.Customers;

namespace Rep.Domain.Collections;

public enum CallKind
{
    DisconnectNotice,

    /// <summary>A payment plan's signed agreement has not come back.</summary>
    PlanReminder,

    /// <summary>The customer is behind during a disaster.</summary>
    PlanOffer,
}

[Table("calls")]
public sealed record CallRow(string Id, AccountNumber Account, LocalDate Date, CallKind Kind, Money Amount) : Row;

[Table("calls", Write.Update)]
internal sealed record CallWithdrawn(string Id, LocalDate Withdrawn) : Row;

public sealed record ConsentToRecordedCalls(bool Given) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        state.MustExist() with
        {
            TakesRecordedCalls = Given,
        };
}

public static class Calls
{
    public static string Queue(Customer customer, CallKind kind, Money amount, Decision decision)
    {
        var id = decision.NextId();
        decision.Write(new CallRow(id, customer.Account, decision.Today, kind, amount));
        return id;
    }

    public static string Hours(CollectionSettings settings) =>
        $"Customers are called from {settings.CallsFromHour}:00 to {settings.CallsUntilHour}:00 by their own clock, and on Sundays from {settings.CallsFromHourOnSunday}:00.";

    /// <summary>Whether a customer in a market may be called now.</summary>
    public static bool IsLawfulHour(Instant now, CollectionSettings settings, Market.MarketRules market)
    {
        var time = now.InZone(market.Zone);
        var from = time.DayOfWeek == IsoDayOfWeek.Sunday ? settings.CallsFromHourOnSunday : settings.CallsFromHour;
        return time.Hour >= from && time.Hour < settings.CallsUntilHour;
    }
}

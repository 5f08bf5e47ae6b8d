namespace Rep.Domain.Market;

public enum SuspensionStep
{
    Suspended,
    Terminated,
    Restored,
    Cancelled,
}

/// <summary>The wires company's own stop to delivery, for safety or tampering.</summary>
public sealed record Suspension(SuspensionStep Step, LocalDate Date, LocalDate? Until, string Reason);

/// <summary>650_04.</summary>
[StoredAs("SuspensionHeard")]
public sealed record SuspensionReceived(TransactionHeader Header, Suspension Suspension) : MarketNews(Header)
{
    public const string Terminated = "service-terminated";

    protected override NewsResult ApplyIfPossible(ServicePoint state, Decision decision)
    {
        if (state.Current is null)
            return new NewsResult(null, "not-ours", MarketLists.Suspension, $"We do not serve {state.Id}.");
        var reason =
            $"Delivery is {Suspension.Step.Phrase()} from {Suspension.Date.Iso()}{(Suspension.Until is { } until ? $" until {until.Iso()}" : "")}{(Suspension.Reason == "" ? "" : $": {Suspension.Reason}")}.";
        decision.Raise(
            Suspension.Step == SuspensionStep.Terminated
                ? Item(state, Terminated, MarketLists.Suspension, $"{reason} The service needs a move-out.")
                : Item(state, "suspension", MarketLists.Suspension, reason, cause: Suspension.Step.Word())
        );
        return
            state.Suspension is { } known && (known.Date, known.Step).CompareTo((Suspension.Date, Suspension.Step)) > 0
            ? state
            : state with
            {
                Suspension = Suspension,
            };
    }
}

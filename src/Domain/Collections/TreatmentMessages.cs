using Rep.Domain.Customers;

namespace Rep.Domain.Collections;

/// <summary>A disconnect notice has left. Its period counts from then.</summary>
public sealed record NoticeSent(string Letter, LocalDate Sent) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        if (state.Treatment is not { Notice: var notice } treatment || notice.Letter != Letter || notice.Sent >= Sent)
            return state;
        var disconnectOn = LocalDate.Max(notice.DisconnectOn, Ladder.DisconnectDate(Sent, decision));
        state = state with
        {
            Treatment = treatment with { Notice = notice with { Sent = Sent, DisconnectOn = disconnectOn } },
        };
        return notice.Sent is null ? Dunning.NoticeSent(state, decision) : state;
    }
}

/// <summary>A supervisor lets a stopped treatment go on. Every guard but the cap still applies.</summary>
public sealed record ReleaseTreatment : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        if (state.Treatment is not { Stopped: true } treatment)
            throw new Refusal($"The treatment of {state.Account} does not wait for a supervisor.");
        state = state with
        {
            Treatment = treatment with
            {
                Stopped = false,
                Capped = false,
                Postponed = null,
                ReleasedBy = treatment.Capped ? decision.Actor : treatment.ReleasedBy,
            },
        };
        return Disconnecting.AnyDue(state, decision) ? Disconnecting.PlaceDueOrders(state, decision) : state;
    }
}

/// <summary>In business hours, places the orders whose day has come and whose guards now pass.</summary>
public sealed record MorningRelease : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        Disconnecting.AnyDue(state, decision) ? Disconnecting.PlaceDueOrders(state, decision) : state;
}

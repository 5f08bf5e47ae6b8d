using Rep.Domain.Customers;
using Rep.Domain.Market;

namespace Rep.Domain.Collections;

internal enum TreatmentStep
{
    None,
    Noticed,
    DisconnectOrdered,
    Disconnected,
    MovingOut,
}

/// <param name="Debts">Those that its amount is made of.</param>
internal sealed record Notice(
    string Letter,
    LocalDate Date,
    LocalDate DisconnectOn,
    Money Amount,
    ImmutableArray<string> Debts
)
{
    public LocalDate? Sent { get; init; }

    /// <summary>Whether it was written in shadow, where it only counts as sent.</summary>
    public bool? InShadow { get; init; }

    /// <summary>Since the notice. It counts against the amount even where it went to an older debt that the notice left out.</summary>
    public Money Paid { get; init; }
}

/// <summary>How far treatment has gone at one service point.</summary>
/// <param name="Disconnect">The order's reference. Null if the power was off already.</param>
internal sealed record Cut(EsiId EsiId, string? Disconnect)
{
    /// <summary>The day on which we heard that the power is off.</summary>
    public LocalDate? Off { get; init; }

    public string? MoveOut { get; init; }
}

internal sealed record Treatment(Notice Notice, string? Call)
{
    public ImmutableArray<Cut> Cuts { get; init; } = [];

    /// <summary>Why the next order has not been placed.</summary>
    public string? Postponed { get; init; }

    /// <summary>Whether it waits for a supervisor, because the day's cap was reached or the market refused an order.</summary>
    public bool Stopped { get; init; }

    public bool Capped { get; init; }

    /// <summary>Whether a live book would have placed the next order by now.</summary>
    public bool? Withheld { get; init; }

    /// <summary>The supervisor who let it past the cap.</summary>
    public string? ReleasedBy { get; init; }

    public TreatmentStep Step =>
        Cuts.Any(c => c.MoveOut is not null) ? TreatmentStep.MovingOut
        : Cuts.Any(c => c.Off is not null) ? TreatmentStep.Disconnected
        : Cuts.IsEmpty ? TreatmentStep.Noticed
        : TreatmentStep.DisconnectOrdered;

    /// <summary>What is left of the noticed amount, leaving out what is in dispute.</summary>
    public Money Left(Customer customer, Decision decision) =>
        Money.Min(
            Notice.Amount - Notice.Paid,
            customer.Debts.Where(d => Notice.Debts.Contains(d.Id)).Sum(d => customer.Pursuable(d, decision))
                - customer.Contested
        );
}

[Table("treatments", Write.Upsert)]
internal sealed record TreatmentRow(
    string Account,
    TreatmentStep Step,
    LocalDate? Since,
    Money Amount,
    LocalDate? DisconnectOn,
    string? Postponed
) : Row
{
    public static TreatmentRow Of(Customer customer) =>
        customer.Treatment is { Notice: var notice } treatment
            ? new(
                customer.Account,
                treatment.Step,
                notice.Date,
                notice.Amount - notice.Paid,
                notice.DisconnectOn,
                treatment.Postponed
            )
            : new(customer.Account, TreatmentStep.None, null, Money.Zero, null, null);
}

/// <summary>A disconnect notice has left. Its period counts from then.</summary>
internal sealed record NoticeSent(string Letter, LocalDate Sent) : Message<Customer>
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
internal sealed record ReleaseTreatment : Message<Customer>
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
        return Disconnecting.AnyDue(state, decision) ? Disconnecting.Place(state, decision) : state;
    }
}

internal static class PowerAtSupply
{
    public static bool IsOff(this Supply supply) =>
        supply.Service is { IsRunning: true, Power: ServiceStatus.Disconnected };

    /// <summary>Only a running service, in a market that allows it, is ever disconnected.</summary>
    public static bool MayBeCut(this Supply supply) =>
        supply is { Service.IsRunning: true, Premise.Rules.Disconnects: true };
}

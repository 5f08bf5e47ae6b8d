using Rep.Domain.Customers;

namespace Rep.Domain.Market;

/// <summary>Staff mend a service address. Bills and letters that are already written keep the old one.</summary>
public sealed record CorrectAddress(Address Address) : Message<ServicePoint>
{
    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        if (state.Services.IsEmpty)
            throw new Refusal($"We have never served {state.Id}.");

        var premise = state.Premise with { Address = Address };
        if (premise == state.Premise)
            return state;

        // The latest service hears even if it is over, since its final bill may be still to come.
        return state.With(premise, decision).With(state.Services[^1], decision);
    }
}

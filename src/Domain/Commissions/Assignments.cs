using Rep.Domain.Customers;

namespace Rep.Domain.Commissions;

/// <summary>
/// Whose customer the account was for bills dated before <paramref name="Until"/>.
/// Of two changes in a day, the first tells.
/// </summary>
[Table("former_agents", Write.InsertIfNew, Keys = 2)]
internal sealed record FormerAgent(AccountNumber Account, LocalDate Until, string? Agent) : Row;

/// <summary>Bills from tomorrow earn for another agent, or for none.</summary>
public sealed record AssignAgent(string? Agent) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) => state.MustExist().AssignedTo(Agent, decision);
}

internal static class Assignments
{
    /// <summary>Bills already issued, today's too, stay with the agent that they had.</summary>
    public static Customer AssignedTo(this Customer customer, string? agent, Decision decision)
    {
        if (agent == customer.Agent)
            return customer;
        if (customer.BillCount > 0)
            decision.Write(new FormerAgent(customer.Account, decision.Today.PlusDays(1), customer.Agent));
        return customer with { Agent = agent };
    }
}

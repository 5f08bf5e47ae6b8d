using Rep.Domain.Payments;

namespace Rep.Domain.Commissions;

public enum AgentKind
{
    /// <summary>Earns by the plan's bands.</summary>
    Sales,

    /// <summary>Earns the mils of each contract.</summary>
    Broker,
}

/// <summary>A sales agent or a broker. What their customers earn before the agent is known or active waits for them.</summary>
public sealed record Agent(string Id) : IState<Agent>
{
    public const int MaxIdLength = 40;

    public static string Kind => "agent";

    /// <summary>Null until the agent is entered.</summary>
    public string? Name { get; init; }

    public string? Email { get; init; }

    public AgentStatus Status { get; init; }

    public AgentKind Role { get; init; }

    /// <summary>A broker's number with the regulator.</summary>
    public string? Registration { get; init; }

    /// <summary>The last day on which a bill can earn for a terminated agent.</summary>
    public LocalDate? Terminated { get; init; }

    /// <summary>The agent's own energy account, when payouts are credited to it.</summary>
    public AccountNumber? Account { get; init; }

    public PayMethod? Bank { get; init; }

    /// <summary>Released and not paid out. Below zero, it is carried forward against later releases.</summary>
    public Money Balance { get; init; }

    public bool IsHeld => Status is AgentStatus.Applied or AgentStatus.Suspended;

    public static Agent Blank(string key) => new(key);

    public Agent MustExist() => Name is null ? throw new Refusal($"There is no agent {Id}.") : this;

    public Agent Review(Decision decision) => this;

    public IEnumerable<Row> Listed() =>
        Name is null
            ? []
            : [new AgentRow(Id, Name, Email, Status, Terminated, Account, Bank?.Label, Balance, Role, Registration)];
}

[Table("agents", Write.Upsert)]
public sealed record AgentRow(
    string Agent,
    string Name,
    string? Email,
    AgentStatus Status,
    LocalDate? Terminated,
    AccountNumber? Account,
    string? Bank,
    Money Balance,
    AgentKind Kind,
    string? Registration
) : Row;

/// <summary>Enters an agent, or brings their details up to date.</summary>
public sealed record EnterAgent(string Name, string? Email, AgentStatus? Status, LocalDate? Terminated = null)
    : Message<Agent>
{
    public AgentKind? Kind { get; init; }

    public string? Registration { get; init; }

    public override Agent Apply(Agent state, Decision decision)
    {
        var isNew = state.Name is null;
        var status = Status
            ?? (
                Terminated is not null ? AgentStatus.Terminated
                : isNew ? AgentStatus.Active
                : state.Status
            );

        // One who comes to us already terminated left before today.
        var last = Terminated ?? state.Terminated ?? (isNew ? decision.Today.PlusDays(-1) : decision.Today);
        return state with
        {
            Name = Name,
            Email = Email ?? state.Email,
            Role = Kind ?? state.Role,
            Registration = Registration ?? state.Registration,
            Status = status,
            Terminated = status == AgentStatus.Terminated ? last : null,
        };
    }
}

public sealed record ChangeAgentStatus(AgentStatus Status) : Message<Agent>
{
    public override Agent Apply(Agent state, Decision decision)
    {
        if (state.MustExist().Status == Status)
            return state;
        if (state.Status == AgentStatus.Terminated)
            throw new Refusal(
                $"Agent {state.Id} was terminated on {state.Terminated?.Iso()}. Enter them again under a new id."
            );

        var happened = Status switch
        {
            AgentStatus.Active => AgentEvent.Approved,
            AgentStatus.Suspended => AgentEvent.Suspended,
            AgentStatus.Terminated => AgentEvent.Terminated,
            _ => throw new Refusal($"Agent {state.Id} is past applying."),
        };
        return state with
        {
            Status = AgentMachine.Table.After(state.Status, happened),
            Terminated = happened == AgentEvent.Terminated ? decision.Today : null,
        };
    }
}

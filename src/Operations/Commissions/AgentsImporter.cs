using Rep.Domain.Commissions;
using Rep.Formats.Tables;
using Rep.Operations.Imports;

namespace Rep.Operations.Commissions;

internal sealed class AgentsImporter : TableImporter
{
    public override TableKind Kind { get; } =
        new(
            "agents",
            ["agent|agent id|agent number", "name|agent name"],
            ["email", "status", "terminated|termination date", "kind", "registration|registration number"]
        );

    public override Phase Phase => Phase.SetUp;

    public override Permission[] Needs => [Permission.ManageAgents];

    public override Task Stage(Table table, Staging staging) => staging.Rows(table, row =>
        {
            var agent = new EnterAgent(
                row.Text("name"),
                row.Given("email"),
                row.OptionalWord<AgentStatus>("status"),
                row.OptionalDate("terminated")
            )
            {
                Kind = KindOf(row),
                Registration = row.OptionalId("registration"),
            };
            if (agent is { Kind: AgentKind.Broker, Registration: null })
                throw row.Fault("registration", Agents.Unregistered);
            if (row.Id("agent").Length > Agent.MaxIdLength)
                throw row.Fault("agent", $"An agent's id has at most {Agent.MaxIdLength} characters.");
            if (agent is { Terminated: not null, Status: not (null or AgentStatus.Terminated) })
                throw row.Fault("terminated", "Only a terminated agent has this date.");
            staging.Send(row.Id("agent"), agent);
        });

    private static AgentKind? KindOf(TableRow row) =>
        Words.Letters(row.Given("kind") ?? "") is "AGENT" or "SALESAGENT"
            ? AgentKind.Sales
            : row.OptionalWord<AgentKind>("kind");
}

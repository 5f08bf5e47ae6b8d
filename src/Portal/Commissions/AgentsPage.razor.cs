using Rep.Domain.Commissions;
using Rep.Storage.Commissions;

namespace Rep.Portal.Commissions;

public partial class AgentsPage
{
    private string? subtitle;

    private protected override async Task Load()
    {
        var settings = Catalogue.Settings<CommissionSettings>();
        var next = Enumerable
            .Range(1, 62)
            .Select(Today.PlusDays)
            .FirstOrDefault(day => settings.MonthReleasedOn(day) is not null);
        subtitle =
            $"{await Database.OwedToAgents()} is released and unpaid. The next release is on {Show.Value(next)}, for {Show.Month($"{settings.MonthReleasedOn(next)}")}.";
    }

    private Task Add() =>
        Prompt(
            "Add an agent",
            "Add",
            [
                Question.Required("Id"),
                Question.Required("Name"),
                new("E-mail"),
                Question.OneOf("Kind", AgentKind.Sales),
                new("Registration") { Hint = "A broker's number with the regulator." },
                Question.OneOf("Status", [("active", "Active"), ("applied", "Applied")]),
            ],
            async form =>
            {
                await AgentDesk.Enter(
                    Actor,
                    form.Text("Id"),
                    new EnterAgent(form.Text("Name"), form.Optional("E-mail"), form.Word<AgentStatus>("Status"))
                    {
                        Kind = form.Word<AgentKind>("Kind"),
                        Registration = form.Optional("Registration"),
                    }
                );
                return "Added. They choose a password at /agent.";
            }
        );
}

using Microsoft.AspNetCore.Components;
using Rep.Domain.Commissions;
using Rep.Operations.Commissions;
using Rep.Operations.Customers;
using Rep.Storage.Commissions;

namespace Rep.Portal.Commissions;

public partial class AgentPage
{
    private AgentRow? agent;
    private List<AgentTotal> years = [];
    private List<AgentTotal> months = [];
    private Money advancesLeft;
    private Agent? state;

    [Parameter]
    public string Id { get; set; } = "";

    private protected override ShownRecord? Showing => state is null ? null : ShownRecord.Of(Id, state);

    private bool IsBroker => agent?.Kind == AgentKind.Broker;

    private string Summary =>
        IsBroker
            ? $"Broker {Id} · {agent?.Email} · registration {agent?.Registration}"
            : $"Agent {Id} · {agent?.Email} · sign-up link {Links.Under("r", Id)}";

    private string PayoutMethod =>
        agent switch
        {
            { Account: { } own } => $"Credited to account {own}",
            { Bank: { } bank } => $"Paid to {bank}",
            _ => "No payout method",
        };

    private protected override async Task Load()
    {
        state = await Database.StateOf<Agent>(Id);
        agent = await AgentDesk.Find(Id) ?? throw new NotFound($"agent {Id}");
        years = await AgentDesk.ByYear(Id);
        if (IsBroker)
            (months, advancesLeft) = (await AgentDesk.ByMonth(Id), await Database.AdvancesLeftOf(Id));
    }

    private string StatementOf(AgentTotal month, string format) =>
        $"{Links.Under("agents", Id)}/statements/{month.Period}.{format}";

    private Task ChangeStatus() =>
        Prompt(
            "Change status",
            "Change",
            [Question.OneOf("Status", agent!.Status)],
            form => AgentDesk.ChangeStatus(Actor, Id, form.Word<AgentStatus>("Status")).Says("Changed."),
            "A suspended agent's earnings are held. Termination cannot be undone."
        );

    private Task Assign() =>
        Prompt(
            "Assign a customer",
            "Assign",
            [Question.Required("Account")],
            async form =>
                await AgentDesk.Assign(Actor, await AccountNumbers.AsTyped(form.Text("Account")), Id).Says("Assigned."),
            "Bills already issued stay with the agent that they had."
        );

    private Task ChoosePayout()
    {
        const string Neither = "Let the balance wait, with no payout method";
        Question[] questions =
        [
            new("Energy account", agent!.Account),
            new("Routing number"),
            new("Bank account"),
            new("Savings", false),
            new(Neither, false),
        ];
        return Prompt(
            "Payout method",
            "Save",
            questions,
            Save,
            $"Now: {PayoutMethod}. Give the agent's own energy account, or their bank."
        );

        // A saved bank's numbers are not shown, so an untouched form must not take it away.
        async Task<Feedback?> Save(Form form)
        {
            if (!form.Questions.Any(question => question.IsChanged))
                return Feedback.NothingToSave;

            string? Typed(string label) => form.Has(Neither) ? null : form.Optional(label);
            return await AgentPay
                .Choose(
                    Actor,
                    Id,
                    AccountNumber.From(Typed("Energy account")),
                    Typed("Routing number"),
                    Typed("Bank account"),
                    form.Has("Savings")
                )
                .Says("Saved.");
        }
    }
}

using Rep.Domain.Commissions;
using Rep.Domain.Customers;
using Rep.Operations.Customers;
using Rep.Storage.Customers;

namespace Rep.Portal.Commissions;

public partial class SaleCard
{
    private List<SignUpRow> signUps = [];

    private AgentRow? agent;

    private static string BasisOf(CreditDecision credit) =>
        credit switch
        {
            { Waiver: { } waiver } => $"Waiver: {Show.Value(waiver)}",
            { Score: { } score } => $"Score {score}",
            _ => "No score",
        };

    private protected override async Task Load()
    {
        signUps = await Database.SignUpsOf(Account);
        agent = Customer.Agent is { } id ? await AgentDesk.Find(id) : null;
    }

    private Task ChangeAgent() =>
        Prompt(
            "Change the agent",
            "Save",
            [new("Agent id", Customer.Agent) { Hint = "Leave it empty for none." }],
            form => AgentDesk.Assign(Actor, Account, form.Optional("Agent id")).Says("Saved."),
            "Bills already issued stay with the agent that they had."
        );

    private Task EnterScore() =>
        Prompt(
            "Decide credit",
            "Decide",
            [
                new("Credit score"),
                Question.OneOf(
                    "Deposit waiver",
                    [
                        ("", "None"),
                        .. Enum.GetValues<CreditWaiver>().Select(waiver => (waiver.Word(), Show.Value(waiver))),
                    ]
                ),
            ],
            async form =>
            {
                var credit = await CreditCheck.Enter(
                    Actor,
                    Account,
                    form.Has("Credit score") ? form.Whole("Credit score") : null,
                    form.Has("Deposit waiver") ? form.Word<CreditWaiver>("Deposit waiver") : null,
                    form.Request
                );
                return credit.Deposit > Money.Zero ? $"The deposit is {credit.Deposit}." : "No deposit is needed.";
            },
            "With neither, the bureau is asked if one is set up. A deposit that is not held yet is asked for by letter."
        );
}

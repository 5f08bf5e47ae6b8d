using Microsoft.AspNetCore.Components;
using Rep.Domain.Payments;
using Rep.Operations.Payments;
using Rep.Storage.Payments;

namespace Rep.Portal.Payments;

public partial class SuspenseMatches
{
    private List<LikelyMatch> matches = [];
    private Money amount;

    [Parameter, EditorRequired]
    public string Payment { get; set; } = "";

    private protected override async Task Load()
    {
        (var payer, amount) = await Database.PayerAndAmountOf(Payment);
        matches = await LikelyMatches.For(Actor, payer, amount);
    }

    private Task Move(LikelyMatch match) =>
        Prompt(
            $"Move {amount} to {match.Name}?",
            "Move it",
            [],
            _ => Cashier.Move(Actor, Payment, match.Account).Says("The payment is moved."),
            $"The balance of {match.Account} becomes {Show.Balance(match.Balance - amount)}.",
            PaymentVersion.Of(Payment, null, PaymentStatus.Settled)
        );
}

using Microsoft.AspNetCore.Components;
using Rep.Domain.Payments;
using Rep.Operations.Payments;

namespace Rep.Portal.Payments;

public partial class AdjustmentTable
{
    [Parameter]
    public AccountNumber? Account { get; set; }

    private Task Approve(ShownAdjustment row) =>
        PromptAndReview(
            "Approve the adjustment",
            [],
            _ => ReviewOf(row),
            _ => Cashier.Decide(Actor, row.Account, row.Id, approved: true).Says("The adjustment is posted.")
        );

    private async Task<Review> ReviewOf(ShownAdjustment row)
    {
        var customer = await Grains.CustomerOf(row.Account);
        return new(
            row.Amount < Money.Zero ? $"Credit {row.Amount.Abs()}" : $"Charge {row.Amount}",
            ("Account", $"{customer.Contact!.Name}, {row.Account}"),
            ("Asked by", row.AskedBy),
            ("Reason", row.Reason),
            ("Note", row.Note),
            ("Balance after", Show.Balance(customer.Balance + row.Amount))
        );
    }

    private Task Decline(ShownAdjustment row) =>
        Act(() => Cashier.Decide(Actor, row.Account, row.Id, approved: false).Says("The adjustment is declined."));
}

using Rep.Domain.Prepay;
using Rep.Domain.Usage;
using Rep.Storage.Prepay;

namespace Rep.Portal.Prepay;

public partial class PrepaidPanel
{
    private const int DaysShown = 7;
    private const string Share = "Percent of each top-up";

    private List<PrepaidDayRow> days = [];

    private static decimal Percent(decimal share) => decimal.Round(share * 100);

    private protected override async Task Load() =>
        days = PrepaidStanding.Of(Customer)?.Through is { } last
            ? await Database.PrepaidDaysOf(Account, new ReadPeriod(last.PlusDays(1 - DaysShown), Today.PlusDays(1)))
            : [];

    private Task SetTopUp() =>
        Prompt(
            "Automatic top-up",
            "Save",
            [
                Question.OptionalAmount(
                    "Amount",
                    Customer.Prepaid!.TopUp?.Amount,
                    "Leave it empty to turn top-ups off."
                ),
                Question.Amount(
                    "When the credit is below",
                    Customer.Prepaid.TopUp?.Below ?? Customer.Prepaid.Terms.ConnectionBalance
                ),
            ],
            form =>
                PrepaidDesk
                    .SetTopUp(
                        Actor,
                        Account,
                        form.Has("Amount") ? new(form.Money("When the credit is below"), form.Money("Amount")) : null,
                        form.Request
                    )
                    .Says("Saved."),
            $"It is drawn on {Customer.Wallet!.Method!.Label}, which the customer must have authorized."
        );

    private Task SetShare(PrepaidStanding standing) =>
        Prompt(
            "Change the old debt's share",
            "Save",
            [Question.Number(Share, Percent(standing.OldDebtShare), $"At most {Percent(OldDebts.LargestShare)}.")],
            form => PrepaidDesk.SetOldDebtShare(Actor, Account, form.Whole(Share) / 100m, form.Request).Says("Saved."),
            "A lower share holds at once. The customer is told of a higher one ten days ahead."
        );

    private Task Defer(PrepaidStanding standing) =>
        Prompt(
            "Defer what is owed",
            "Defer",
            [Question.Amount("Amount", -standing.Credit)],
            form => PrepaidDesk.Defer(Actor, Account, form.Money("Amount"), form.Request).Says("It is deferred."),
            "It becomes an old debt, which a share of each top-up pays, and is no ground for disconnection."
        );
}

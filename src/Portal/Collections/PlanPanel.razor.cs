using Rep.Domain.Collections;
using Rep.Operations.Collections;

namespace Rep.Portal.Collections;

public partial class PlanPanel
{
    private const string SwitchHold = "Add a switch hold, which I have explained to the customer";

    private string StatusOf(PaymentPlan plan, Installment part)
    {
        if (plan.IsPaid(part, Customer))
            return "paid";
        return part.LastDay < Today ? "late" : "to come";
    }

    private Task Start()
    {
        Question[] questions =
        [
            Question.Number(
                "Installments",
                Catalogue.Settings<CollectionSettings>().PlanMinInstallments,
                "Monthly, on top of new bills."
            ),
            Question.Amount("First payment", Money.Zero, "Due in two business days."),
            new(SwitchHold, false),
        ];
        return Prompt(
            "Set up a payment plan",
            "Start the plan",
            questions,
            form =>
                CollectionsDesk
                    .StartPlan(
                        Actor,
                        Account,
                        form.Whole("Installments"),
                        form.Money("First payment"),
                        form.Has(SwitchHold),
                        form.Request
                    )
                    .Says("The plan has begun, and its agreement is queued."),
            $"It defers the {Customer.Balance} that is owed today, and ends treatment."
        );
    }

    private Task Signed() =>
        Act(() => CollectionsDesk.RecordPlanSigned(Actor, Account).Says("There will be no more reminder calls."));
}

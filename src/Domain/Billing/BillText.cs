using Rep.Domain.Customers;
using Rep.Domain.Payments;

namespace Rep.Domain.Billing;

/// <summary>What a bill says of the account, once its own charges are on it.</summary>
internal static class BillText
{
    public static Bill Of(Customer customer, List<Draft> drafts, Debt debt, Decision decision)
    {
        var contact = customer.Contact!;
        var settings = BillingSettings.Of(decision);
        var owed = AmountOwed.Of(customer, decision.Today);
        var market = drafts[0].Supply.Premise.Market;
        var customerClass = drafts.Min(draft => customer.ClassOf(draft.Supply));
        var sections = drafts.Select(draft =>
            draft.Section with
            {
                Outage = OutageContact.Of(draft.Supply.Premise, decision.Catalogue),
            }
        );
        return new Bill(
            contact,
            customerClass,
            decision.Catalogue.Company.In(drafts[0].Supply.Premise.Rules),
            [.. sections]
        )
        {
            Movements = customer.Movements,
            Template = drafts.Exists(draft => draft.Supply.EsiId != drafts[0].Supply.EsiId) ? Bill.Summary : 1,
            SavingsToDate = customer.Savings + drafts.Sum(draft => draft.Section.Savings ?? Money.Zero),
            Market = market == default ? null : market,
            WithUtility = owed.WithUtility == Money.Zero ? null : owed.WithUtility,
            WithAgency = customer.IsClosed && customer.WrittenOff > Money.Zero ? customer.WrittenOff : null,
            IsStatement = debt.IsStatement,
            NotAsked = debt.IsStatement ? [] : NotAskedFor(owed, debt.Due),
            Plan = PlanOf(customer, owed, debt.Due),
            Autopay = customer.Wallet?.Autopay == true && !debt.ByUtility && !debt.IsStatement,
            LevelPay = customer.LevelPay,
            SetAside = debt.SetAside,
            Message =
                contact.Language == Language.Spanish
                    ? settings.BillMessageSpanish ?? settings.BillMessage
                    : settings.BillMessage,
        };
    }

    private static ImmutableArray<NotAsked> NotAskedFor(AmountOwed owed, LocalDate billDue)
    {
        var later = owed
            .Dues.Where(due => due.On > billDue)
            .ToLookup(due => due.Installment is not null, due => due.Amount);
        ImmutableArray<NotAsked> parts =
        [
            new(NotAskedKind.Deferred, later[true].Sum(amount => amount)),
            new(NotAskedKind.Disputed, owed.Disputed),
            new(NotAskedKind.OnItsWay, owed.OnItsWay),
            new(NotAskedKind.Frozen, owed.Frozen),
            new(NotAskedKind.DueLater, later[false].Sum(amount => amount) + owed.NotBilled),
        ];
        return parts.RemoveAll(part => part.Amount == Money.Zero);
    }

    private static PlanOnBill? PlanOf(Customer customer, AmountOwed owed, LocalDate billDue)
    {
        var installments = owed.Dues.Where(due => due.Installment is not null).ToArray();
        if (customer.PaymentPlan is not { } plan || installments.Length == 0)
            return null;

        var asked = installments.Where(due => due.On <= billDue).Sum(due => due.Amount);
        return new PlanOnBill(plan.Start, asked, installments.Count(due => due.On > billDue));
    }
}

using Rep.Domain.Customers;
using Rep.Domain.Work;

namespace Rep.Domain.Collections;

/// <summary>
/// The paperwork of a critical-care designation (16 TAC 25.497).
/// The protection does not hang on it: when a deadline passes, a person decides.
/// </summary>
/// <param name="FormDue">Set while a form that we sent has not come back.</param>
/// <param name="Expires">Set once the designation is confirmed.</param>
public sealed record LifeSupport(LocalDate? FormDue, LocalDate? Expires)
{
    public const string Overdue = "life-support-form";
    private const int DaysForForm = 14;
    private const int YearsDesignated = 2;
    private const int RenewalNoticeDays = 45;

    public static Customer Designate(Customer customer, LocalDate on) =>
        customer with
        {
            LifeSupport = new(FormDue: null, on.PlusYears(YearsDesignated)),
        };

    public static Customer AskForForm(Customer customer, Decision decision) =>
        SendForm(customer, decision.Today.PlusDays(DaysForForm), decision);

    public static Customer Review(Customer customer, Decision decision)
    {
        if (customer.LifeSupport is not { } paperwork)
            return customer;
        if (
            customer.IsClosed || !customer.Protections.Any(protection => protection.Kind == ProtectionKind.CriticalCare)
        )
            return customer with { LifeSupport = null };

        if (paperwork is { FormDue: null, Expires: { } expires })
        {
            var asksOn = expires.PlusDays(-RenewalNoticeDays);
            if (asksOn <= decision.Today)
                return Review(
                    SendForm(customer, LocalDate.Max(expires, decision.Today.PlusDays(DaysForForm)), decision),
                    decision
                );
            decision.WakeOn(asksOn);
        }
        else if (paperwork.FormDue is { } due && due >= decision.Today)
        {
            decision.WakeOn(due.PlusDays(1));
        }
        else
        {
            var reason =
                $"The life-support form was due on {paperwork.FormDue?.Iso()}. The customer stays protected. Confirm the designation, or end the protection.";
            decision.Hold(new WorkItem(Overdue, Worklists.Protection, "", reason) { Account = customer.Account });
        }

        return customer;
    }

    private static Customer SendForm(Customer customer, LocalDate due, Decision decision)
    {
        Letters.Write(customer, LetterType.LifeSupportForm, new LetterFacts { DueOn = due }, decision);
        return customer with { LifeSupport = new(due, customer.LifeSupport?.Expires) };
    }
}

/// <summary>A customer says that someone is on life support. That protects them at once.</summary>
internal sealed record LifeSupportDeclared(string Where) : Message<Customer>
{
    public override bool Urgent => true;

    public override Customer Apply(Customer state, Decision decision)
    {
        if (
            state.Protections.Any(each =>
                each is { Kind: ProtectionKind.CriticalCare, To: null } && each.Covers(decision.Today)
            )
        )
            return state;

        state = new Protect(
            new Protection(ProtectionKind.CriticalCare, decision.Today, null, $"Life support, in {Where}")
        ).Apply(state, decision);
        return state.Contact is null ? state : LifeSupport.AskForForm(state, decision);
    }
}

/// <summary>The wires company has designated the customer, or renewed that.</summary>
public sealed record LifeSupportConfirmed : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        state.LifeSupport is { FormDue: null } || state.Contact is null
            ? state
            : LifeSupport.Designate(state, decision.Today);
}

using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Domain.Payments;
using Rep.Domain.Prepay;
using Rep.Domain.TakingOver;
using Rep.Domain.Work;

namespace Rep.Domain.Collections;

/// <summary>
/// The treatment ladder. What helps the customer happens at once. What goes against them happens one step a night.
/// </summary>
public static class Ladder
{
    public const string CapCode = "disconnect-cap";

    public delegate Customer Step(Customer customer, Decision decision);

    /// <summary>The first day for a disconnection, after a notice that left on the day given.</summary>
    public static LocalDate DisconnectDate(LocalDate noticed, Decision decision) =>
        decision.Catalogue.Calendar.OnOrAfter(noticed.PlusDays(CollectionSettings.Of(decision).NoticeDays));

    public static Customer Review(Customer customer, Decision decision)
    {
        if (customer.Contact is null)
            return customer;

        customer = TreatmentCarried.MatchToDebts(customer, decision);
        customer = Reconnecting.Review(customer, decision);
        customer = Dunning.WatchPower(customer, decision.Today);
        customer = Dropping.EndIfPaidOrProtected(customer, decision);

        customer = LowBalance.Review(customer, decision);

        // A prepaid balance falls when the day's intervals come, and not at night.
        if ((decision.IsNightly || customer.Treatment is { IsPrepaid: true }) && MayStepToday(customer, decision))
            customer = TakeTonightsStep(customer, decision);

        HoldForSupervisor(customer, decision);
        HoldMasterMetered(customer, decision);
        LadderDates.AskToBeWoken(customer, decision);
        return PaymentPlans.Review(customer, decision);
    }

    /// <summary>The step that is due, or null. The first that applies is taken.</summary>
    public static Step? NextStep(Customer customer, Decision decision)
    {
        if (PaymentPlans.IsMissed(customer, decision))
            return PaymentPlans.Default;
        if (customer.Rules.Disconnects && LateFees.AnyDue(customer, decision))
            return LateFees.Charge;
        if (PaymentPlans.IsCallDue(customer, decision))
            return PaymentPlans.Call;

        // A customer who is protected, or who is keeping to a plan, is at most reminded.
        if (customer.IsProtected(decision))
            return Notices.IsReminderDueWhileProtected(customer, decision) ? Notices.SendReminder : null;
        if (WriteOffs.IsDue(customer, decision))
            return WriteOffs.WriteOff;
        if (customer.Treatment is not null)
            return Disconnecting.AnyDue(customer, decision) ? Disconnecting.PlaceDueOrders : null;
        if (customer.IsClosed)
            return Notices.IsFinalNoticeDue(customer, decision.Today) ? Notices.SendFinalNotice : null;

        if (!customer.IsOverThreshold(decision.Today, decision))
            return null;
        if (!customer.Rules.Disconnects && Dropping.Next(customer, decision) is { } dropStep)
            return dropStep;
        if (Notices.IsDisconnectNoticeDue(customer, decision))
            return Notices.SendDisconnectNotice;
        return Notices.IsReminderDue(customer, decision) ? Notices.SendReminder : null;
    }

    /// <summary>The night's step, where that is to end a payment plan.</summary>
    public static Customer EndMissedPlan(Customer customer, Decision decision)
    {
        var mayStep = MayStepToday(customer, decision) && DisasterHold.Over(customer, decision) is null;
        return mayStep && PaymentPlans.IsMissed(customer, decision)
            ? Take(PaymentPlans.Default, customer, decision)
            : customer;
    }

    // A parked message may be a payment.
    private static bool MayStepToday(Customer customer, Decision decision) =>
        customer.LastStepOn != decision.Today && !decision.IsStalled;

    private static Customer TakeTonightsStep(Customer customer, Decision decision)
    {
        customer = LateFees.ForgetOld(customer, decision);
        customer = WaitForUnsentBills(customer, decision);
        if (NextStep(customer, decision) is not { } step)
            return customer;
        if (DisasterHold.Over(customer, decision) is { } disaster)
            return OfferPlan(customer, disaster, decision);
        return Take(step, customer, decision);
    }

    private static Customer Take(Step step, Customer customer, Decision decision) =>
        step(customer, decision) with
        {
            LastStepOn = decision.Today,
        };

    /// <summary>In place of every step, and once for each disaster (16 TAC 25.480(j)).</summary>
    private static Customer OfferPlan(Customer customer, DisasterHold disaster, Decision decision)
    {
        if (customer.PlanOfferedFor == disaster.From || customer.IsClosed || customer.IsProtected(decision))
            return customer;

        Calls.Queue(customer, CallKind.PlanOffer, customer.Balance, decision);
        return customer with { PlanOfferedFor = disaster.From };
    }

    /// <summary>Nobody is late with a bill that has not left.</summary>
    private static Customer WaitForUnsentBills(Customer customer, Decision decision)
    {
        var overdueBills = customer
            .Debts.Where(debt => debt is { Kind: DebtKind.Bill, Penalized: false, Unbilled: false })
            .Where(bill => bill.LastDay < decision.Today)
            .ToDictionary(bill => bill.Id);
        var deliveries = decision.Read<DeliveryRow>(nameof(DeliveryRow.Document), overdueBills.Keys);
        foreach (var unsent in deliveries.Where(delivery => delivery.Sent is null))
        {
            var bill = overdueBills[unsent.Document].LeftLateBy(decision.Today.DaysSince(unsent.Date));
            customer = customer.SaveDebt(bill, decision);
        }

        return customer;
    }

    private static void HoldForSupervisor(Customer customer, Decision decision)
    {
        if (customer.Treatment is not { Capped: true } treatment)
            return;

        var reason = $"The disconnection waits for a supervisor. {treatment.Postponed}";
        decision.Hold(
            new WorkItem(CapCode, Worklists.Approvals, treatment.Notice.Letter, reason)
            {
                Account = customer.Account,
                Amount = treatment.Unpaid(customer, decision),
                DaysToSolve = 1,
            }
        );
    }

    private static void HoldMasterMetered(Customer customer, Decision decision)
    {
        var today = decision.Today;
        var hasTenants = customer.Protections.Any(each =>
            each.Kind == ProtectionKind.MasterMetered && each.Covers(today)
        );
        if (!hasTenants || !customer.IsOverThreshold(today, decision))
            return;

        const string Reason =
            "A master-metered building is past due. Its tenants are owed notice, so Rep does not disconnect it.";
        decision.Hold(
            new WorkItem("master-metered", Worklists.Protection, "", Reason)
            {
                Account = customer.Account,
                Amount = customer.InArrears(today, decision),
            }
        );
    }
}

using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Domain.Payments;
using Rep.Domain.Work;

namespace Rep.Domain.Collections;

/// <summary>The treatment ladder. What helps the customer happens at once; what goes against them, one step a night.</summary>
internal static class Ladder
{
    public const string CapCode = "disconnect-cap";

    public delegate Customer Step(Customer customer, Decision decision);

    public static LocalDate DisconnectDate(LocalDate noticed, Decision decision) =>
        decision.Catalogue.Calendar.OnOrAfter(noticed.PlusDays(CollectionSettings.Of(decision).NoticeDays));

    public static Customer Review(Customer customer, Decision decision)
    {
        if (customer.Contact is null)
            return customer;
        customer = Dropping.Relieve(Relieve(TakingOver.TreatmentCarried.Fit(customer, decision), decision), decision);
        if (decision.IsNightly && customer.LastStep != decision.Today && !decision.IsStalled)
        {
            customer = AwaitUnsentBills(LateFees.ForgetOld(customer, decision), decision);
            if (Next(customer, decision) is { } step)
                customer = DisasterHold.Over(customer, decision) is { } disaster
                    ? OfferPlan(customer, disaster, decision)
                    : step(customer, decision) with
                    {
                        LastStep = decision.Today,
                    };
        }

        if (customer.Treatment is { Capped: true } capped)
        {
            decision.Hold(
                new Concern(
                    CapCode,
                    Worklists.Approvals,
                    capped.Notice.Letter,
                    $"The disconnection waits for a supervisor. {capped.Postponed}"
                )
                {
                    Account = customer.Account,
                    Amount = capped.Left(customer, decision),
                    DaysToSolve = 1,
                }
            );
        }

        if (
            customer.Protections.Any(each => each.Kind == ProtectionKind.MasterMetered && each.Covers(decision.Today))
            && customer.InArrears(decision.Today, decision) is var owed
            && owed >= CollectionSettings.Of(decision).Threshold(customer)
        )
        {
            const string Reason =
                "A master-metered building is past due. Its tenants are owed notice, so Rep does not disconnect it.";
            decision.Hold(
                new Concern("master-metered", Worklists.Protection, "", Reason)
                {
                    Account = customer.Account,
                    Amount = owed,
                }
            );
        }

        Wake(customer, decision);
        return PaymentPlans.Review(customer, decision);
    }

    /// <summary>The night's step, where that is to end a payment plan.</summary>
    public static Customer EndMissedPlan(Customer customer, Decision decision)
    {
        var mayStep =
            customer.LastStep != decision.Today && !decision.IsStalled && DisasterHold.Over(customer, decision) is null;
        return mayStep && PaymentPlans.IsMissed(customer, decision)
            ? EndPlan(customer, decision) with
            {
                LastStep = decision.Today,
            }
            : customer;
    }

    private static Customer EndPlan(Customer customer, Decision decision) =>
        customer with
        {
            PaymentPlan = customer.PaymentPlan! with { Defaulted = decision.Today },
        };

    private static Customer Relieve(Customer customer, Decision decision)
    {
        if (customer.Treatment is { Notice.InShadow: true } && !decision.Catalogue.IsShadow)
            customer = Reconnecting.Close(customer, decision);
        if (customer.Treatment is not null)
            customer = Disconnecting.Follow(customer, decision);
        if (customer.Treatment is { } treatment)
        {
            // A bank debit takes days to settle, which is too long to sit in the dark. A card answers in moments.
            var debited = treatment.Cuts.IsEmpty
                ? Money.Zero
                : customer.InFlight.Where(p => p.Source != Sources.Card).Sum(p => p.Amount);
            if (customer.IsClosed)
                customer = Reconnecting.Close(customer, decision);
            else if (
                customer.Shield(decision) is not null
                || treatment.Left(customer, decision) - debited < CollectionSettings.Of(decision).Threshold(customer)
            )
                customer = Reconnecting.EndTreatment(customer, decision);
        }

        return Dunning.WatchPower(Reconnecting.Watch(customer, decision), decision.Today);
    }

    private static Step? Next(Customer customer, Decision decision)
    {
        if (PaymentPlans.IsMissed(customer, decision))
            return EndPlan;
        var disconnects = customer.Rules.Disconnects;
        if (disconnects && LateFees.AnyDue(customer, decision))
            return LateFees.Charge;
        if (PaymentPlans.IsCallDue(customer, decision))
            return PaymentPlans.Call;
        if (customer.Shield(decision) is not null)
            return null;
        if (WriteOffs.IsDue(customer, decision))
            return WriteOffs.WriteOff;
        if (customer.Treatment is not null)
            return Disconnecting.AnyDue(customer, decision) ? Disconnecting.Place : null;

        var (settings, today) = (CollectionSettings.Of(decision), decision.Today);
        if (customer.IsClosed)
            return
                WriteOffs.FinalDue(customer) is { } due
                && due < today
                && !(customer.RemindedOf >= due)
                && WriteOffs.Uncollected(customer, today) > Money.Zero
                ? SendFinalNotice
                : null;
        if (customer.InArrears(today, decision) < settings.Threshold(customer))
            return null;
        if (!disconnects && Dropping.Next(customer, decision) is { } drop)
            return drop;
        if (
            disconnects
            && customer.InArrears(today.PlusDays(-settings.Grace(customer)), decision) >= settings.Threshold(customer)
            && customer.Supplies.Any(s => s.MayBeCut())
        )
            return SendNotice;
        return customer.RemindedOf >= LatestMissed(customer, today) || IsTrusted(customer, settings)
            ? null
            : SendReminder;
    }

    // In place of every step, and once for a disaster (16 TAC 25.480(j)).
    private static Customer OfferPlan(Customer customer, DisasterHold disaster, Decision decision)
    {
        if (customer.PlanOfferedFor == disaster.From || customer.IsClosed || customer.Shield(decision) is not null)
            return customer;
        Calls.Queue(customer, CallKind.PlanOffer, customer.Balance, decision);
        return customer with { PlanOfferedFor = disaster.From };
    }

    private static LocalDate LatestMissed(Customer customer, LocalDate today) =>
        customer.Missed(today).Max(due => due.LastDay);

    // Bills are paid oldest first, so those before the oldest open one are paid.
    private static bool IsTrusted(Customer customer, CollectionSettings settings) =>
        customer.EverTreated != true
        && customer.BillCount - customer.Debts.Count(d => d.Kind == DebtKind.Bill) >= settings.BillsToRise;

    private static Customer SendReminder(Customer customer, Decision decision)
    {
        Letters.Write(
            customer,
            LetterType.Reminder,
            new LetterFacts { Amount = customer.InArrears(decision.Today, decision) },
            decision
        );
        return customer with { RemindedOf = LatestMissed(customer, decision.Today) };
    }

    private static Customer SendFinalNotice(Customer customer, Decision decision)
    {
        Letters.Write(
            customer,
            LetterType.FinalNotice,
            new LetterFacts
            {
                Amount = WriteOffs.Uncollected(customer, decision.Today),
                DueOn = LocalDate.Max(WriteOffs.Day(customer, decision)!.Value.PlusDays(-1), decision.Today),
            },
            decision
        );
        return customer with { RemindedOf = WriteOffs.FinalDue(customer) };
    }

    private static Customer SendNotice(Customer customer, Decision decision)
    {
        var (today, on) = (decision.Today, DisconnectDate(decision.Today, decision));
        var amount = customer.InArrears(today, decision) + customer.AmountInFlight;
        var facts = new LetterFacts
        {
            Amount = amount,
            DisconnectOn = on,
            Fees = FeesIfDisconnected(customer, decision),
        };
        var letter = Letters.Write(customer, LetterType.DisconnectNotice, facts, decision);
        var debts = customer
            .Missed(today)
            .Select(due => due.Debt)
            .Where(debt => customer.Pursuable(debt, decision) > Money.Zero);
        var notice = new Notice(letter, today, on, amount, [.. debts.Select(debt => debt.Id).Distinct()]);
        return customer with
        {
            Treatment = new Treatment(
                notice with
                {
                    InShadow = decision.Catalogue.IsShadow ? true : null,
                },
                Calls.Queue(customer, CallKind.DisconnectNotice, amount, decision)
            ),
            EverTreated = true,
        };
    }

    /// <summary>Null unless every wires company's tariff gives them.</summary>
    private static Money? FeesIfDisconnected(Customer customer, Decision decision)
    {
        var fees = customer
            .Supplies.Where(supply => supply.MayBeCut())
            .Select(supply =>
                Catalogue
                    .DeliveryTariff.InForce(
                        decision.Catalogue,
                        supply.Premise.Tdsp,
                        customer.ClassOf(supply),
                        decision.Today
                    )
                    ?.DisconnectionFees
            )
            .ToList();
        return fees.Contains(null) ? null : Money.Round(fees.Sum()!.Value);
    }

    // Nobody is late with a bill that has not left.
    private static Customer AwaitUnsentBills(Customer customer, Decision decision)
    {
        var missed = customer
            .Debts.Where(d =>
                d is { Kind: DebtKind.Bill, Penalized: null, Unbilled: null } && d.LastDay < decision.Today
            )
            .ToDictionary(d => d.Id);
        foreach (
            var unsent in decision
                .Read<DeliveryRow>(nameof(DeliveryRow.Document), missed.Keys)
                .Where(d => d.Sent is null)
        )
            customer = customer.Keep(
                missed[unsent.Document] with
                {
                    DaysLate = decision.Today.DaysSince(unsent.Date),
                },
                decision
            );
        return customer;
    }

    private static void Wake(Customer customer, Decision decision)
    {
        if (customer.Debts.IsEmpty && customer.WriteOffOn is null)
            return;
        var (today, grace) = (decision.Today, CollectionSettings.Of(decision).Grace(customer));
        void At(LocalDate? day)
        {
            if (day > today)
                decision.WakeOn(day.Value);
        }

        // Today, not tomorrow: a review just after midnight must not put off the night's run that is still to come.
        if (Next(customer, decision) is not null)
            decision.WakeOn(today);
        foreach (var due in Due.Schedule(customer).Where(each => each.Installment is null))
        {
            At(due.LastDay.PlusDays(due.LastDay >= today ? 1 : grace + 1));
            At(due.LastDay.PlusDays(Dropping.DaysBeforeNotice(customer, decision) + 1));
        }

        foreach (var protection in customer.Protections)
            At(
                protection.From > today ? protection.From : Arrears.LastDay(protection, decision.Catalogue)?.PlusDays(1)
            );
        foreach (var cut in customer.Treatment?.Cuts ?? [])
            At(cut.Off is { } off ? Disconnecting.MoveOutDay(off, decision) : null);
        At(customer.Treatment?.Notice.DisconnectOn);
        At(customer.DropNotice?.DropOn);
        At(WriteOffs.Day(customer, decision));
    }
}

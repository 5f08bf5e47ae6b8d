using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Work;

namespace Rep.Domain.Billing;

/// <summary>The time in which a utility takes our charges for its next bill.</summary>
/// <param name="Usage">The reference of the 867 that opened it.</param>
/// <param name="Closes">Its last day.</param>
public sealed record BillWindow(string Usage, LocalDate Closes)
{
    /// <summary>The utility's clock runs from the day that it sent the usage, however late that reaches us.</summary>
    public static BillWindow Opening(string usage, LocalDate? sent, MarketRules market, Decision decision) =>
        new(
            usage,
            market
                .CalendarIn(decision.Catalogue)
                .PlusBusinessDays(
                    LocalDate.Min(sent ?? decision.Today, decision.Today),
                    decision.Catalogue.Settings<UtilitySettings>().BillWindowDays
                )
        );
}

/// <summary>A bill-ready 810: one of our bills, or an interim charge, for the utility to put on its own.</summary>
public sealed record OutgoingCharges(
    string Bill,
    int Service,
    LocalDate? Start,
    LocalDate? End,
    ImmutableArray<OurCharge> Charges
) : Outgoing
{
    public const string Kind = NewYorkRules.BillReadyInvoice;

    public UtilityAccount? Account { get; init; }

    /// <summary>The window that it last went in.</summary>
    public string? Usage { get; init; }

    /// <summary>How often it has gone. A utility takes an invoice's number once.</summary>
    public int Attempt { get; init; }

    public bool Final { get; init; }

    /// <summary>The interim charges that it gives back.</summary>
    public Money Advance { get; init; }

    /// <summary>The invoice that it takes back.</summary>
    public string? Cancels { get; init; }

    /// <summary>BIG02, which has room for 22 plain characters.</summary>
    public string Number =>
        (
            Bill.Length <= 18 && Bill.All(c => char.IsAsciiLetterOrDigit(c) || c == '-')
                ? Bill
                : WorkItem.Digest(Bill).ToUpperInvariant()
        ) + (Attempt > 1 ? $"R{Attempt}" : "");
}

/// <param name="Window">The one that its own usage opened.</param>
/// <param name="Refusal">Why the utility would not take it.</param>
public sealed record UnsentCharges(OutgoingCharges Charges, BillWindow? Window, string? Refusal = null);

/// <summary>
/// Gets a bill-ready service's charges to its utility inside a window.
/// What misses one, or is refused, goes in the next.
/// </summary>
public static class BillWindows
{
    public const string Missed = "bill-window-missed";
    public const string Refused = "charges-refused";

    public static Customer Open(this Customer customer, EsiId esiid, int service, BillWindow? window) =>
        window is not null && customer.Supply(esiid, service) is var supply && !(supply.Window?.Closes > window.Closes)
            ? customer.With(supply with { Window = window })
            : customer;

    public static Customer Queue(Customer customer, Draft draft, BillNumber number)
    {
        if (draft.Billable?.Usage is not { Window: { } window } usage)
            return customer;
        var supply = customer.Supply(draft.Supply.EsiId, draft.Supply.Number);
        var lines = draft.Lines.Select(l => new OurCharge(
            l.Label,
            l.Amount,
            l.Kind == LineKind.Tax,
            l.Price,
            l.Unit == usage.Unit ? l.Quantity : null
        ));
        var charges = new OutgoingCharges(
            number,
            supply.Number,
            usage.Start,
            usage.End,
            [.. supply.Advance is { } advance ? lines.Append(Interim("Less interim charge", -advance)) : lines]
        )
        {
            Final = draft.IsFinal,
            Advance = supply.Advance ?? Money.Zero,
        };
        return customer.With(supply with { Unsent = supply.Unsent.Add(new(charges, window)), Advance = null });
    }

    public static OurCharge Interim(string label, Money amount) => new(label, amount, IsTax: false, null, null);

    public static Customer SendCharges(this Customer customer, Decision decision)
    {
        foreach (var supply in customer.Supplies.Where(each => each.Window is not null))
        {
            var today = supply.Premise.Rules.Today(decision);
            WatchHeldPeriods(customer, supply, today, decision);
            foreach (var unsent in supply.Unsent)
            {
                bool CanTake(BillWindow? window) => today <= window?.Closes && window.Usage != unsent.Charges.Usage;
                if (new[] { unsent.Window, supply.Window }.FirstOrDefault(CanTake) is { } open)
                    customer = Send(customer, supply.EsiId, unsent, open.Usage, decision);
                else
                    HoldUnsent(customer, supply, unsent, decision);
            }
        }

        return customer;
    }

    private static void WatchHeldPeriods(Customer customer, Supply supply, LocalDate today, Decision decision)
    {
        foreach (var period in customer.Periods.Where(each => supply.Is(each.EsiId, each.Service)))
        {
            if (period.Usage.Window?.Closes is not { } closes)
                continue;
            if (today <= closes)
            {
                decision.WakeOn(closes.PlusDays(1));
                continue;
            }

            var reason =
                $"The bill window closed on {closes.Iso()} while the usage from {period.Usage.Period} was held.";
            decision.Hold(
                ItemAt(customer, supply, Missed, period.Id, reason) with
                {
                    Amount = BillingSettings.Worth(period.Usage, null, decision.Catalogue),
                    Transaction = period.Usage.Source.Transaction,
                }
            );
        }
    }

    private static void HoldUnsent(Customer customer, Supply supply, UnsentCharges unsent, Decision decision)
    {
        var bill = unsent.Charges.Bill;
        var (code, what) = unsent.Refusal is { } refusal
            ? (Refused, $"The utility refused the charges of {bill}: {refusal}.")
            : (Missed, $"The charges of {bill} missed the bill window, which closed on {unsent.Window?.Closes.Iso()}.");
        var next = supply.HasEnded
            ? "The service has ended, so there may be no next cycle."
            : "They go with the next cycle.";
        var amount = unsent.Charges.Charges.Sum(charge => charge.Amount);
        decision.Hold(ItemAt(customer, supply, code, bill, $"{what} {next}") with { Amount = amount });
    }

    private static WorkItem ItemAt(Customer customer, Supply supply, string code, string subject, string reason) =>
        new(code, Worklists.Billing, subject, reason)
        {
            Account = customer.Account,
            EsiId = supply.EsiId,
            Cause = supply.Premise.Tdsp,
            DaysToSolve = 30,
        };

    public static Customer Send(Customer customer, EsiId esiid, UnsentCharges unsent, string usage, Decision decision)
    {
        var supply = customer.Supply(esiid, unsent.Charges.Service);
        var charges = unsent.Charges with
        {
            Account = supply.Premise.UtilityAccount,
            Usage = usage,
            Attempt = unsent.Charges.Attempt + 1,
        };
        Write(customer, supply, charges.Number, charges, decision);
        return customer.With(supply with { Unsent = supply.Unsent.RemoveAll(u => u.Charges.Bill == charges.Bill) });
    }

    /// <summary>A bill is cancelled. If its charges have gone to the utility, a cancel follows them.</summary>
    public static Customer Cancel(Customer customer, string number, BillSection section, Decision decision)
    {
        if (section.Usage?.Window is null)
            return customer;
        var supply = customer.Supply(section.EsiId, section.Service);
        var charges = supply.Unsent.FirstOrDefault(u => u.Charges.Bill == number)?.Charges;
        if (charges is null && decision.Read<DeliveryRow>(nameof(DeliveryRow.Document), number).Count == 0)
        {
            charges = SentAt(section.EsiId, decision)
                .Select(row => row.Content)
                .OfType<OutgoingCharges>()
                .Where(c => c.Bill == number)
                .MaxBy(c => c.Attempt)!;
            Write(
                customer,
                supply,
                $"{charges.Number}C",
                charges with
                {
                    Account = supply.Premise.UtilityAccount,
                    Cancels = charges.Number,
                },
                decision
            );
        }

        return customer.With(GiveUp(supply, charges));
    }

    public static IReadOnlyList<OutboundRow> SentAt(EsiId esiid, Decision decision) =>
        decision.Read<OutboundRow>(nameof(OutboundRow.Esiid), esiid.Text);

    /// <summary>The charges will not stand on the utility's bill, so nor will what they gave back.</summary>
    public static Supply GiveUp(Supply supply, OutgoingCharges? charges) =>
        charges is null
            ? supply
            : supply with
            {
                Unsent = supply.Unsent.RemoveAll(u => u.Charges.Bill == charges.Bill),
                Advance = (supply.Advance ?? Money.Zero) + charges.Advance is { Cents: not 0 } advance ? advance : null,
            };

    public static (Supply Supply, UnsentCharges Unsent) Waiting(Customer customer, BillNumber bill) =>
        customer
            .Supplies.SelectMany(supply => supply.Unsent.Where(u => u.Charges.Bill == bill).Select(u => (supply, u)))
            .ToArray()
            is [var found]
            ? found
            : throw new Refusal(
                "Those charges are not waiting for a window. If their usage is held, solve that item first."
            );

    private static void Write(
        Customer customer,
        Supply supply,
        string number,
        OutgoingCharges charges,
        Decision decision
    ) =>
        decision.Write(
            OutboundRow.Of(supply.Premise.Tdsp, OutgoingCharges.Kind, number, charges, decision.Today) with
            {
                Esiid = supply.EsiId,
                Account = customer.Account,
            }
        );
}

/// <summary>
/// A window with no usage.
/// Charges that were waiting go in it, and so does the product's interim charge, which the next bill gives back.
/// </summary>
internal sealed record InterimWindowOpened(EsiId EsiId, int Service, BillWindow Window) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        state = state.Open(EsiId, Service, Window);
        var supply = state.Supply(EsiId, Service);
        if (
            supply.ContractOn(decision.Today)?.Version(decision.Catalogue)?.InterimCharge is not { Cents: > 0 } amount
            || supply.Premise.Rules.Today(decision) > Window.Closes
        )
            return state;
        var charges = new OutgoingCharges(
            decision.NextId(),
            Service,
            supply.Billed.LastOrDefault()?.End ?? supply.Service?.Start,
            decision.Today,
            [BillWindows.Interim("Interim charge", amount)]
        );
        return state.With(
            supply with
            {
                Unsent = supply.Unsent.Add(new(charges, Window)),
                Advance = (supply.Advance ?? Money.Zero) + amount,
            }
        );
    }
}

/// <summary>A 997 or an 824 has refused one of our 810s.</summary>
internal sealed record ChargesRefused(EsiId EsiId, string Number, string Reason) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var sent = BillWindows
            .SentAt(EsiId, decision)
            .Where(row => row.Account == state.Account)
            .Select(row => row.Content)
            .OfType<OutgoingCharges>()
            .ToList();
        var charges = sent.First(c => c.Cancels is null && c.Number == Number);
        var supply = state.Supply(EsiId, charges.Service);
        return sent.Exists(c => c.Bill == charges.Bill && (c.Cancels is not null || c.Attempt > charges.Attempt))
            ? state
            : state.With(
                supply with
                {
                    Unsent = supply.Unsent.Put(u => u.Charges.Bill == charges.Bill, new(charges, null, Reason)),
                }
            );
    }
}

/// <summary>The utility has agreed to take charges outside their window.</summary>
public sealed record SendChargesNow(BillNumber Bill) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var (supply, unsent) = BillWindows.Waiting(state, Bill);
        return BillWindows.Send(state, supply.EsiId, unsent, supply.Window!.Usage, decision);
    }
}

/// <summary>The utility will never carry a bill, so it goes to the customer, who then owes it to us.</summary>
public sealed record BillDirectly(BillNumber Bill) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var (supply, unsent) = BillWindows.Waiting(state, Bill);
        if (decision.Read<BillRow>(nameof(BillRow.Number), Bill) is not [var row])
            return state.With(
                BillWindows.GiveUp(supply, unsent.Charges with { Advance = -unsent.Charges.Charges.Sum(c => c.Amount) })
            );

        // It has never been sent, so what it says may still change.
        var due = BillingSettings.NewDueDate(state, decision);
        var left = (row.Bill.WithUtility ?? Money.Zero) - row.Total + unsent.Charges.Advance;
        decision.Write(new BillRedirected(Bill, due, row.Bill with { WithUtility = left == Money.Zero ? null : left }));
        decision.Write(
            new DeliveryRow(Bill, "bill", state.Account, decision.Today, state.Contact!.Delivery, state.Contact.Email)
        );
        state = state.With(BillWindows.GiveUp(supply, unsent.Charges with { Advance = Money.Zero }));
        return state.Debts.FirstOrDefault(d => d.Id == Bill) is { } debt
            ? state.SaveDebt(debt with { ByUtility = false, Due = due }, decision)
            : state;
    }

    [Table("bills", Write.Update)]
    private sealed record BillRedirected(string Number, LocalDate Due, Bill Bill) : Row;
}

using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;

namespace Rep.Domain.TakingOver;

/// <summary>
/// How an account has paid, and how far the other system had taken it.
/// With no notice, the ladder starts again with one of ours.
/// </summary>
public sealed record TreatmentCarried(
    PaymentHistory Habit,
    Notice? Notice,
    bool EverNoticed,
    LocalDate? RemindedOf,
    LocalDate? WriteOffOn,
    bool Stopped
) : Message<Customer>
{
    public const string Letter = "of the old system";

    /// <summary>
    /// Ties the notice to the disconnections and orders that came with it, in whichever order they are heard.
    /// </summary>
    public static Customer Join(Customer customer, Decision decision)
    {
        var open = customer.Orders.Where(o => o.Status is > OrderStatus.Queued and < OrderStatus.Complete).ToArray();
        foreach (
            var order in open.Where(o =>
                o.Kind == OrderKind.Reconnect && !customer.Reconnects.Any(r => r.EsiId == o.EsiId)
            )
        )
            customer = customer with
            {
                Reconnects = customer.Reconnects.Add(new ReconnectRequest(order.EsiId, order.Reference, WasOff: true)),
            };
        if (customer.DropNotice is { Letter: Letter, Drops.IsEmpty: true } drop)
            customer = customer with
            {
                DropNotice = drop with
                {
                    Drops =
                    [
                        .. open.Where(o => o.Kind == OrderKind.Drop).Select(o => new DropOrder(o.EsiId, o.Reference)),
                    ],
                },
            };
        if (customer.Treatment is not { Notice.Letter: Letter } treatment)
            return customer;

        foreach (
            var supply in customer.Supplies.Where(s =>
                s.MayBeDisconnected() && !customer.Reconnects.Any(r => r.EsiId == s.EsiId)
            )
        )
        {
            string? Open(OrderKind kind) =>
                open.LastOrDefault(o => o.EsiId == supply.EsiId && o.Kind == kind)?.Reference;
            var known = treatment.Disconnections.FirstOrDefault(c => c.EsiId == supply.EsiId);
            var disconnection = new Disconnection(supply.EsiId, known?.Disconnect ?? Open(OrderKind.Disconnect))
            {
                PowerOffOn = known?.PowerOffOn
                    ?? (supply.IsOff() ? customer.History?.LastDisconnected ?? decision.Today : null),
                MoveOut = known?.MoveOut ?? (supply.IsOff() ? Open(OrderKind.MoveOut) : null),
            };
            if (disconnection is not { Disconnect: null, PowerOffOn: null })
                treatment = treatment with
                {
                    Disconnections = treatment.Disconnections.Put(c => c.EsiId == disconnection.EsiId, disconnection),
                };
        }

        return customer with
        {
            Treatment = treatment,
        };
    }

    /// <summary>
    /// Where we may not disconnect, the notice was of a drop. The account's services may be heard of only after it.
    /// </summary>
    public static Customer MatchToDebts(Customer customer, Decision decision) =>
        customer.Treatment is { Notice: { Letter: Letter } notice } && !customer.Rules.Disconnects
            ? Join(
                customer with
                {
                    Treatment = null,
                    DropNotice = new DropNotice(Letter, notice.Date, notice.DisconnectOn),
                },
                decision
            )
            : customer;

    public override Customer Apply(Customer state, Decision decision)
    {
        // What this book has done for itself since it went live stands.
        if (
            (state.Treatment is { Notice.Letter: not Letter } || state.DropNotice is { Letter: not Letter })
            && !decision.Catalogue.IsShadow
        )
            return state;
        var disconnections = state.Treatment?.Disconnections ?? [];
        state = Reconnecting.Close(state, decision) with
        {
            History = Habit,
            EverTreated = EverNoticed || state.EverTreated,
            RemindedOf = RemindedOf ?? state.RemindedOf,
            WriteOffOn = WriteOffOn,
        };
        if (Notice is not { } notice)
            return state;
        var noticed = state
            .Debts.Where(d => d.LastDay < notice.Date || d.Kind == DebtKind.BroughtForward)
            .Select(d => d.Id);
        notice = notice with
        {
            Debts = [.. noticed],
            Sent = notice.Date,
            DisconnectOn = LocalDate.Max(notice.DisconnectOn, Ladder.DisconnectDate(notice.Date, decision)),
        };
        return Join(
            state with
            {
                Treatment = new Treatment(notice, null)
                {
                    Disconnections = disconnections,
                    Stopped = Stopped,
                    Postponed = Stopped ? "It waited for a supervisor in the old system." : null,
                },
            },
            decision
        );
    }
}

/// <summary>One installment of a plan that defers what was billed up to its start.</summary>
public sealed record InstallmentCarried(PaymentPlan Plan) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var earlier = state.PaymentPlan is { } known && known.Start == Plan.Start ? known.Installments : [];
        return state with
        {
            PaymentPlan = Plan with
            {
                Debts =
                [
                    .. state
                        .Debts.Where(d => d.Date <= Plan.Start || d.Kind == DebtKind.BroughtForward)
                        .Select(d => d.Id),
                ],
                Installments = [.. Plan.Installments.UnionBy(earlier, i => i.Due).OrderBy(i => i.Due)],
            },
        };
    }
}

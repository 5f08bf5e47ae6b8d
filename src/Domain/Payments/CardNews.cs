using Rep.Domain.Work;

namespace Rep.Domain.Payments;

/// <summary>Money that went back to a card: a refund, or what a bank took in a dispute.</summary>
/// <param name="Undone">The refund failed, or the dispute was won. That is final, whatever older news comes after it.</param>
internal sealed record Reversal(string Id, Money Amount, bool IsDispute, bool Undone);

/// <summary>How a card payment stood at Stripe when we asked. Two answers may come in either order, so each only ever moves it forward.</summary>
/// <param name="Account">Null if Stripe's payment names none of ours.</param>
internal sealed record CardCharged(Tender Tender, string? Account, string Trace, ImmutableArray<Reversal> Reversals)
    : Message<Payment>
{
    public override bool Urgent => true;

    public override Payment Apply(Payment state, Decision decision)
    {
        // Should Stripe ever take two payments under one key, the second is money too.
        if (
            state is { Trace: { } first, Status: not (PaymentStatus.Pending or PaymentStatus.Failed) }
            && first != Trace
        )
        {
            decision.Send(Tender.Key(Sources.Card, Trace), this);
            return state;
        }

        if (state.Tender is null)
            state = state with
            {
                Tender = Tender,
                Account = Account,
                Note = Account is null ? "It was made at Stripe, and names no account of ours." : null,
            };
        else if (state.Status == PaymentStatus.Failed)
            state = state with { Note = null };

        var reversals = state.Reversals;
        foreach (var news in Reversals.Where(news => !reversals.Any(r => r.Id == news.Id && r.Undone)))
        {
            if (news is { IsDispute: true, Undone: false })
            {
                decision.Raise(
                    new Concern(
                        "card-dispute",
                        Worklists.Payments,
                        news.Id,
                        $"The cardholder disputes {news.Amount} of payment {Trace}. Answer it at Stripe."
                    )
                    {
                        Account = state.Account,
                        Amount = news.Amount,
                    }
                );
            }

            if (news is { IsDispute: false, Undone: true })
            {
                var reason =
                    $"The refund of {news.Amount} to the card of payment {Trace} failed, and the money is back on the account. Pay it another way.";
                decision.Raise(
                    new Concern("card-refund-failed", Worklists.Payments, news.Id, reason)
                    {
                        Account = state.Account,
                        Amount = news.Amount,
                    }
                );
            }

            reversals = reversals.Put(r => r.Id == news.Id, news);
        }

        state = state with { Trace = Trace, Reversals = reversals, Status = PaymentStatus.Settled };
        return state with
        {
            Status =
                reversals.Any(r => r is { IsDispute: true, Undone: false }) ? PaymentStatus.Disputed
                : state.Kept > Money.Zero ? PaymentStatus.Settled
                : PaymentStatus.Refunded,
        };
    }
}

internal sealed record CardDeclined(string? Trace, string Reason, bool MayRetry, bool Stop) : Message<Payment>
{
    public override bool Urgent => true;

    public override Payment Apply(Payment state, Decision decision) =>
        state is { Tender: not null, Status: PaymentStatus.Pending }
            ? (state with { Trace = Trace }).CameBack(
                PaymentStatus.Failed,
                Reason,
                new Consequence(Fee: false, MayRetry, Stop, Person: false),
                decision
            )
            : state;
}

/// <summary>The payer is about to be told that a card payment is on its way.</summary>
internal sealed record PayerLeftWaiting : Message<Payment>
{
    public override Payment Apply(Payment state, Decision decision) =>
        state is { Status: PaymentStatus.Pending, Debit: { } debit }
            ? state with
            {
                Debit = debit with { PayerAwaitsAnswer = true },
            }
            : state;
}

/// <summary>The cardholder's bank asks about a payment. It takes no money yet, and will if nobody answers.</summary>
internal sealed record CardInquiry(string Id, Money Amount, string Reason) : Message<Payment>
{
    public override Payment Apply(Payment state, Decision decision)
    {
        var reason =
            $"The cardholder's bank asks about {Amount} of payment {state.Trace} ({Reason}). Answer at Stripe, or it becomes a dispute.";
        decision.Raise(
            new Concern("card-inquiry", Worklists.Payments, Id, reason) { Account = state.Account, Amount = Amount }
        );
        return state;
    }
}

using Rep.Domain.Work;

namespace Rep.Domain.Payments;

/// <summary>Money that went back to a card: a refund, or what a bank took in a dispute.</summary>
/// <param name="Undone">
/// The refund failed, or the dispute was won. That is final, whatever older news comes after it.
/// </param>
public sealed record Reversal(string Id, Money Amount, bool IsDispute, bool Undone);

/// <summary>
/// How a card payment stood at Stripe when we asked.
/// Two answers may come in either order, so each only ever moves it forward.
/// </summary>
/// <param name="Account">Null if Stripe's payment names none of ours.</param>
public sealed record CardCharged(
    Tender Tender,
    AccountNumber? Account,
    string Trace,
    ImmutableArray<Reversal> Reversals
) : Message<Payment>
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

        foreach (var news in Reversals)
        {
            if (state.Reversals.Any(known => known.Id == news.Id && known.Undone))
                continue;
            TellStaff(news, state.Account, decision);
            state = state with { Reversals = state.Reversals.Put(known => known.Id == news.Id, news) };
        }

        state = state.After(PaymentEvent.CardCharged) with { Trace = Trace };
        if (state.Reversals.Any(reversal => reversal is { IsDispute: true, Undone: false }))
            return state.After(PaymentEvent.DisputeOpened);
        return state.NetAmount == Money.Zero ? state.After(PaymentEvent.RefundedInFull) : state;
    }

    private void TellStaff(Reversal news, AccountNumber? account, Decision decision)
    {
        void Raise(string code, string reason) =>
            decision.Raise(
                new WorkItem(code, Worklists.Payments, news.Id, reason) { Account = account, Amount = news.Amount }
            );

        if (news is { IsDispute: true, Undone: false })
            Raise("card-dispute", $"The cardholder disputes {news.Amount} of payment {Trace}. Answer it at Stripe.");
        if (news is { IsDispute: false, Undone: true })
            Raise(
                "card-refund-failed",
                $"The refund of {news.Amount} to the card of payment {Trace} failed, "
                    + "and the money is back on the account. Pay it another way."
            );
    }
}

public sealed record CardDeclined(string? Trace, string Reason, bool MayRetry, bool Stop) : Message<Payment>
{
    public override bool Urgent => true;

    public override Payment Apply(Payment state, Decision decision) =>
        state.Allows(PaymentEvent.Declined)
            ? (state with { Trace = Trace }).Fail(
                PaymentEvent.Declined,
                Reason,
                new ReturnHandling(Fee: false, MayRetry, Stop, Person: false),
                decision
            )
            : state;
}

/// <summary>The payer is about to be told that a card payment is on its way.</summary>
public sealed record PayerLeftWaiting : Message<Payment>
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
public sealed record CardInquiry(string Id, Money Amount, string Reason) : Message<Payment>
{
    public override Payment Apply(Payment state, Decision decision)
    {
        var reason =
            $"The cardholder's bank asks about {Amount} of payment {state.Trace} ({Reason}). Answer at Stripe, or it becomes a dispute.";
        decision.Raise(
            new WorkItem("card-inquiry", Worklists.Payments, Id, reason) { Account = state.Account, Amount = Amount }
        );
        return state;
    }
}

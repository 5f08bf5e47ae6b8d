using System.Text.Json.Serialization;

namespace Rep.Domain.Payments;

/// <summary>Money has arrived. With no account it goes to suspense, for the reason given.</summary>
public sealed record ReceivePayment(
    Tender Tender,
    AccountNumber? Account,
    [property: JsonPropertyName("doubt")] string? SuspenseReason = null
) : Message<Payment>
{
    public override bool Urgent => true;

    public string? Claimed { get; init; }

    public static string KeyOfOtherAmount(string key, Money amount) => $"{key}/{amount.Plain()}";

    /// <summary>The key of the second or a later payment that is like the first in every way.</summary>
    public static string KeyOfRepeat(string key, Money amount, int time) => $"{KeyOfOtherAmount(key, amount)}#{time}";

    public override Payment Apply(Payment state, Decision decision)
    {
        if (state.Tender is null)
            return state.After(PaymentEvent.Cleared) with
            {
                Tender = Tender.Checked(),
                Account = Account,
                Note = SuspenseReason,
                Claimed = Claimed,
            };
        if (state.Tender.Amount != Tender.Amount)
            decision.Send(KeyOfOtherAmount(state.Id, Tender.Amount), Beside(state));
        return state;
    }

    /// <summary>Another amount under the same reference is doubted, unless the first was voided as a mistake.</summary>
    private ReceivePayment Beside(Payment first)
    {
        if (first.Status == PaymentStatus.Failed)
            return this;

        var doubt = $"A payment with the same reference was for {first.Tender!.Amount}.";
        return new ReceivePayment(Tender with { Payer = Tender.Payer ?? Account }, null, doubt)
        {
            Claimed = Claimed ?? Account,
        };
    }
}

/// <summary>
/// Takes a payment out of suspense, or from the wrong account to the right one. The account is known to exist.
/// </summary>
public sealed record MovePayment(AccountNumber Account) : Message<Payment>
{
    public override bool Urgent => true;

    public override Payment Apply(Payment state, Decision decision)
    {
        if (state.MustExist().NetAmount == Money.Zero)
            throw new Refusal($"A payment that is {state.Status.Phrase()} cannot be moved.");
        return state with { Account = Account, Note = null };
    }
}

/// <summary>A payment that was recorded twice, or by mistake, and brought no money.</summary>
public sealed record VoidPayment(string Reason) : Message<Payment>
{
    public override Payment Apply(Payment state, Decision decision)
    {
        if (!state.MustExist().Allows(PaymentEvent.Voided) || state.Trace is not null)
            throw new Refusal("Only a settled payment that came by file or by hand can be voided.");
        return state.After(PaymentEvent.Voided) with { Note = Reason };
    }
}

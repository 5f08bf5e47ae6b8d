using Rep.Domain.Customers;
using Rep.Domain.TakingOver;

namespace Rep.Domain.Payments;

/// <summary>Saves a card or bank account in place of any other.</summary>
/// <param name="Autopay">Null leaves it as it is.</param>
public sealed record SavePayMethod(PayMethod Method, bool? Autopay) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        state = state.MustExist() with
        {
            Wallet = (state.Wallet ?? new Wallet()) with
            {
                Method = Method,
                Retry = null,
                Exhausted = null,
                CardOwner = Method.Owner ?? state.Wallet?.CardOwner,
            },
        };
        return Autopay is { } on ? new SwitchAutopay(on).Apply(state, decision) : state;
    }
}

public sealed record ForgetPayMethod : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        state.MustExist().Wallet?.Method is { } method ? Autopay.RemoveMethod(state, method) : state;
}

public sealed record KeepCardOwner(string Owner) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        state.MustExist() with
        {
            Wallet = (state.Wallet ?? new Wallet()) with { CardOwner = state.Wallet?.CardOwner ?? Owner },
        };
}

/// <summary>The bank's notice of change. It is dropped if the customer has saved another account since.</summary>
public sealed record CorrectPayMethod(string Token, PayMethod Method) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        state.Wallet is { Method: { } old } wallet && old.Token == Token
            ? state with
            {
                Wallet = wallet with { Method = Method with { Corrects = old.Corrects.Add(Token) } },
            }
            : state;
}

/// <summary>Autopay begins with the next due date, today's included.</summary>
public sealed record SwitchAutopay(bool On) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        state.MustExist().Wallet switch
        {
            { Method: not null } wallet when On => state with
            {
                Wallet = wallet with { AutopaidThrough = wallet.AutopaidThrough ?? decision.Today.PlusDays(-1) },
            },
            _ when On => throw new Refusal("Autopay needs a saved card or bank account."),
            var wallet => state with
            {
                Wallet = wallet is null ? null : wallet with { AutopaidThrough = null, Retry = null },
            },
        };
}

/// <summary>Pays an amount with the saved card or bank account.</summary>
/// <param name="Reference">
/// Names the request. It is sent once, so the operation gives the command the same name.
/// </param>
public sealed record PayBySavedMethod(string Reference, Money Amount) : Message<Customer>
{
    /// <summary>How this one debit was authorized, where that is not as the account was saved.</summary>
    public Mandate? Mandate { get; init; }

    /// <summary>That of another account of the same person, in place of this one's.</summary>
    public PayMethod? Method { get; init; }

    public static string Key(AccountNumber account, string reference) => $"saved/{account}/{reference}";

    public override Customer Apply(Customer state, Decision decision)
    {
        Shadow.ThrowIfShadow(decision.Catalogue, "take a payment from a card or bank account");
        var method = Method
            ?? state.MustExist().Wallet?.Method
            ?? throw new Refusal($"{state.Account} has no saved card or bank account.");
        method = method.Mandate is null or Payments.Mandate.Ccd
            ? method
            : method with
            {
                Mandate = Mandate ?? method.Mandate,
            };
        return Autopay.Collect(
            state,
            Key(state.Account, Reference),
            new Tender(method.Source, Reference, decision.Today, Amount).Checked(),
            new Debit(method, state.Contact!.Name),
            decision
        );
    }
}

using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.TakingOver;

namespace Rep.Domain.Payments;

/// <summary>How a customer lets us collect.</summary>
internal sealed record Wallet
{
    public PayMethod? Method { get; init; }

    /// <summary>Null while autopay is off. Otherwise the last due date that it has dealt with.</summary>
    public LocalDate? AutopaidThrough { get; init; }

    public AutopayRetry? Retry { get; init; }

    /// <summary>The Stripe customer that their cards belong to.</summary>
    public string? CardOwner { get; init; }

    /// <summary>What the bank has returned as often as it may be presented. Autopay leaves it for the customer to pay.</summary>
    public Money? Exhausted { get; init; }

    public bool Autopay => AutopaidThrough is not null;
}

internal sealed record AutopayRetry(LocalDate On, LocalDate Due, int Attempt, Money Amount);

/// <summary>Saves a card or bank account in place of any other.</summary>
/// <param name="Autopay">Null leaves it as it is.</param>
internal sealed record SavePayMethod(PayMethod Method, bool? Autopay) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        state = state.Opened() with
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

internal sealed record ForgetPayMethod : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        state.Opened().Wallet?.Method is { } method ? Autopay.Forget(state, method) : state;
}

internal sealed record KeepCardOwner(string Owner) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        state.Opened() with
        {
            Wallet = (state.Wallet ?? new Wallet()) with { CardOwner = state.Wallet?.CardOwner ?? Owner },
        };
}

/// <summary>The bank's notice of change. It is dropped if the customer has saved another account since.</summary>
internal sealed record CorrectPayMethod(string Token, PayMethod Method) : Message<Customer>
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
internal sealed record SwitchAutopay(bool On) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        state.Opened().Wallet switch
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
/// <param name="Reference">Names the request. It is sent once, so the operation gives the command the same name.</param>
internal sealed record PayBySavedMethod(string Reference, Money Amount) : Message<Customer>
{
    /// <summary>How this one debit was authorized, where that is not as the account was saved.</summary>
    public Mandate? Mandate { get; init; }

    public static string Key(string account, string reference) => $"saved/{account}/{reference}";

    public override Customer Apply(Customer state, Decision decision)
    {
        Shadow.Bar(decision.Catalogue, "take a payment from a card or bank account");
        var method = state.Opened().Wallet?.Method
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

internal static class Autopay
{
    public static readonly Money SmallestCardCharge = new(50);

    // NACHA lets a debit that came back for want of money be presented three times in all.
    private const int MostBankRetries = 2;

    public static Customer Forget(Customer customer, PayMethod method, bool evenIfCorrected = false)
    {
        if (customer.Wallet is not { Method: { } saved } wallet)
            return customer;

        var isSame = saved.Token == method.Token || (evenIfCorrected && saved.Corrects.Contains(method.Token));
        return isSame ? customer with { Wallet = new Wallet { CardOwner = wallet.CardOwner } } : customer;
    }

    /// <summary>An autopay came back for want of money. It is tried again while it may be.</summary>
    public static Customer AfterReturn(Customer customer, Debit debit, Money amount, Decision decision)
    {
        var (wallet, settings) = (customer.Wallet!, decision.Catalogue.Settings<PaymentSettings>());
        var byBank = debit.Method.Source == Sources.Bank;
        var retries = byBank ? Math.Min(settings.AutopayRetries, MostBankRetries) : settings.AutopayRetries;

        // One retry waits at a time, and a bank debit that finds the place taken is not presented again.
        if (debit.Attempt <= retries && (wallet.Retry is null || !byBank))
        {
            var retry = new AutopayRetry(
                decision.Today.PlusDays(settings.AutopayRetryDays),
                debit.Due!.Value,
                debit.Attempt + 1,
                amount
            );
            return customer with { Wallet = wallet with { Retry = retry } };
        }

        return byBank
            ? customer with
            {
                Wallet = wallet with { Exhausted = (wallet.Exhausted ?? Money.Zero) + amount },
            }
            : customer;
    }

    /// <summary>What the customer pays in any other way goes first to what autopay has given up on.</summary>
    public static Customer AfterPayment(Customer customer, string payment, Money amount) =>
        customer.Wallet is { Exhausted: { } exhausted } && !payment.StartsWith("autopay/", StringComparison.Ordinal)
            ? WithExhausted(customer, exhausted - amount)
            : customer;

    private static Customer WithExhausted(Customer customer, Money amount) =>
        customer with
        {
            Wallet = customer.Wallet! with { Exhausted = amount > Money.Zero ? amount : null },
        };

    /// <summary>The amount is in flight from this commit, before anyone is charged.</summary>
    public static Customer Collect(Customer customer, string key, Tender tender, Debit debit, Decision decision)
    {
        decision.Send(key, new StartPayment(tender, customer.Account, debit));
        if (debit is { Method.Mandate: Mandate.Tel, Attempt: 1 })
        {
            var facts = new LetterFacts
            {
                Amount = tender.Amount,
                Start = decision.Today,
                BankAccount = debit.Method.Label,
            };
            Letters.Write(customer, LetterType.DebitConfirmation, facts, decision);
        }

        return customer with
        {
            InFlight = customer.InFlight.Put(p => p.Id == key, new InFlight(key, tender.Source, tender.Amount)),
        };
    }

    public static Customer Review(Customer customer, Decision decision)
    {
        if (customer.Wallet?.Exhausted > customer.Balance)
            customer = WithExhausted(customer, customer.Balance);
        if (customer.Wallet is not { AutopaidThrough: { } through, Method: not null } wallet)
            return customer;
        var today = decision.Today;
        var days = Due.Schedule(customer)
            .Select(due => due.On)
            .Concat(customer.Disputes.Select(dispute => dispute.Due).OfType<LocalDate>())
            .Where(day => day > through)
            .Order()
            .ToArray();

        // Only at night, when the payments that were waiting have been applied.
        if (decision.IsNightly && !decision.IsStalled && days.Any(day => day <= today))
        {
            var due = days.Last(day => day <= today);

            // A returned bank debit keeps its own count of tries, so it stays out of the new one.
            var kept = wallet.Method.Source == Sources.Bank ? wallet.Retry : null;
            var amount = Owed(customer, today) - (kept?.Amount ?? Money.Zero);
            customer = Take(
                customer with
                {
                    Wallet = wallet with { AutopaidThrough = today, Retry = kept },
                },
                due,
                1,
                amount,
                paidOn: due,
                decision
            );
        }
        else if (decision.IsNightly && !decision.IsStalled && wallet.Retry is { } retry && retry.On <= today)
        {
            // NACHA lets a debit be tried again only for the same amount.
            customer = Take(
                customer with
                {
                    Wallet = wallet with { Retry = null },
                },
                retry.Due,
                retry.Attempt,
                Owed(customer, today) >= retry.Amount ? retry.Amount : Money.Zero,
                today,
                decision
            );
        }

        foreach (var day in days.Where(day => day > customer.Wallet!.AutopaidThrough).Take(1))
            decision.WakeOn(day);
        if (customer.Wallet!.Retry is { } next)
            decision.WakeOn(next.On);
        return customer;
    }

    private static Money Owed(Customer customer, LocalDate today) =>
        AmountOwed.Of(customer, today).DueBy(today) - (customer.Wallet?.Exhausted ?? Money.Zero);

    private static Customer Take(
        Customer customer,
        LocalDate due,
        int attempt,
        Money amount,
        LocalDate paidOn,
        Decision decision
    )
    {
        var method = customer.Wallet!.Method!;
        if (amount <= Money.Zero || (method.Source == Sources.Card && amount < SmallestCardCharge))
            return customer;
        if (decision.Catalogue.IsShadow)
        {
            // The system in charge draws it, and it comes here among that system's payments.
            Shadow.Withhold(customer, WithheldKind.Autopay, amount, decision);
            return customer;
        }

        var tender = new Tender(method.Source, $"autopay-{due.Iso()}-{attempt}", paidOn, amount);
        return Collect(
            customer,
            $"autopay/{customer.Account}/{due.Iso()}/{attempt}",
            tender,
            new Debit(method, customer.Contact!.Name) { Due = due, Attempt = attempt },
            decision
        );
    }
}

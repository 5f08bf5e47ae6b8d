using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.TakingOver;

namespace Rep.Domain.Payments;

/// <summary>Draws on a saved card or bank account on each due date, and again when that is returned.</summary>
internal static class Autopay
{
    public static readonly Money SmallestCardCharge = new(50);

    // NACHA lets a debit that came back for want of money be presented three times in all.
    private const int MostBankRetries = 2;

    public static Customer RemoveMethod(Customer customer, PayMethod method, bool evenIfCorrected = false)
    {
        if (customer.Wallet is not { Method: { } saved } wallet)
            return customer;

        var isSame = saved.Token == method.Token || (evenIfCorrected && saved.Corrects.Contains(method.Token));
        return isSame ? customer with { Wallet = new Wallet { CardOwner = wallet.CardOwner } } : customer;
    }

    /// <summary>An autopay came back for want of money. It is tried again while it may be.</summary>
    public static Customer AfterReturn(Customer customer, Debit debit, Money amount, Decision decision)
    {
        var wallet = customer.Wallet!;
        var settings = PaymentSettings.Of(decision);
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

        return customer.With(customer.Receivables.With(new InFlight(key, tender.Source, tender.Amount)));
    }

    public static Customer Review(Customer customer, Decision decision)
    {
        if (customer.Wallet?.Exhausted > customer.Balance)
            customer = WithExhausted(customer, customer.Balance);
        if (customer.Wallet is not { AutopaidThrough: { } through, Method: not null } wallet)
            return customer;

        // Only at night, when the payments that were waiting have been applied.
        var dueDates = DueDatesAfter(through, customer);
        if (decision.IsNightly && !decision.IsStalled)
        {
            if (dueDates.FindAll(day => day <= decision.Today) is [.., var latest])
                customer = DrawForDueDate(customer, wallet, latest, decision);
            else if (wallet.Retry is { } retry && retry.On <= decision.Today)
                customer = DrawAgain(customer, wallet, retry, decision);
        }

        if (dueDates.FindAll(day => day > customer.Wallet!.AutopaidThrough) is [var next, ..])
            decision.WakeOn(next);
        if (customer.Wallet!.Retry is { } nextRetry)
            decision.WakeOn(nextRetry.On);
        return customer;
    }

    private static List<LocalDate> DueDatesAfter(LocalDate day, Customer customer)
    {
        var ofDebts = Due.Schedule(customer).Select(due => due.On);
        var ofClosedDisputes = customer.Disputes.Select(dispute => dispute.Due).OfType<LocalDate>();
        return [.. ofDebts.Concat(ofClosedDisputes).Where(due => due > day).Order()];
    }

    private static Customer DrawForDueDate(Customer customer, Wallet wallet, LocalDate due, Decision decision)
    {
        // A returned bank debit keeps its own count of tries, so it stays out of the new one.
        var waitingRetry = wallet.Method!.Source == Sources.Bank ? wallet.Retry : null;
        var amount = AmountToDraw(customer, decision.Today) - (waitingRetry?.Amount ?? Money.Zero);
        customer = customer with { Wallet = wallet with { AutopaidThrough = decision.Today, Retry = waitingRetry } };
        return Draw(customer, due, attempt: 1, amount, paidOn: due, decision);
    }

    /// <summary>
    /// NACHA lets a debit be tried again only for the same amount, so it is dropped if less is owed by now.
    /// </summary>
    private static Customer DrawAgain(Customer customer, Wallet wallet, AutopayRetry retry, Decision decision)
    {
        var isStillOwed = AmountToDraw(customer, decision.Today) >= retry.Amount;
        customer = customer with { Wallet = wallet with { Retry = null } };
        return isStillOwed
            ? Draw(customer, retry.Due, retry.Attempt, retry.Amount, paidOn: decision.Today, decision)
            : customer;
    }

    private static Money AmountToDraw(Customer customer, LocalDate today) =>
        AmountOwed.Of(customer, today).DueBy(today) - (customer.Wallet?.Exhausted ?? Money.Zero);

    private static Customer Draw(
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

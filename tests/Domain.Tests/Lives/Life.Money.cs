using Rep.Domain.Billing;
using Rep.Domain.Collections;
using Rep.Domain.Payments;

namespace Rep.Tests.Lives;

// What the customer pays, and what staff arrange with them.
internal sealed partial class Life
{
    private bool hasDied;

    private readonly List<Demand> demands = [];
    private readonly List<string> cheques = [];
    private Money paidInAll;

    private void PayWhatIsAsked()
    {
        if (payer != Payer.ByTheBill)
            return;

        foreach (var demand in demands.FindAll(each => each.Due <= Today))
        {
            demands.Remove(demand);
            var cancelled = book.Rows<BillRow>()
                .Any(bill => bill.Number == demand.Bill && bill.Status == BillStatus.Cancelled);
            if (!cancelled)
                Pay(demand.Amount - (paidInAll - demand.PaidBefore));
        }

        // A plan's agreement has dates of its own, for an installment that no bill has asked for.
        if (Customer.PaymentPlan?.Installments.Any(each => each.Due == Today && each.BillDue is null) == true)
            Pay(AmountOwed.Of(Customer, Today).DueBy(Today));
    }

    private void Pay(Money amount)
    {
        if (amount <= Money.Zero)
            return;

        cheques.Add($"cheque/{++serial}");
        paidInAll += amount;
        Note($"paid: {amount}");
        book.Tell(
            cheques[^1],
            new ReceivePayment(new Tender(Sources.Cheque, $"{serial}", Today, amount), new(Account))
        );
        Observe();
    }

    private void PayAnything()
    {
        var owed = AmountOwed.Of(Customer, Today);
        if (payer == Payer.Erratic)
            Pay(OneOf(Dollars(250), owed.PastDue, owed.ToPay, Customer.Balance));
        else if (payer == Payer.ByTheBill && OneIn(5))
            Pay(Dollars(100));
    }

    private void BounceAPayment()
    {
        if (payer == Payer.Erratic && cheques.Count > 0)
            Note($"payment returned: {cheques[^1]} {book.Ask(cheques[^1], new ReturnPayment(null, "No funds"))}");
    }

    private void StartAPlan()
    {
        var down = OneIn(3) ? Dollars(30) : Money.Zero;
        var before = Customer.PaymentPlan;
        Ask(
            $"payment plan: {down} down",
            new StartPaymentPlan(random.Next(5, 8), down, SwitchHold: OneIn(3)) { ByException = true }
        );
        if (Customer.PaymentPlan != before)
            demands.Clear();
    }

    private void SwitchLevelPay()
    {
        var amount = Dollars(250);
        if (Customer.LevelPay is null)
            Ask($"level pay: {amount}", new StartLevelPay(amount));
        else if (OneIn(2))
            Ask("level pay stopped", new StopLevelPay());
    }

    private void AskForADeposit() => Ask("deposit asked", new AskForDeposit(Dollars(200)));

    private void OpenOrCloseADispute()
    {
        var amount = OneIn(2) ? Dollars(120) : Money.Zero;
        Ask($"dispute: {amount}", new DisputeAmount("case", amount));
    }

    private void Protect()
    {
        var kind = OneOf(Enum.GetValues<ProtectionKind>());
        hasDied |= kind == ProtectionKind.Death;
        var protection = new Protection(
            kind,
            Today,
            (OneIn(6) && kind != ProtectionKind.BillingHold) || kind == ProtectionKind.Death
                ? null
                : Today.PlusDays(random.Next(70)),
            null
        );
        Ask($"protected by {kind.Word()}: to {protection.To?.Iso()}", new Protect(protection));
    }

    private void Adjust()
    {
        var amount = OneIn(2) ? Dollars(60) : -Dollars(60);
        Ask($"adjusted: {amount}", new Adjust(amount, AdjustmentReason.Other, null, null));
    }

    private void Refund()
    {
        if (Customer.Refundable() is { Cents: > 0 } credit)
            Ask($"refunded: {credit}", new RefundCredit(credit));
    }

    /// <summary>What one bill asked for, and how much the customer had paid in all by then.</summary>
    private sealed record Demand(string Bill, LocalDate Due, Money Amount, Money PaidBefore);
}

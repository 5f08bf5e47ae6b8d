using Rep.Domain.Customers;
using Rep.Domain.Payments;
using Rep.Grains.Interfaces.Billing;
using Rep.Grains.Interfaces.Payments;
using Rep.Operations.Access;
using Rep.Operations.Billing;
using Rep.Operations.Payments;
using static Rep.Tests.Billing.Wires;

namespace Rep.Tests.Grains;

public class A_grain
{
    private static readonly GrainId CustomerA = GrainId.Create(Customer.Kind, "A");
    private static readonly Tender Cheque = new(Sources.Cheque, "1001", TestBook.Date("2026-03-06"), Money.Round(25));

    [Fact]
    public async Task of_a_payment_says_what_became_of_it()
    {
        await using var silos = await Billed();
        var cashier = silos.Book.Get<Cashier>();
        var before = await Balance(silos);

        Assert.Equal(PaymentOutcome.Paid, (await cashier.Take(Actor.Operator, new("A"), Cheque)).Outcome);
        Assert.Equal(before - Cheque.Amount, await silos.Book.Database.First<Money>($"SELECT balance FROM balances"));
        Assert.Equal(PaymentOutcome.AlreadyRecorded, (await cashier.Take(Actor.Operator, new("A"), Cheque)).Outcome);
        Assert.Equal(
            PaymentOutcome.InSuspense,
            (await cashier.Take(Actor.Operator, new("A"), Cheque with { Amount = Money.Round(26) })).Outcome
        );
        Assert.Equal(PaymentOutcome.InSuspense, (await cashier.Take(Actor.Operator, new("NOBODY"), Cheque)).Outcome);

        await cashier.Void(Actor.Operator, Cheque.KeyFor("A"), "Typed twice");
        Assert.Equal(PaymentOutcome.Declined, (await cashier.Take(Actor.Operator, new("A"), Cheque)).Outcome);
        Assert.Equal(before, await Balance(silos));
    }

    [Fact]
    public async Task of_a_customer_answers_in_its_own_words_and_refuses_without_changing()
    {
        await using var silos = await Billed();
        var balance = silos.Client.GetGrain<ICustomerBalance>("A");
        var billing = silos.Client.GetGrain<ICustomerBilling>("A");
        Task<AdjustmentResult> Credit(string id, decimal dollars) =>
            balance.Adjust(
                new(id, "ana"),
                new Adjust(Money.Round(-dollars), AdjustmentReason.Goodwill, null, Limit: Money.Round(10))
            );
        var before = await Balance(silos);

        Assert.Equal(AdjustmentResult.Posted, await Credit("one", 4));
        Assert.Equal(AdjustmentResult.AlreadyRecorded, await Credit("one", 4));
        Assert.Equal(AdjustmentResult.AwaitsApproval, await Credit("two", 7));
        Assert.Contains(
            "An adjustment is from $0.01",
            (await Assert.ThrowsAsync<Refusal>(() => Credit("three", 0))).Message
        );
        Assert.Equal(["A-0002"], await billing.Rebill(new("four", "ana"), new("A-0001"), "A check"));
        Assert.Equal(before - Money.Round(4), await Balance(silos));
    }

    [Fact]
    public async Task stays_in_memory_for_a_person_and_not_for_bulk_work_or_an_unknown_account()
    {
        await using var silos = await Billed();
        await Assert.ThrowsAsync<Refusal>(() => silos.Book.Grains.CustomerOf(new("NOBODY")));
        await Silos.Until(async () =>
            await silos.HomeOf(CustomerA) is null && await silos.HomeOf(GrainId.Create(Customer.Kind, "NOBODY")) is null
        );

        var before = await Balance(silos);
        await silos.Book.Database.Execute($"UPDATE states SET state = 'unreadable' WHERE kind = 'customer'");
        await silos.Book.Get<Cashier>().Take(Actor.Operator, new("A"), Cheque);

        Assert.Equal(before - Cheque.Amount, await Balance(silos));
    }

    [Fact]
    public async Task reads_its_state_again_once_a_commit_has_landed_unheard()
    {
        await using var silos = await Billed();
        var before = await Balance(silos);
        var cashier = silos.Book.Get<Cashier>();
        Task<AdjustmentResult> Credit() =>
            cashier.Adjust(Actor.Operator, new("A"), Money.Round(-5), AdjustmentReason.Goodwill, null, "once");
        static void LoseTheAnswer() => throw new TimeoutException("The answer was lost.");

        silos.Book.Database.Committed += LoseTheAnswer;
        await Assert.ThrowsAsync<TimeoutException>(Credit);
        silos.Book.Database.Committed -= LoseTheAnswer;

        Assert.Equal(before - Money.Round(5), await Balance(silos));
        Assert.Equal(AdjustmentResult.AlreadyRecorded, await Credit());
    }

    [SkippableFact]
    public async Task goes_on_on_the_other_silo_when_its_own_is_killed()
    {
        await using var silos = await Billed(count: 2);
        var cashier = silos.Book.Get<Cashier>();
        var before = await Balance(silos);
        await cashier.Take(Actor.Operator, new("A"), Cheque);
        var home = await silos.HomeOf(CustomerA);

        await silos.KillHomeOf(CustomerA);

        Assert.Equal(PaymentOutcome.AlreadyRecorded, (await cashier.Take(Actor.Operator, new("A"), Cheque)).Outcome);
        Assert.Equal(
            PaymentOutcome.Paid,
            (await cashier.Take(Actor.Operator, new("A"), Cheque with { Reference = "1002" })).Outcome
        );
        Assert.Equal(before - Money.Round(50), await Balance(silos));
        Assert.NotEqual(home, await silos.HomeOf(CustomerA));
        Assert.All(await silos.Book.Get<Verification>().Verify(Actor.Operator), proof => Assert.Empty(proof.Faults));
    }

    private static async Task<Money> Balance(Silos silos) => (await silos.Book.Grains.CustomerOf(new("A"))).Balance;

    private static async Task<Silos> Billed(short count = 1)
    {
        var silos = await Silos.Start(count);
        await silos.Import(Setup(), Account(), Read("U1", "2026-02-02", "2026-03-04", 1000));
        return silos;
    }
}

using Rep.Grains.Interfaces;

namespace Rep.Operations.Payments;

/// <summary>What staff do with a customer's deposit.</summary>
public sealed class DepositDesk(GrainClient grains)
{
    public Task<ChangeResult> Demand(
        Actor actor,
        AccountNumber account,
        Money amount,
        Money? yearlyBills,
        string? requestId = null
    )
    {
        var request = actor.Request(Permission.ManageCollections, requestId);
        return grains.Deposit(account).Call(deposit => deposit.DemandDeposit(request, amount, yearlyBills));
    }

    public Task<ChangeResult> Waive(Actor actor, AccountNumber account, string reason, string? requestId = null)
    {
        var request = actor.Request(Permission.ManageCollections, requestId);
        return grains.Deposit(account).Call(deposit => deposit.WaiveDeposit(request, reason));
    }

    public Task<ChangeResult> CreditInterest(Actor actor, AccountNumber account)
    {
        var request = actor.Request(Permission.ManageCollections);
        return grains.Deposit(account).Call(deposit => deposit.CreditDepositInterest(request));
    }

    public Task<ChangeResult> Return(Actor actor, AccountNumber account, string? requestId = null)
    {
        var request = actor.Request(Permission.Approve, requestId);
        return grains.Deposit(account).Call(deposit => deposit.ReturnDeposit(request));
    }
}

namespace Rep.Operations.Payments;

/// <summary>What staff do with a customer's deposit.</summary>
internal sealed class DepositDesk(GrainClient grains)
{
    public Task Demand(Actor actor, string account, Money amount, Money? yearlyBills, string? requestId = null)
    {
        var request = actor.Request(Permission.ManageCollections, requestId);
        return grains.Deposit(account).Call(deposit => deposit.DemandDeposit(request, amount, yearlyBills));
    }

    public Task Waive(Actor actor, string account, string reason, string? requestId = null)
    {
        var request = actor.Request(Permission.ManageCollections, requestId);
        return grains.Deposit(account).Call(deposit => deposit.WaiveDeposit(request, reason));
    }

    public Task CreditInterest(Actor actor, string account)
    {
        var request = actor.Request(Permission.ManageCollections);
        return grains.Deposit(account).Call(deposit => deposit.CreditDepositInterest(request));
    }

    public Task Return(Actor actor, string account, string? requestId = null)
    {
        var request = actor.Request(Permission.Approve, requestId);
        return grains.Deposit(account).Call(deposit => deposit.ReturnDeposit(request));
    }
}

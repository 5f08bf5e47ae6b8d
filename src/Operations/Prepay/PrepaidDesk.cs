using Rep.Domain.Prepay;
using Rep.Grains.Interfaces;

namespace Rep.Operations.Prepay;

public sealed class PrepaidDesk(GrainClient grains)
{
    /// <param name="topUp">Null turns it off.</param>
    public Task<ChangeResult> SetTopUp(Actor actor, AccountNumber account, TopUp? topUp, string requestId)
    {
        var request = actor.Request(Permission.TakePayments, requestId);
        return grains.Prepaid(account).Call(prepaid => prepaid.SetTopUp(request, topUp));
    }

    public Task<ChangeResult> SetOldDebtShare(Actor actor, AccountNumber account, decimal share, string requestId)
    {
        var request = actor.Request(Permission.ManageCollections, requestId);
        return grains.Prepaid(account).Call(prepaid => prepaid.SetOldDebtShare(request, share));
    }

    public Task<ChangeResult> Defer(Actor actor, AccountNumber account, Money amount, string requestId)
    {
        var request = actor.Request(Permission.ManageCollections, requestId);
        return grains.Prepaid(account).Call(prepaid => prepaid.DeferPrepaidDebt(request, amount));
    }
}

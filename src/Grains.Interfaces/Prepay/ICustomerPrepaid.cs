using Rep.Domain.Prepay;

namespace Rep.Grains.Interfaces.Prepay;

public interface ICustomerPrepaid : IGrainWithStringKey
{
    /// <param name="topUp">Null turns it off.</param>
    Task<ChangeResult> SetTopUp(ChangeRequest request, TopUp? topUp);

    Task<ChangeResult> SetOldDebtShare(ChangeRequest request, decimal share);

    Task<ChangeResult> DeferPrepaidDebt(ChangeRequest request, Money amount);
}

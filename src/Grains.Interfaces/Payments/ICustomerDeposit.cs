namespace Rep.Grains.Interfaces.Payments;

/// <summary>A customer's deposit.</summary>
public interface ICustomerDeposit : IGrainWithStringKey
{
    /// <summary>Asks by letter, if the customer's record allows it. The year's bills cap the amount.</summary>
    Task<ChangeResult> DemandDeposit(ChangeRequest request, Money amount, Money? yearlyBills);

    /// <summary>Asks by letter for what a credit decision has already found due.</summary>
    Task<ChangeResult> AskForDeposit(ChangeRequest request, Money amount);

    Task<ChangeResult> WaiveDeposit(ChangeRequest request, string reason);

    Task<ChangeResult> CreditDepositInterest(ChangeRequest request);

    /// <summary>Credits the deposit and its interest before they are due back.</summary>
    Task<ChangeResult> ReturnDeposit(ChangeRequest request);
}

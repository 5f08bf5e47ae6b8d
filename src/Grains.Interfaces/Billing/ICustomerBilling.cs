namespace Rep.Grains.Interfaces.Billing;

/// <summary>What staff do to a customer's bills. Usage itself comes from the service point, by the outbox.</summary>
public interface ICustomerBilling : IGrainWithStringKey
{
    /// <summary>
    /// Cancels a bill and bills its periods again. Returns the new bills: none if they are held, or on a repeat.
    /// </summary>
    Task<string[]> Rebill(ChangeRequest request, BillNumber bill, string reason);

    /// <summary>Lets a held period past one check.</summary>
    Task<ChangeResult> ReleasePeriod(ChangeRequest request, string check, string period, string? note);

    Task<ChangeResult> WriteOffPeriod(ChangeRequest request, string period);

    /// <summary>Bills a period whose intervals do not match its read, with the read spread over their shape.</summary>
    Task<ChangeResult> SpreadRead(ChangeRequest request, string period, string? note);

    /// <summary>A bill stands, although its intervals have been revised.</summary>
    Task<ChangeResult> KeepBill(ChangeRequest request, BillNumber bill, string reason);

    /// <summary>A cancelled bill will not be billed again.</summary>
    Task<ChangeResult> GiveUpRebill(ChangeRequest request, BillNumber bill);

    /// <summary>
    /// A utility billed our charges at another amount. The difference is the customer's, or else ours.
    /// </summary>
    Task<ChangeResult> SettleRateDifference(ChangeRequest request, BillNumber bill, bool withCustomer);

    /// <summary>The utility has agreed to take charges outside their window.</summary>
    Task<ChangeResult> SendChargesNow(ChangeRequest request, BillNumber bill);

    /// <summary>The utility will never carry a bill, so it goes to the customer.</summary>
    Task<ChangeResult> BillDirectly(ChangeRequest request, BillNumber bill);

    Task<ChangeResult> DecideTermination(ChangeRequest request, string period, bool isApproved, string? note);
}

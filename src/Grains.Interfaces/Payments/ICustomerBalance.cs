using Rep.Domain.Payments;

namespace Rep.Grains.Interfaces.Payments;

/// <summary>What changes a balance, besides bills and payments.</summary>
public interface ICustomerBalance : IGrainWithStringKey
{
    Task<AdjustmentResult> Adjust(ChangeRequest request, Adjust adjustment);

    Task<ChangeResult> DecideAdjustment(ChangeRequest request, string adjustment, bool approved);

    Task<ChangeResult> RefundCredit(ChangeRequest request, Money amount);

    /// <summary>The referrer is credited once a bill of this account is paid.</summary>
    Task<ChangeResult> RecordReferral(ChangeRequest request, string referrer);

    /// <summary>With no amount, each bill asks for the average of the last year's.</summary>
    Task<ChangeResult> StartLevelPay(ChangeRequest request, Money? amount);

    /// <summary>Ends level pay with a true-up.</summary>
    Task<ChangeResult> StopLevelPay(ChangeRequest request);
}

public enum AdjustmentResult
{
    Posted,

    /// <summary>It is past the limit of the person who asked, and waits for a second one.</summary>
    AwaitsApproval,
    AlreadyRecorded,
}

using Rep.Domain.Care;

namespace Rep.Grains.Interfaces.Care;

/// <summary>A customer's cases, the events of their life, and what they ask to hear of.</summary>
public interface ICustomerCare : IGrainWithStringKey
{
    /// <summary>Its amount is in dispute until the case is closed.</summary>
    Task<ChangeResult> OpenCase(ChangeRequest request, OpenCase opening);

    Task<ChangeResult> CloseCase(ChangeRequest request, string id, string outcome);

    Task<ChangeResult> ChangeName(ChangeRequest request, ChangeName change);

    Task<ChangeResult> AllowPerson(ChangeRequest request, AllowedPerson person);

    Task<ChangeResult> RemovePerson(ChangeRequest request, string name);

    Task<ChangeResult> RecordDeath(ChangeRequest request, RecordDeath death);

    Task<ChangeResult> SetLowIncome(ChangeRequest request, LowIncome status);

    Task<ChangeResult> MoveContract(ChangeRequest request, MoveContract move);

    Task<ChangeResult> TransferBalance(ChangeRequest request, TransferBalance transfer);

    Task<ChangeResult> ChooseUsageNews(ChangeRequest request, ChooseUsageNews choice);
}

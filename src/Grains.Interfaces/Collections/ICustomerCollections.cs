using Rep.Domain.Collections;
using Rep.Domain.Market;

namespace Rep.Grains.Interfaces.Collections;

/// <summary>
/// Protections, payment plans and treatment. The ladder itself climbs at night, when a shard wakes the grain.
/// </summary>
public interface ICustomerCollections : IGrainWithStringKey
{
    Task<ChangeResult> Protect(ChangeRequest request, Protection protection);

    Task<ChangeResult> RemoveProtection(ChangeRequest request, RemoveProtection removal);

    /// <summary>The wires company has designated the customer, or renewed that.</summary>
    Task<ChangeResult> ConfirmLifeSupport(ChangeRequest request);

    /// <summary>Defers all that is owed today, and ends treatment.</summary>
    Task<ChangeResult> StartPaymentPlan(ChangeRequest request, StartPaymentPlan plan);

    Task<ChangeResult> RecordPlanSigned(ChangeRequest request);

    Task<ChangeResult> ConsentToRecordedCalls(ChangeRequest request, bool isGiven);

    /// <summary>A supervisor lets a stopped treatment go on. Returns the step that it has then reached.</summary>
    Task<TreatmentStep> ReleaseTreatment(ChangeRequest request);

    /// <summary>
    /// Checks the guards again, just before a disconnect leaves. An order that is not cleared is withdrawn.
    /// </summary>
    Task<ChangeResult> ClearOrder(ChangeRequest request, ClearOrder order);
}

using Rep.Domain.Payments;

namespace Rep.Grains.Interfaces.Usage;

/// <summary>What staff do with the reads and invoices that a service point holds.</summary>
public interface IServicePointUsage : IGrainWithStringKey
{
    /// <summary>Lets usage or an invoice past one check.</summary>
    Task<ChangeResult> Release(ChangeRequest request, string check, string reference, string? note);

    Task<ChangeResult> WriteOff(ChangeRequest request, string reference, string reason);

    /// <summary>Usage that came with no marker is a bulk adjustment.</summary>
    Task<ChangeResult> MarkBulkAdjustment(ChangeRequest request, string reference);

    /// <summary>The utility has said that the next read will cover a missing cycle.</summary>
    Task<ChangeResult> AwaitNextCycle(ChangeRequest request);

    /// <summary>Sends the wires company an 824.</summary>
    Task<ChangeResult> RejectInvoice(ChangeRequest request, RejectInvoice rejection);
}

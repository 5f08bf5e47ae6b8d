using Rep.Domain.Payments;

namespace Rep.Grains.Interfaces.Usage;

/// <summary>What staff do with the reads and invoices that a service point holds.</summary>
public interface IServicePointUsage : IGrainWithStringKey
{
    /// <summary>Lets usage or an invoice past one check.</summary>
    Task Release(ChangeRequest request, string check, string reference, string? note);

    Task WriteOff(ChangeRequest request, string reference, string reason);

    /// <summary>Usage that came with no marker is a bulk adjustment.</summary>
    Task MarkBulkAdjustment(ChangeRequest request, string reference);

    /// <summary>The utility has said that the next read will cover a missing cycle.</summary>
    Task AwaitNextCycle(ChangeRequest request);

    /// <summary>Sends the wires company an 824.</summary>
    Task RejectInvoice(ChangeRequest request, RejectInvoice rejection);
}

using Rep.Domain.Reconciliation;

namespace Rep.Storage.Market;

public sealed record PlacedOrder(string Esiid, string Reference, string Kind, string Status, LocalDate Date)
{
    public OurOrder Compared => new(Reference, Date, IsOpen: Status is "sent" or "acknowledged" or "scheduled");
}

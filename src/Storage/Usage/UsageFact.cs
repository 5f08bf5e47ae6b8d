using Rep.Domain.Usage;

namespace Rep.Storage.Usage;

public sealed record UsageFact(
    EsiId? Esiid,
    long TransactionId,
    Standing Standing,
    LocalDate StartDate,
    LocalDate EndDate,
    decimal Quantity
)
{
    public PastPeriod Period => new(StartDate, EndDate, Quantity);
}

namespace Rep.Storage.Customers;

internal sealed record HeldSpan(EsiId Esiid, string Account, LocalDate StartDate, LocalDate? EndDate)
{
    public bool IsSameService(HeldSpan other) => Account == other.Account && StartDate == other.StartDate;
}

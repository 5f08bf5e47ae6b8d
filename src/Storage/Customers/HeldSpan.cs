namespace Rep.Storage.Customers;

public sealed record HeldSpan(EsiId Esiid, AccountNumber Account, LocalDate StartDate, LocalDate? EndDate)
{
    public bool IsSameService(HeldSpan other) => Account == other.Account && StartDate == other.StartDate;
}

namespace Rep.Operations;

/// <summary>
/// The time, and the business date. A sandbox has a date of its own, and a real book follows the clock.
/// </summary>
public sealed class BookClock(IClock clock, CatalogueStore catalogues)
{
    public Instant Now => clock.GetCurrentInstant();

    public async Task<LocalDate> Today() => (await catalogues.Current()).DateAt(Now);
}

using Rep.Domain.Usage;

namespace Rep.Domain.Market;

public sealed partial record ServicePoint
{
    /// <summary>Usage that has not gone to a customer to be billed, in the order in which it came.</summary>
    public ImmutableArray<WaitingUsage> Usages { get; init; } = [];

    public ImmutableArray<WaitingInvoice> Invoices { get; init; } = [];

    /// <summary>Cancels that came before what they cancel.</summary>
    public ImmutableArray<EarlyCancel> EarlyCancels { get; init; } = [];

    /// <summary>
    /// The latest periods that are settled here, oldest first: the next one's neighbours, and its measure.
    /// </summary>
    public ImmutableArray<PastPeriod> Past { get; init; } = [];

    /// <summary>A day later than the last read, from which to count the wait for the next.</summary>
    public LocalDate? ExpectsUsageFrom { get; init; }

    /// <summary>
    /// The end of the last period that another system billed.
    /// Only what starts before it is looked up among the past bills.
    /// </summary>
    public LocalDate? OldThrough { get; init; }

    /// <summary>The date of the latest invoice that came from another system.</summary>
    public LocalDate? OldInvoicesThrough { get; init; }

    public ServicePoint WithPast(IEnumerable<PastPeriod> periods, UsageSettings settings) =>
        this with
        {
            Past = [.. periods.OrderBy(p => p.Start).TakeLast(settings.HighUsageMaxPeriods)],
        };
}

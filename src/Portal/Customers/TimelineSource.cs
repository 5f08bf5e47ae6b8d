using Rep.Portal.Billing;
using Rep.Portal.Care;
using Rep.Portal.Collections;
using Rep.Portal.Market;
using Rep.Portal.Payments;
using Rep.Portal.TakingOver;
using Rep.Portal.Work;

namespace Rep.Portal.Customers;

/// <summary>Something that happened to a customer.</summary>
/// <param name="Kind">One word, such as <c>payment</c>.</param>
internal sealed record Happening(LocalDate Date, string Kind, string Text, Money? Amount = null, string? Link = null);

/// <summary>One feature's entries on a customer's timeline.</summary>
internal abstract class TimelineSource
{
    public static readonly IReadOnlyList<TimelineSource> All =
    [
        new BillTimeline(),
        new CollectionsTimeline(),
        new OrderTimeline(),
        new PaymentsTimeline(),
        new PastBillTimeline(),
        new CareTimeline(),
        new WorkTimeline(),
    ];

    public abstract Task<IEnumerable<Happening>> Of(Reader reader, AccountNumber account);
}

using Rep.Portal.Customers;
using Rep.Storage.Market;

namespace Rep.Portal.Market;

internal sealed class OrderTimeline : TimelineSource
{
    public override async Task<IEnumerable<Happening>> Of(Reader reader, AccountNumber account) =>
        (await reader.OrdersOfAccount(account)).Select(o => new Happening(
            o.Date,
            "order",
            $"{Show.Value(o.Kind)}{(o.Effective is { } day ? $" for {Show.Value(day)}" : "")}: {o.Status.Phrase()}. {Show.Sentence(Show.Capital(o.Result ?? ""))}".Trim(),
            Link: Links.ServicePoint(o.Esiid)
        ));
}

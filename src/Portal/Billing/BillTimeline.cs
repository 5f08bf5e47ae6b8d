using Rep.Portal.Customers;
using Rep.Storage.Billing;

namespace Rep.Portal.Billing;

internal sealed class BillTimeline : TimelineSource
{
    public override async Task<IEnumerable<Happening>> Of(Reader reader, AccountNumber account) =>
        (await reader.BillHistoryOf(account))
            .SelectMany(bill =>
                new Happening?[]
                {
                    new(
                        bill.Date,
                        "bill",
                        bill.Cancelled is not null ? $"Bill {bill.Number}, since cancelled"
                            : bill.Due > bill.Date ? $"Bill {bill.Number}, due {Show.Value(bill.Due)}"
                            : $"Statement {bill.Number}",
                        bill.Total,
                        Links.Bill(bill.Number)
                    ),
                    bill.Cancelled is { } day
                        ? new(
                            day,
                            "cancelled",
                            $"Bill {bill.Number} cancelled: {Show.Sentence(bill.Reason)}",
                            -bill.Total,
                            Links.Bill(bill.Number)
                        )
                        : null,
                }
            )
            .OfType<Happening>();
}

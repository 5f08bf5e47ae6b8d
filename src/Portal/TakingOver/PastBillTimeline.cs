using Rep.Portal.Customers;
using Rep.Storage.TakingOver;

namespace Rep.Portal.TakingOver;

internal sealed class PastBillTimeline : TimelineSource
{
    public override async Task<IEnumerable<Happening>> Of(Reader reader, AccountNumber account) =>
        (await reader.PastBillsOf(account))
            .SelectMany(bill =>
                new Happening?[]
                {
                    new(
                        bill.Date,
                        "bill",
                        $"Bill {bill.Number} of the old system, for {bill.Quantity.Spelled()} kWh",
                        bill.Total,
                        TakingOverRoutes.PastBill(bill.Id)
                    ),
                    bill.Cancelled is { } day
                        ? new(
                            day,
                            "cancelled",
                            $"Bill {bill.Number} of the old system cancelled",
                            bill.OtherCharges - bill.Total,
                            TakingOverRoutes.PastBill(bill.Id)
                        )
                        : null,
                }
            )
            .OfType<Happening>();
}

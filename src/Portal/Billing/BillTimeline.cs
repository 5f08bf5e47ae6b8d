using Rep.Portal.Customers;

namespace Rep.Portal.Billing;

internal sealed class BillTimeline : TimelineSource
{
    public override async Task<IEnumerable<Happening>> Of(Reader reader, string account) =>
        (
            await reader.Query<(
                string Number,
                LocalDate Date,
                LocalDate Due,
                Money Total,
                LocalDate? Cancelled,
                string? Reason
            )>(
                $"SELECT number, date, due, total, cancelled, cancel_reason FROM bills WHERE account = {account} ORDER BY number"
            )
        )
            .SelectMany(bill =>
                new Happening?[]
                {
                    new(
                        bill.Date,
                        "bill",
                        $"Bill {bill.Number}, due {Show.Value(bill.Due)}",
                        bill.Total,
                        Links.Bill(bill.Number)
                    ),
                    bill.Cancelled is { } day
                        ? new(
                            day,
                            "cancelled",
                            $"Bill {bill.Number} cancelled: {bill.Reason}",
                            -bill.Total,
                            Links.Bill(bill.Number)
                        )
                        : null,
                }
            )
            .OfType<Happening>();
}

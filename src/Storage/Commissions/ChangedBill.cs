using Rep.Domain.Billing;
using Rep.Domain.Commissions;
using Rep.Domain.Usage;

namespace Rep.Storage.Commissions;

public sealed record ChangedBill(
    BillNumber Number,
    AccountNumber Account,
    LocalDate Date,
    BillStatus Status,
    Money Total,
    Bill Bill,
    string Agent,
    Money Paid,
    LocalDate LastPaid
)
{
    public BillStanding Standing =>
        new(
            Number,
            Account,
            Date,
            Bill.Sections.Sum(s => s.Usage is { Unit: MeterUsage.Kwh } usage ? usage.Quantity : 0),
            Total,
            Paid + (Bill.SetAside ?? Money.Zero),
            LastPaid,
            Status == BillStatus.Cancelled
        )
        {
            Fees = MeterFee.Of(Bill, Agent),
        };
}

using Rep.Domain.Catalogue;
using Rep.Domain.Commercial;
using Rep.Domain.Customers;
using Rep.Domain.Usage;

namespace Rep.Domain.Billing;

public sealed record BillingSettings : Settings
{
    public int DueDays { get; init; } = 16;

    public int FullPeriodMinDays { get; init; } = 26;

    public int FullPeriodMaxDays { get; init; } = 35;

    public decimal HighBillPerKwh { get; init; } = 1;

    public decimal HighBillResidential { get; init; } = 2_500;

    public decimal HighBillSmallCommercial { get; init; } = 15_000;

    public decimal HighBillCommercial { get; init; } = 250_000;

    /// <summary>A bill that credits more than this is held.</summary>
    public decimal HighBillCredit { get; init; } = 500;

    /// <summary>From a cancel to the work item that says that no rebill has come.</summary>
    public int RebillWaitDays { get; init; } = 5;

    /// <summary>
    /// From a cancel to the day on which a closed account stops waiting for the rebill, and is refunded.
    /// </summary>
    public int RebillGiveUpDays { get; init; } = 30;

    public int UnbilledAlertDays { get; init; } = 20;

    public int OneBillWaitDays { get; init; } = 5;

    public int BackBillingDays { get; init; } = 180;

    /// <summary>Three billing cycles.</summary>
    public int OverbillingInterestDays { get; init; } = 90;

    /// <summary>Yearly. The regulator sets it each December.</summary>
    [TypedAs(Quantity.Rate)]
    public decimal OverbillingInterestRate { get; init; } = 0.04m;

    public int TerminationFreeDays { get; init; } = 14;

    /// <summary>What a kWh is taken to be worth in a work item, before it can be priced.</summary>
    [TypedAs(Quantity.Price)]
    public decimal EstimatePerKwh { get; init; } = 0.11m;

    [TypedAs(Quantity.Price)]
    public decimal EstimatePerTherm { get; init; } = 0.70m;

    public bool BillingPaused { get; init; }

    public bool DeliveryPaused { get; init; }

    /// <summary>Printed on every bill.</summary>
    public string? BillMessage { get; init; }

    public string? BillMessageSpanish { get; init; }

    public static BillingSettings Of(Decision decision) => decision.Catalogue.Settings<BillingSettings>();

    /// <summary>The due date of whatever is asked for today.</summary>
    public static LocalDate NewDueDate(Customer customer, Decision decision)
    {
        var least = customer.Class == CustomerClass.Commercial ? 0 : SetNetTerms.LegalDays;
        var settings = customer.DueDays is { } own
            ? Of(decision) with
            {
                DueDays = Math.Max(own, least),
            }
            : Of(decision);
        return settings.DueDate(decision.Today, customer.Rules.CalendarIn(decision.Catalogue));
    }

    /// <summary>About what is at stake in a period that is not billed.</summary>
    public static Money Worth(MeterUsage usage, DeliveryInvoice? invoice, Catalog catalogue) =>
        Money.Round(usage.Quantity * catalogue.Settings<BillingSettings>().EstimatePer(usage.Unit))
        + (invoice?.Owed ?? Money.Zero);

    public bool IsFullPeriod(int days) => days >= FullPeriodMinDays && days <= FullPeriodMaxDays;

    public decimal EstimatePer(string unit) => unit == MeterUsage.Therms ? EstimatePerTherm : EstimatePerKwh;

    public LocalDate DueDate(LocalDate billDate, Calendar calendar) => calendar.OnOrAfter(billDate.PlusDays(DueDays));

    public Money Limit(CustomerClass customerClass) =>
        Money.Round(
            customerClass switch
            {
                CustomerClass.Residential => HighBillResidential,
                CustomerClass.SmallCommercial => HighBillSmallCommercial,
                _ => HighBillCommercial,
            }
        );
}

using Rep.Domain.Catalogue;

namespace Rep.Domain.Payments;

public sealed record PaymentSettings : Settings
{
    /// <summary>
    /// A payment with the account, reference and amount of another within so many days is a suspected double.
    /// </summary>
    public int DoublePaymentDays { get; init; } = 3;

    /// <summary>For a user who has no limit of their own.</summary>
    public decimal AdjustmentLimit { get; init; } = 50;

    public decimal ReturnedPaymentFee { get; init; } = 25;

    /// <summary>How often autopay is tried again for want of money. NACHA allows two.</summary>
    public int AutopayRetries { get; init; } = 2;

    public int AutopayRetryDays { get; init; } = 3;

    /// <summary>Of a year's estimated bills.</summary>
    [TypedAs(Quantity.Rate)]
    public decimal DepositCapShare { get; init; } = 0.2m;

    public int DepositDueDays { get; init; } = 10;

    /// <summary>Each year's own rate, which the regulator sets in the December before.</summary>
    public YearlyRate[] DepositInterestRates { get; init; } = [];

    /// <summary>For a year that has no rate of its own.</summary>
    [TypedAs(Quantity.Rate)]
    public decimal DepositInterestRate { get; init; } = 0.04m;

    /// <summary>A deposit that is returned within so many days earns nothing.</summary>
    public int DepositInterestFreeDays { get; init; } = 30;

    public int DepositRefundBills { get; init; } = 12;

    public int DepositRefundBillsBusiness { get; init; } = 24;

    /// <summary>From one true-up to the next.</summary>
    public int LevelPayBills { get; init; } = 12;

    public decimal ReferralCredit { get; init; } = 25;

    public decimal OnTimeReward { get; init; }

    public int OnTimeRewardBills { get; init; } = 12;

    /// <summary>How far a delivery invoice may be from the tariff, since each of its lines is rounded.</summary>
    public decimal DeliveryTolerance { get; init; } = 0.10m;

    /// <summary>From the date of a delivery invoice.</summary>
    public int DeliveryDueDays { get; init; } = 35;

    /// <summary>A remittance run pays the invoices that are due within so many days.</summary>
    public int RemitAheadDays { get; init; } = 7;

    /// <summary>Whether a remittance run is part of each night.</summary>
    public bool RemitNightly { get; init; }

    /// <summary>For how many business days an invoice can be rejected with an 824.</summary>
    public int RejectInvoiceDays { get; init; } = 5;

    /// <summary>Simple interest on a dollar of deposit, up to a day that is left out.</summary>
    public static PaymentSettings Of(Decision decision) => decision.Catalogue.Settings<PaymentSettings>();

    public decimal DepositInterest(LocalDate from, LocalDate to)
    {
        var rateDays = 0m;
        for (var year = from.Year; year <= to.Year; year++)
        {
            var days = LocalDate.Min(to, new(year + 1, 1, 1)).DaysSince(LocalDate.Max(from, new(year, 1, 1)));
            rateDays +=
                days * (DepositInterestRates.LastOrDefault(each => each.Year == year)?.Rate ?? DepositInterestRate);
        }

        return rateDays / 365;
    }
}

public sealed record YearlyRate(int Year, [property: TypedAs(Quantity.Rate)] decimal Rate);

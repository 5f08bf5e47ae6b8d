using Rep.Domain.Catalogue;
using Rep.Domain.Customers;

namespace Rep.Domain.Market;

public enum Commodity
{
    Electric,
    Gas,
}

public static class Commodities
{
    public static string Unit(this Commodity commodity) =>
        commodity == Commodity.Gas ? Usage.MeterUsage.Therms : Usage.MeterUsage.Kwh;
}

/// <summary>Who sends the bill, and who works out our charges.</summary>
public enum BillModel
{
    Dual,
    BillReady,
    RateReady,
    SingleRetailer,
}

/// <summary>A market with no bill models works as a single retailer does.</summary>
public static class BillModels
{
    public static bool AwaitsInvoice(this BillModel? model) => model is not (BillModel.Dual or BillModel.BillReady);

    public static bool IsSentByUtility(this BillModel? model) => model is BillModel.BillReady or BillModel.RateReady;
}

/// <summary>For markets where the retailer deals with each utility directly.</summary>
public sealed record UtilitySettings : Settings
{
    /// <summary>Business days from the usage to the last day for our charges.</summary>
    public int BillWindowDays { get; init; } = 2;

    /// <summary>From the last read to the last day on which the next is not yet missing.</summary>
    public int UsageMissingDays { get; init; } = 40;

    /// <summary>Business days.</summary>
    public int ElectricEnrolmentDays { get; init; } = 5;

    /// <summary>Business days before the first of the month.</summary>
    public int GasEnrolmentDays { get; init; } = 10;

    /// <summary>From the day that a drop notice leaves to the drop.</summary>
    public int DropNoticeDays { get; init; } = 15;

    /// <summary>In dollars: how far a utility's working of our charges may be from ours.</summary>
    public decimal RateReadyTolerance { get; init; } = 0.01m;
}

/// <summary>How a utility knows a service point.</summary>
public sealed record UtilityAccount(string Number, Commodity Commodity, BillModel BillModel)
{
    public const int MaxLength = 30;

    /// <summary>The utility's code for our price.</summary>
    public string? RateCode { get; init; }

    /// <summary>The number before this one, which late transactions still carry.</summary>
    public string? Former { get; init; }

    /// <summary>The four digits that may follow a DUNS name a branch, and not another utility.</summary>
    public static string UtilityOf(string duns) => duns.Length > 9 ? duns[..9] : duns;

    public static string DigitsOf(string number) => Words.Letters(number).TrimStart('0');

    public IEnumerable<UtilityAccountRow> Rows(EsiId point, string duns, AccountNumber? account) =>
        new[] { Number, Former }
            .OfType<string>()
            .Select(number => new UtilityAccountRow(
                UtilityOf(duns),
                number,
                Commodity,
                point,
                account,
                BillModel,
                RateCode,
                number != Number,
                DigitsOf(number)
            ));
}

/// <param name="Account">The latest customer of ours there. Null where we have only asked.</param>
/// <param name="Digits">The number as a spreadsheet leaves it.</param>
[Table("utility_accounts", Write.Upsert, Keys = 3)]
public sealed record UtilityAccountRow(
    string Utility,
    string Number,
    Commodity Commodity,
    EsiId Esiid,
    AccountNumber? Account,
    BillModel BillModel,
    string? RateCode,
    bool Former,
    string Digits
) : Row;

/// <summary>What an enrolment or a change tells the utility of how we bill.</summary>
/// <param name="TaxRate">Only where the utility sends the bill.</param>
public sealed record BillingOption(
    BillModel Model,
    string? RateCode = null,
    decimal? Price = null,
    decimal? TaxRate = null
);

/// <summary>The utility changes what it knows of an account. What it leaves out stays.</summary>
public sealed record AccountChanged(TransactionHeader Header, LocalDate? From) : MarketNews(Header)
{
    public string? Number { get; init; }

    public BillModel? BillModel { get; init; }

    public string? RateCode { get; init; }

    public Address? Address { get; init; }

    public GivenContact? Contact { get; init; }

    protected override NewsResult ApplyIfPossible(ServicePoint state, Decision decision)
    {
        if (state.Premise.UtilityAccount is not { } account)
            return NoSuchPoint(state);
        if (From > decision.Today)
            return new NewsResult(null, Until: From);
        if (Contact is not null && state.Current is { } service)
            decision.Send(service.Account, new MergeContact(Contact));
        account =
            Number is null || Number == account.Number
                ? account
                : account with
                {
                    Number = Number,
                    Former = account.Number,
                };
        return state.With(
            state.Premise with
            {
                Address = Address?.Over(state.Premise.Address) ?? state.Premise.Address,
                UtilityAccount = account with
                {
                    BillModel = BillModel ?? account.BillModel,
                    RateCode = RateCode ?? account.RateCode,
                },
            },
            decision
        );
    }
}

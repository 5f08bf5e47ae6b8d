using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Customers;

namespace Rep.Domain.Market;

/// <summary>New York, where we are an ESCO and deal with each utility directly.</summary>
internal sealed class NewYorkRules : MarketRules
{
    public const string BillReadyInvoice = "810BR";

    public override string Name => "New York";

    public override string State => "NY";

    public override DateTimeZone Zone { get; } = DateTimeZoneProviders.Tzdb["America/New_York"];

    public override string ZoneName => "Eastern";

    public override bool HasUtilityAccounts => true;

    public override bool WatchesCycles => true;

    public override bool HasBulkAdjustments => true;

    public override bool StartsOnSchedule => true;

    public override bool NeedsConsentToShare => true;

    public override Money? LargestReturnedPaymentFee => Money.Round(20);

    /// <summary>16 NYCRR 11.4.</summary>
    public override int DaysBeforeTerminationNotice => 20;

    protected override IReadOnlyDictionary<string, County> Counties { get; } =
        County.Numbered("NY", NewYorkCounties.Names);

    public override string LicenceTitle => "ESCO";

    public override Calendar CalendarIn(Catalog catalogue) =>
        Calendar.Of(NewYorkHolidays.Has, catalogue.Settings<CalendarSettings>().Holidays, catalogue.IsSandbox);

    /// <summary>The Uniform Business Practices ask for one, from 30 to 60 days before.</summary>
    public override (int Count, int LastDays) ExpiryNotices(
        CustomerClass customerClass,
        LocalDate start,
        LocalDate end,
        Catalog catalogue
    ) => (1, 45);

    public override string LicenceOf(Company company) => company.NewYorkLicence ?? "";

    public override string? TransactionFor(OrderKind kind, OrderKind? target) =>
        kind switch
        {
            OrderKind.Switch or OrderKind.MoveIn => "814E",
            OrderKind.Drop or OrderKind.MoveOut => "814D",
            OrderKind.Cancel => target?.Ends() == true ? "814R" : "814D",
            OrderKind.ContactChange or OrderKind.BillingChange => "814C",
            OrderKind.History => "814HU",
            _ => null,
        };

    /// <summary>A request and its answer are the same transaction.</summary>
    public override bool IsAnswerTo(string transaction, OrderKind kind, OrderKind? target) =>
        transaction == TransactionFor(kind, target);
}

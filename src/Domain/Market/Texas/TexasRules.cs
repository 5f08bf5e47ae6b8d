using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Customers;

namespace Rep.Domain.Market;

/// <summary>The ERCOT market, under the Public Utility Commission's rules (16 TAC chapter 25).</summary>
internal sealed class TexasRules : MarketRules
{
    private static readonly Dictionary<string, string> OutagePhones = new()
    {
        ["103994067"] = "888-313-4747", // Oncor
        ["957877905"] = "800-332-7143", // CenterPoint
        ["007924772"] = "866-223-8508", // AEP Texas Central
        ["007923311"] = "866-223-8508", // AEP Texas North
        ["007929441"] = "888-866-7456", // TNMP
    };

    public override string Name => "Texas";

    public override string State => "TX";

    public override DateTimeZone Zone => Ercot.Zone;

    public override string ZoneName => "Central";

    public override bool HoldsZeroUsage => true;

    public override bool BansIndexedPlans => true;

    // 34 TAC 3.295: a meter goes by its main use.
    public override bool ExemptsInPart => false;

    public override bool CreditsOverbillingInterest => true;

    public override bool Disconnects => true;

    public override bool RollsContractsOver => true;

    public override bool DropsOnlyInTransitions => true;

    public override bool TakesHouseholdDeposits => true;

    public override bool HasFactsLabels => true;

    public override bool HasPrepaid => true;

    protected override IReadOnlyDictionary<string, County> Counties { get; } =
        County.Numbered("TX", TexasCounties.Names);

    public override string LicenceTitle => "PUCT";

    public override Calendar CalendarIn(Catalog catalogue) => catalogue.Calendar;

    /// <summary>Utilities Code 39.112.</summary>
    public override (int Count, int LastDays) ExpiryNotices(
        CustomerClass customerClass,
        LocalDate start,
        LocalDate end,
        Catalog catalogue
    )
    {
        var settings = catalogue.Settings<ContractSettings>();
        return (settings.NoticesFor(customerClass), settings.LastNoticeDays(customerClass, start, end));
    }

    public override string LicenceOf(Company company) => company.Licence;

    public override string? TransactionFor(OrderKind kind, OrderKind? target) => TexasSet.RequestFor(kind, target);

    public override bool IsAnswerTo(string transaction, OrderKind kind, OrderKind? target) =>
        TexasSet.IsAnswerTo(transaction, kind);

    public override string PartnerFor(string transaction, string utility) => TexasSet.PartnerFor(transaction, utility);

    public override string? OutagePhone(string utility, Company company) =>
        OutagePhones.GetValueOrDefault(utility) ?? company.OutagePhone;
}

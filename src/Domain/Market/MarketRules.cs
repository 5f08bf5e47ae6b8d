using Rep.Domain.Catalogue;

namespace Rep.Domain.Market;

/// <summary>All that the rules may ask about a market. They never ask which market it is.</summary>
internal sealed record MarketRules(RetailMarket Market, string Name, string State, DateTimeZone Zone)
{
    public static readonly ImmutableArray<MarketRules> All =
    [
        new(RetailMarket.Texas, "Texas", "TX", Catalog.Central)
        {
            HoldsZeroUsage = true,
            BansIndexedPlans = true,
            CreditsOverbillingInterest = true,
            Disconnects = true,
            RollsContractsOver = true,
            DropsOnlyInTransitions = true,
            TakesHouseholdDeposits = true,
            HasFactsLabels = true,
            LicenceOf = company => company.Licence,
            TransactionFor = (kind, target) =>
                kind == OrderKind.BillingChange
                    ? null
                    : (kind == OrderKind.Cancel && target?.IsFieldWork() == true ? target.Value : kind).Transaction(),
        },
        new(RetailMarket.NewYork, "New York", "NY", DateTimeZoneProviders.Tzdb["America/New_York"])
        {
            HasUtilityAccounts = true,
            WatchesCycles = true,
            HasBulkAdjustments = true,
            StartsOnSchedule = true,
            NeedsConsentToShare = true,
            LargestReturnedPaymentFee = Money.Round(20),
            DaysBeforeTerminationNotice = 20,
            LicenceOf = company => company.NewYorkLicence ?? "",
            TransactionFor = (kind, target) =>
                kind switch
                {
                    OrderKind.Switch or OrderKind.MoveIn => "814E",
                    OrderKind.Drop or OrderKind.MoveOut => "814D",
                    OrderKind.Cancel => target?.Ends() == true ? "814R" : "814D",
                    OrderKind.ContactChange or OrderKind.BillingChange => "814C",
                    OrderKind.History => "814HU",
                    _ => null,
                },
        },
    ];

    /// <summary>Whether a service point is a utility, an account number and a commodity, with a bill model, and not an ESI ID.</summary>
    public bool HasUtilityAccounts { get; init; }

    public bool HoldsZeroUsage { get; init; }

    /// <summary>Whether a cycle can pass with no word of it, so that we must notice.</summary>
    public bool WatchesCycles { get; init; }

    public bool HasBulkAdjustments { get; init; }

    /// <summary>For small customers.</summary>
    public bool BansIndexedPlans { get; init; }

    public bool CreditsOverbillingInterest { get; init; }

    /// <summary>Whether non-payment goes up the ladder of late fees and disconnection. Otherwise it ends in a drop.</summary>
    public bool Disconnects { get; init; }

    /// <summary>Whether a term's end brings notices and then the month-to-month product. Otherwise the price stands until staff change it.</summary>
    public bool RollsContractsOver { get; init; }

    public bool DropsOnlyInTransitions { get; init; }

    /// <summary>Whether a service starts on the day that its enrolment was given, with no initial read.</summary>
    public bool StartsOnSchedule { get; init; }

    public bool NeedsConsentToShare { get; init; }

    public bool TakesHouseholdDeposits { get; init; }

    public bool HasFactsLabels { get; init; }

    public Money? LargestReturnedPaymentFee { get; init; }

    /// <summary>From the due date to the first day for a notice that ends supply (16 NYCRR 11.4).</summary>
    public int DaysBeforeTerminationNotice { get; init; }

    public required Func<Company, string> LicenceOf { get; init; }

    /// <summary>The transaction for an order, given the order that it is about. Null where the market has no such order.</summary>
    public required Func<OrderKind, OrderKind?, string?> TransactionFor { get; init; }

    public static MarketRules Of(RetailMarket market) => All[(int)market];

    /// <summary>The date where the market is, which for an hour each night can differ from the book's.</summary>
    public LocalDate Today(Decision decision) =>
        decision.Catalogue.IsSandbox ? decision.Today : decision.Now.InZone(Zone).Date;
}

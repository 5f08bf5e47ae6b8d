using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Customers;

namespace Rep.Domain.Market;

public enum RetailMarket
{
    Texas,
    NewYork,
}

/// <summary>All that the rules may ask about a market. They never ask which market it is.</summary>
public abstract class MarketRules
{
    public static readonly MarketRules Texas = new TexasRules();
    public static readonly MarketRules NewYork = new NewYorkRules();

    /// <summary>In the order of <see cref="RetailMarket"/>.</summary>
    public static readonly ImmutableArray<MarketRules> All = [Texas, NewYork];

    public RetailMarket Market => (RetailMarket)All.IndexOf(this);

    public abstract string Name { get; }

    public abstract string State { get; }

    public abstract DateTimeZone Zone { get; }

    /// <summary>As a sentence names it, such as "Central".</summary>
    public abstract string ZoneName { get; }

    /// <summary>
    /// Whether a service point is a utility's account, with a commodity and a bill model, and not an ESI ID.
    /// </summary>
    public virtual bool HasUtilityAccounts => false;

    public virtual bool HoldsZeroUsage => false;

    /// <summary>Whether a cycle can pass with no word of it, so that we must notice.</summary>
    public virtual bool WatchesCycles => false;

    public virtual bool HasBulkAdjustments => false;

    /// <summary>Whether a meter may be exempt from a tax on a part of its charges.</summary>
    public virtual bool ExemptsInPart => true;

    /// <summary>For small customers.</summary>
    public virtual bool BansIndexedPlans => false;

    public virtual bool CreditsOverbillingInterest => false;

    /// <summary>
    /// Whether non-payment goes up the ladder of late fees and disconnection. Otherwise it ends in a drop.
    /// </summary>
    public virtual bool Disconnects => false;

    /// <summary>
    /// Whether a term that ends goes on to the month-to-month product. Otherwise its price stands until the customer
    /// agrees to another.
    /// </summary>
    public virtual bool RollsContractsOver => false;

    public virtual bool DropsOnlyInTransitions => false;

    /// <summary>Whether a service starts on the day that its enrolment was given, with no initial read.</summary>
    public virtual bool StartsOnSchedule => false;

    public virtual bool NeedsConsentToShare => false;

    public virtual bool TakesHouseholdDeposits => false;

    public virtual bool HasFactsLabels => false;

    public virtual bool HasPrepaid => false;

    public virtual Money? LargestReturnedPaymentFee => null;

    /// <summary>From the due date to the first day for a notice that ends supply.</summary>
    public virtual int DaysBeforeTerminationNotice => 0;

    /// <summary>By <see cref="County.KeyOf"/>.</summary>
    protected abstract IReadOnlyDictionary<string, County> Counties { get; }

    public static MarketRules Of(RetailMarket market) => All[(int)market];

    public abstract Calendar CalendarIn(Catalog catalogue);

    /// <summary>How many notices a fixed term gets, and the days from the last of them to its end.</summary>
    public abstract (int Count, int LastDays) ExpiryNotices(
        CustomerClass customerClass,
        LocalDate start,
        LocalDate end,
        Catalog catalogue
    );

    /// <summary>What stands before the licence's number.</summary>
    public abstract string LicenceTitle { get; }

    public abstract string LicenceOf(Company company);

    /// <summary>The transaction that asks for an order. Null where the market has no such order.</summary>
    /// <param name="target">For a cancel or a date change, the kind of order that it is about.</param>
    public abstract string? TransactionFor(OrderKind kind, OrderKind? target);

    /// <summary>Whether a transaction that has come can be the answer to an order.</summary>
    public abstract bool IsAnswerTo(string transaction, OrderKind kind, OrderKind? target);

    /// <summary>The DUNS of whoever a transaction is sent to.</summary>
    public virtual string PartnerFor(string transaction, string utility) => utility;

    /// <summary>The number to call in an outage, for a utility whose set-up gives none.</summary>
    public virtual string? OutagePhone(string utility, Company company) => null;

    public County? FindCounty(string? name) => Counties.GetValueOrDefault(County.KeyOf(name ?? ""));

    /// <summary>The date where the market is, which for an hour each night can differ from the book's.</summary>
    public LocalDate Today(Decision decision) =>
        decision.Catalogue.IsSandbox ? decision.Today : decision.Now.InZone(Zone).Date;
}

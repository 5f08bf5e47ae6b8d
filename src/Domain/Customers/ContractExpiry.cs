using Rep.Domain.Catalogue;
using Rep.Domain.Collections;

namespace Rep.Domain.Customers;

public sealed record ContractSettings : Settings
{
    /// <summary>
    /// What a household's expired contract rolls to, unless its product says. With none, it keeps its price.
    /// </summary>
    public string? MonthToMonthProduct { get; init; }

    public string? SmallCommercialMonthToMonthProduct { get; init; }

    public string? CommercialMonthToMonthProduct { get; init; }

    public int ExpiryNotices { get; init; } = 3;

    public int SmallCommercialExpiryNotices { get; init; } = 3;

    public int CommercialExpiryNotices { get; init; } = 3;

    /// <summary>From a household's last notice to the end of the term.</summary>
    public int ExpiryNoticeDays { get; init; } = 30;

    /// <summary>The same, for a term of four months or less.</summary>
    public int ShortTermExpiryNoticeDays { get; init; } = 15;

    /// <summary>The same, for a business.</summary>
    public int BusinessExpiryNoticeDays { get; init; } = 14;

    /// <summary>Between two notices that are both overdue.</summary>
    public int LateExpiryNoticeGapDays { get; init; } = 5;

    public string? MonthToMonthFor(CustomerClass customerClass) =>
        customerClass switch
        {
            CustomerClass.Residential => MonthToMonthProduct,
            CustomerClass.SmallCommercial => SmallCommercialMonthToMonthProduct,
            _ => CommercialMonthToMonthProduct,
        };

    public int NoticesFor(CustomerClass customerClass) =>
        customerClass switch
        {
            CustomerClass.Residential => ExpiryNotices,
            CustomerClass.SmallCommercial => SmallCommercialExpiryNotices,
            _ => CommercialExpiryNotices,
        };

    public int LastNoticeDays(CustomerClass customerClass, LocalDate start, LocalDate end)
    {
        if (customerClass != CustomerClass.Residential)
            return BusinessExpiryNoticeDays;
        return end <= start.PlusMonths(4) ? ShortTermExpiryNoticeDays : ExpiryNoticeDays;
    }
}

/// <summary>The notices written for the contract that ends on a day.</summary>
public sealed record ExpiryNotices(LocalDate End, int Count, LocalDate Last);

public sealed partial record Supply
{
    public ExpiryNotices? Notices { get; init; }
}

/// <summary>
/// Notices go out over the last third of a fixed term, as many as its market asks for. Its price stands until they have.
/// </summary>
internal static class ContractExpiry
{
    public static Customer ReviewContracts(this Customer customer, Decision decision)
    {
        if (customer.Contact is null)
            return customer;

        foreach (var supply in customer.Supplies)
        {
            var isRunning = supply.Service is { HasBegun: true, End: null };
            if (isRunning && supply.Contracts is [.., var contract] && contract.HasFixedTerm(decision.Catalogue))
                customer = Review(customer, supply, contract, decision);
        }

        return customer;
    }

    /// <summary>
    /// The product that a term rolls to on a day, or null if there is none that this service may have.
    /// </summary>
    public static Product? NextPlan(Customer customer, Supply supply, Product ending, LocalDate on, Catalog catalogue)
    {
        var customerClass = customer.ClassOf(supply);
        var code = ending.RollsTo ?? catalogue.Settings<ContractSettings>().MonthToMonthFor(customerClass);
        if (!supply.Premise.Rules.RollsContractsOver || code is null || catalogue.Product(code, on) is not { } next)
            return null;

        var isOnOffer = next.Begins() <= on && Offering.ReasonToRefuse(next, customerClass, supply.Premise) is null;
        var isOfItsKind = next.Prepaid is null == ending.Prepaid is null;
        return isOnOffer && isOfItsKind && !next.HasFixedTerm && next.Code != ending.Code ? next : null;
    }

    private static Customer Review(Customer customer, Supply supply, Contract contract, Decision decision)
    {
        var catalogue = decision.Catalogue;
        var today = decision.Today;
        if (contract.Version(catalogue) is not { } product || contract.Ends(catalogue) is not { } end)
            return customer;
        var next = NextPlan(customer, supply, product, LocalDate.Max(end, today), catalogue);
        if (next is null && today >= end)
            return customer;

        var customerClass = customer.ClassOf(supply);
        var (notices, lastNoticeDays) = supply.Premise.Rules.ExpiryNotices(
            customerClass,
            contract.From,
            end,
            catalogue
        );
        var timetable = new Timetable(
            contract.From,
            end,
            notices,
            lastNoticeDays,
            catalogue.Settings<ContractSettings>()
        );
        var sent = supply.Notices?.End == end ? supply.Notices : null;
        while (timetable.NoticesLeft(sent) > 0)
        {
            if (!HasCome(timetable.NextNotice(sent), decision))
                return customer;

            var isLast = timetable.NoticesLeft(sent) == 1;
            var label =
                isLast && next is not null
                    ? PlanFacts.IfQuotable(next, supply.Premise.Tdsp, customerClass, catalogue, today)
                    : null;
            var facts = new LetterFacts
            {
                Plan = product.Name,
                ServiceAddress = supply.Place,
                End = end,
                NextPlan = next?.Name,
                Label = label,
            };
            if (label is not null)
                decision.Write(label.Archived(customerClass, catalogue.Company, today));
            Letters.Write(customer, LetterType.ContractExpiry, facts, decision);
            sent = new ExpiryNotices(end, (sent?.Count ?? 0) + 1, today);
            customer = customer.With(supply with { Notices = sent });
        }

        var rollsOn = timetable.Rollover(sent);
        if (next is null || !HasCome(rollsOn, decision))
            return customer;

        var from = LocalDate.Max(rollsOn, next.Begins());
        var rollover = new Contract(next.Code, from, from) { DocumentsDue = true };
        return customer.With(supply with { Contracts = supply.Contracts.Add(rollover), Notices = null });
    }

    // Only at night. Until then the grain asks to be woken.
    private static bool HasCome(LocalDate day, Decision decision)
    {
        if (day <= decision.Today && decision.IsNightly)
            return true;
        decision.WakeOn(day);
        return false;
    }

    private readonly struct Timetable(
        LocalDate start,
        LocalDate end,
        int notices,
        int lastNoticeDays,
        ContractSettings settings
    )
    {
        public int NoticesLeft(ExpiryNotices? sent) => notices - (sent?.Count ?? 0);

        public LocalDate NextNotice(ExpiryNotices? sent)
        {
            var spread = Math.Max((end.DaysSince(start) / 3) - lastNoticeDays, 0);
            var daysBeforeLast = spread * (NoticesLeft(sent) - 1) / Math.Max(notices - 1, 1);
            var gap = Math.Max(Math.Min(spread / notices, settings.LateExpiryNoticeGapDays), 1);
            return NotBefore(end.PlusDays(-lastNoticeDays - daysBeforeLast), sent, gap);
        }

        public LocalDate Rollover(ExpiryNotices? sent) => NotBefore(end, sent, lastNoticeDays);

        private static LocalDate NotBefore(LocalDate planned, ExpiryNotices? sent, int daysAfterLast) =>
            sent is null ? planned : LocalDate.Max(planned, sent.Last.PlusDays(daysAfterLast));
    }
}

using Rep.Domain.Catalogue;
using Rep.Domain.Commercial;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Prepay;
using Rep.Domain.Usage;

namespace Rep.Domain.Billing;

/// <summary>A section of a bill, priced and taxed but not issued.</summary>
/// <param name="Billable">Null for charges billed on their own.</param>
public sealed record Draft(Supply Supply, BillablePeriod? Billable, BillSection Section, List<Line> Lines)
{
    public Money Total => Lines.Sum(l => l.Amount);

    /// <summary>What a termination fee adds to the total, with its taxes.</summary>
    public Money ForTermination { get; init; }

    /// <summary>Null if the period has nothing to do with a bank.</summary>
    public ExportBank? BankAfter { get; init; }

    public ImmutableArray<CreditGiven> CreditsGiven { get; init; } = [];

    private HoldReason? TerminationHold { get; init; }

    public bool IsSentByUtility => (Billable?.Usage.BillModel).IsSentByUtility();

    public bool IsFinal => Billable is { } billable && EndsService(billable, Supply);

    /// <summary>A period with any postpaid day is billed with a due date.</summary>
    public bool IsPrepaid(Catalog catalogue) =>
        Supply.TermsOn(Section.Start, catalogue) is not null
        && Supply.TermsOn(Section.End.PlusDays(-1), catalogue) is not null;

    /// <param name="bank">As the periods before it leave it.</param>
    public static Draft Of(
        Customer customer,
        BillablePeriod billable,
        Rating rating,
        RatingResult rated,
        ImmutableArray<StandaloneCharges> standalone,
        ExportBank? bank,
        Decision decision
    )
    {
        var catalogue = decision.Catalogue;
        var supply = customer.Supply(billable.EsiId, billable.Service);
        var usage = billable.Usage;
        var product = rated.Product!;
        var contract = supply.ContractOn(usage.End.PlusDays(-1))!;
        var contractEnds = contract.Ends(catalogue);
        var isInTerm = contractEnds >= usage.End;

        var incumbent = product.CompareWith is { } code ? catalogue.Product(code, usage.Start) : null;
        var compared = incumbent is null ? null : rating.Under(incumbent);
        var hasBank =
            bank is not null || product.BankedExport is not null || ExportBanks.MayHaveOne(supply, rated, catalogue);
        var settled =
            usage.BulkAdjustment || !hasBank
                ? null
                : (bank ?? ExportBank.Empty).Settle(
                    rated.Lines,
                    product.BankedExport,
                    usage.End,
                    EndsService(billable, supply)
                );
        List<Line> charges = [.. rated.Lines, .. settled?.Lines ?? []];
        var section = SectionOf(supply, usage.Start, usage.End, standalone) with
        {
            Usage = usage with { Intervals = null, ExportedIntervals = null },
            IntervalSource = rated.IntervalSource,
            Spread = rated.IsSpread,
            Bank = settled?.OnBill,
            FreeDays = [.. rated.Lines.SelectMany(line => line.Days)],
            DeviceKwh = rated.DeviceKwh,
            Choices = rated.Choices,
            Brokered = rated.Brokered,
            Invoice = billable.Invoice?.Number,
            Product = product.Code,
            ProductName = product.Name,
            ContractEnds = contractEnds,
            KeepsPrice = !isInTerm && !contract.IsVariable(catalogue),
            Savings = compared is { Hold: null } ? compared.Total - charges.Sum(line => line.Amount) : null,
            ComparedWith = compared?.Product?.Name,
            Releases = billable.Releases,
            Earlier = [.. supply.Billed.Where(past => past.Start < usage.Start).TakeLast(Issuing.ChartPeriods - 1)],
        };

        var draft = new Draft(
            supply,
            billable,
            section,
            [.. charges, .. StandaloneLines(standalone, supply, catalogue)]
        )
        {
            BankAfter = settled?.After,
            CreditsGiven = rated.CreditsGiven,
        };
        var termination =
            draft.IsFinal && !customer.HasDied
                ? Termination.Charges(product, contract, supply, billable, decision)
                : null;
        draft = draft.Taxed(new Taxing(customer, supply, usage.Start, catalogue), termination?.Lines ?? []) with
        {
            TerminationHold = termination?.Hold,
        };
        return billable.Capped ? draft.CappedAt(customer.RebilledBy(billable).Sum(period => period.Total)) : draft;
    }

    public static Draft OfStandaloneCharges(
        Customer customer,
        Supply supply,
        ImmutableArray<StandaloneCharges> standalone,
        Decision decision
    )
    {
        var start = standalone.Min(l => l.Invoice.Start ?? l.Invoice.Date);
        var end = standalone.Max(l => l.Invoice.End ?? l.Invoice.Date);
        var lines = StandaloneLines(standalone, supply, decision.Catalogue).ToList();
        var taxes = new Taxing(customer, supply, start, decision.Catalogue).On(lines);
        return new(supply, null, SectionOf(supply, start, end, standalone), [.. lines, .. taxes]);
    }

    /// <summary>What is doubtful about it once it has a price.</summary>
    public IEnumerable<HoldReason> ReasonsToHold(Customer customer, Decision decision)
    {
        var settings = BillingSettings.Of(decision);
        if (HighBill(customer.ClassOf(Supply), settings) is { } high)
            yield return new("high-bill", high);
        if (BackBilling(customer, settings.BackBillingDays, decision.Today) is { } late)
            yield return new("back-billing-limit", late);
        if (TerminationHold is { } termination)
            yield return termination;
    }

    private static bool EndsService(BillablePeriod billable, Supply supply) =>
        !billable.Usage.BulkAdjustment && supply.HasEnded && billable.Usage.End == supply.Service!.End;

    private static BillSection SectionOf(
        Supply supply,
        LocalDate start,
        LocalDate end,
        ImmutableArray<StandaloneCharges> standalone
    ) =>
        new(supply.EsiId, supply.Number, supply.Premise.Tdsp, supply.Premise.Address, start, end)
        {
            Loose = standalone,
            UtilityAccount = supply.Premise.UtilityAccount?.Number,
        };

    private static IEnumerable<Line> StandaloneLines(
        ImmutableArray<StandaloneCharges> standalone,
        Supply supply,
        Catalog catalogue
    )
    {
        foreach (var charges in standalone)
        {
            var invoice = charges.Invoice;
            var product = supply.ContractOn(invoice.Start ?? invoice.Date)?.Version(catalogue);
            var sharePassedOn = product?.Delivery == DeliveryTerms.Bundled ? 0 : 1;
            foreach (var line in DeliveryLines.Of(invoice, sharePassedOn, catalogue))
                yield return (charges.Refund ? Reversed(line, invoice) : line) with
                {
                    OneOff = true,
                };
        }
    }

    private static Line Reversed(Line line, DeliveryInvoice invoice) =>
        line with
        {
            Quantity = -line.Quantity,
            Exact = -line.Exact,
            Why = $"invoice {invoice.Number} was cancelled",
        };

    private Draft Taxed(Taxing taxing, List<Line> termination)
    {
        var taxed = this with { Lines = [.. Lines, .. taxing.On(Lines, refunds: Billable!.Usage.BulkAdjustment)] };
        if (termination.Count == 0)
            return taxed;

        List<Line> charges = [.. Lines, .. termination];
        var withFee = this with { Lines = [.. charges, .. taxing.On(charges)] };
        return withFee with { ForTermination = withFee.Total - taxed.Total };
    }

    private Draft CappedAt(Money billedBefore)
    {
        if (Total <= billedBefore)
            return this;

        var why = $"the period may not be billed for more than the {billedBefore} that it was before";
        var credit = Line.Lump(
            LineKind.Fee,
            "back-billing",
            "Credit for late billing",
            (billedBefore - Total).Dollars,
            why
        );
        return this with { Lines = [.. Lines, credit with { OneOff = true }] };
    }

    private string? HighBill(CustomerClass customerClass, BillingSettings settings)
    {
        var usage = Billable!.Usage;
        var most = settings.Limit(customerClass);
        if (Total > most)
            return $"The bill for {usage.Period} would be {Total}, above the {customerClass.Phrase()} limit of {most}.";

        var least = -Money.Round(settings.HighBillCredit);
        if (Total < least)
            return $"The bill for {usage.Period} would be {Total}, below the limit of {least}.";

        var energy = Lines.Where(line => line.IsEnergy).Sum(line => line.Amount);
        var mostForEnergy = Money.Round(usage.Quantity * settings.HighBillPerKwh);
        if (usage is { Unit: MeterUsage.Kwh, Quantity: > 0 } && energy > mostForEnergy)
            return $"The energy for {usage.Period} would cost {energy} for {usage.Quantity.Spelled()} kWh.";
        return null;
    }

    private string? BackBilling(Customer customer, int limitDays, LocalDate today)
    {
        var usage = Billable!.Usage;
        var rebilled = customer.RebilledBy(Billable).ToArray();
        var since = rebilled.Length == 0 ? usage.End : rebilled.Min(period => period.BillDate);
        var added = Total - rebilled.Sum(period => period.Total);
        if (added <= Money.Zero || today.DaysSince(since) <= limitDays)
            return null;

        return rebilled.Length == 0
            ? $"The usage for {usage.Period} was never billed, and ended more than {limitDays} days ago."
            : $"The rebill adds {added} to bill {rebilled[0].Bill} of {since.Iso()}, more than {limitDays} days ago.";
    }
}

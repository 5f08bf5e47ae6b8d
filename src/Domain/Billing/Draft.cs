using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Usage;

namespace Rep.Domain.Billing;

/// <summary>A section of a bill, priced and taxed but not issued.</summary>
/// <param name="Offer">Null for charges billed on their own.</param>
internal sealed record Draft(Supply Supply, Offer? Offer, BillSection Section, List<Line> Lines)
{
    public Money Total => Lines.Sum(l => l.Amount);

    /// <summary>What a termination fee adds to the total, with its taxes.</summary>
    public Money ForTermination { get; init; }

    public bool IsSentByUtility => (Offer?.Usage.BillModel).IsSentByUtility();

    public bool IsFinal =>
        Offer is { Usage.BulkAdjustment: false } offer && Supply.HasEnded && offer.Usage.End == Supply.Service!.End;

    public static Draft Of(
        Customer customer,
        Offer offer,
        Rating rating,
        Rated rated,
        ImmutableArray<LooseCharges> loose,
        Decision decision
    )
    {
        var (catalogue, supply, usage, product) = (
            decision.Catalogue,
            customer.Supply(offer.EsiId, offer.Service),
            offer.Usage,
            rated.Product!
        );
        var contractEnds = supply.ContractOn(usage.End.PlusDays(-1))?.Ends(catalogue);
        var other =
            product.CompareWith is { } code && catalogue.Product(code, usage.Start) is { } incumbent
                ? rating.Under(incumbent)
                : null;
        var draft = new Draft(
            supply,
            offer,
            SectionOf(supply, usage.Start, usage.End, loose) with
            {
                Usage = usage with { Intervals = null },
                Invoice = offer.Invoice?.Number,
                Product = product.Code,
                ProductName = product.Name,
                ContractEnds = contractEnds,
                KeepsPrice =
                    contractEnds >= usage.End || supply.ContractOn(usage.End.PlusDays(-1))!.IsVariable(catalogue)
                        ? null
                        : true,
                Savings = other is { Doubt: null }
                    ? other.Lines.Sum(l => l.Amount) - rated.Lines.Sum(l => l.Amount)
                    : null,
                ComparedWith = other?.Product?.Name,
                Releases = offer.Releases,
                Earlier = [.. supply.Billed.Where(p => p.Start < usage.Start).TakeLast(12)],
            },
            [.. rated.Lines, .. LooseLines(loose, supply, catalogue)]
        );

        var taxing = new Taxing(customer, supply, usage.Start, catalogue);
        var taxes = taxing.On(draft.Lines, refunds: usage.BulkAdjustment);
        var agreedFee = supply.ContractOn(usage.End.PlusDays(-1))?.TerminationFee;
        if (draft.IsFinal && TerminationFee(product, agreedFee, supply.Service!, contractEnds, catalogue) is { } fee)
        {
            var taxWithoutFee = taxes.Sum(tax => tax.Amount);
            draft.Lines.Add(fee);
            taxes = taxing.On(draft.Lines);
            draft = draft with { ForTermination = fee.Amount + taxes.Sum(tax => tax.Amount) - taxWithoutFee };
        }

        draft.Lines.AddRange(taxes);
        var before = customer.RebilledBy(offer).Sum(r => r.Total);
        if (offer.Capped && draft.Total > before)
        {
            draft.Lines.Add(
                new Line(
                    LineKind.Fee,
                    "back-billing",
                    "Credit for late billing",
                    null,
                    null,
                    (before - draft.Total).Dollars
                )
                {
                    OneOff = true,
                    Why = $"the period may not be billed for more than the {before} that it was before",
                }
            );
        }

        return draft;
    }

    public static Draft Alone(Customer customer, Supply supply, ImmutableArray<LooseCharges> loose, Decision decision)
    {
        var (start, end) = (
            loose.Min(l => l.Invoice.Start ?? l.Invoice.Date),
            loose.Max(l => l.Invoice.End ?? l.Invoice.Date)
        );
        var lines = LooseLines(loose, supply, decision.Catalogue).ToList();
        var taxes = new Taxing(customer, supply, start, decision.Catalogue).On(lines);
        return new(supply, null, SectionOf(supply, start, end, loose), [.. lines, .. taxes]);
    }

    /// <summary>What is doubtful about it once it has a price.</summary>
    public IEnumerable<Doubt> Doubts(Customer customer, Decision decision)
    {
        var settings = decision.Catalogue.Settings<BillingSettings>();
        var (usage, energy) = (Offer!.Usage, Lines.Where(l => l.IsEnergy).Sum(l => l.Amount));
        var customerClass = customer.ClassOf(Supply);
        var (most, least) = (settings.Limit(customerClass), -Money.Round(settings.HighBillCredit));
        if (Total > most)
            yield return new(
                "high-bill",
                $"The bill for {usage.Period} would be {Total}, above the {customerClass.Word()} limit of {most}."
            );
        else if (Total < least)
            yield return new("high-bill", $"The bill for {usage.Period} would be {Total}, below the limit of {least}.");
        else if (
            usage.Unit == MeterUsage.Kwh
            && usage.Quantity > 0
            && energy > Money.Round(usage.Quantity * settings.HighBillPerKwh)
        )
            yield return new(
                "high-bill",
                $"The energy for {usage.Period} would cost {energy} for {usage.Quantity.Spelled()} kWh."
            );

        var before = customer.RebilledBy(Offer).ToArray();
        var (since, added) = (
            before.Length == 0 ? usage.End : before.Min(r => r.BillDate),
            Total - before.Sum(r => r.Total)
        );
        if (added > Money.Zero && decision.Today.DaysSince(since) > settings.BackBillingDays)
        {
            yield return new(
                "back-billing-limit",
                before.Length == 0
                    ? $"The usage for {usage.Period} was never billed, and ended more than {settings.BackBillingDays} days ago."
                    : $"The rebill adds {added} to bill {before[0].Bill} of {since.Iso()}, more than {settings.BackBillingDays} days ago."
            );
        }
    }

    private static BillSection SectionOf(
        Supply supply,
        LocalDate start,
        LocalDate end,
        ImmutableArray<LooseCharges> loose
    ) =>
        new(supply.EsiId, supply.Number, supply.Premise.Tdsp, supply.Premise.Address, start, end)
        {
            Loose = loose,
            UtilityAccount = supply.Premise.UtilityAccount?.Number,
        };

    private static IEnumerable<Line> LooseLines(ImmutableArray<LooseCharges> loose, Supply supply, Catalog catalogue) =>
        loose.SelectMany(charges =>
        {
            var bundled =
                supply.ContractOn(charges.Invoice.Start ?? charges.Invoice.Date)?.Version(catalogue)?.Delivery
                == DeliveryTerms.Bundled;
            return DeliveryLines
                .Of(charges.Invoice, bundled ? 0 : 1, catalogue)
                .Select(line =>
                    charges.Refund
                        ? line with
                        {
                            OneOff = true,
                            Quantity = -line.Quantity,
                            Exact = -line.Exact,
                            Why = $"invoice {charges.Invoice.Number} was cancelled",
                        }
                        : line with
                        {
                            OneOff = true,
                        }
                );
        });

    private static Line? TerminationFee(
        Product product,
        Money? agreed,
        Service service,
        LocalDate? contractEnds,
        Catalog catalogue
    ) =>
        (agreed ?? product.EarlyTerminationFee) is { Cents: > 0 } fee
        && !product.Polr
        && service.MayOweTerminationFee(product, catalogue)
        && service.End < contractEnds?.PlusDays(-catalogue.Settings<BillingSettings>().TerminationFreeDays)
            ? new Line(LineKind.Fee, "early-termination", "Early Termination Fee", null, null, fee.Dollars)
            {
                OneOff = true,
                Product = product.Version,
                Why = $"the service ended on {service.End?.Iso()}, and the contract ran to {contractEnds?.Iso()}",
            }
            : null;
}

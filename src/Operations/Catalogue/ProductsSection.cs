using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Market;

namespace Rep.Operations.Catalogue;

internal sealed class ProductsSection() : ListSection<Product>("products")
{
    public override IEnumerable<Entry> Entries(object value) =>
        ((Product[])value).Select(product =>
            product with
            {
                Components =
                [
                    .. product.Components.Select(component => (component as Discount)?.Unambiguous() ?? component),
                ],
            }
        );

    protected override IEnumerable<string> Faults(Product entry, Catalog catalogue)
    {
        if (entry.Code == "" || entry.Components.IsEmpty)
            yield return "a product needs a code and at least one component.";
        if (entry is { Variable: true, HasFixedTerm: true })
            yield return $"a term of {Product.ShortestFixedTerm} months or more has a fixed price, so it cannot be variable.";
        if (
            catalogue
                .All<Product>()
                .Any(other =>
                    other.Code.Equals(entry.Code, StringComparison.OrdinalIgnoreCase)
                    && other.Commodity != entry.Commodity
                )
        )
            yield return $"every version of {entry.Code} has the same commodity, which is electric unless it is given.";
        if (FaultOfLink("compareWith", entry.CompareWith, entry, catalogue) is { } comparison)
            yield return comparison;
        if (FaultOfLink("rollsTo", entry.RollsTo, entry, catalogue) is { } rollover)
            yield return rollover;
        else if (entry.RollsTo is { } next && catalogue.Product(next, LocalDate.MaxIsoValue)!.HasFixedTerm)
            yield return $"rollsTo names {next}, which has a fixed term. Nobody is put on a new term without agreeing to it.";
        foreach (var fault in FaultsOfKind(entry, catalogue).Concat(FaultsOfPrepaid(entry, catalogue)))
            yield return $"{entry.Code}: {fault}";
        foreach (var (i, component) in entry.Components.Index())
        {
            if (FaultOf(component) is { } fault)
                yield return $"component {i + 1} of {entry.Code}: {fault}";
        }
    }

    private static IEnumerable<string> FaultsOfKind(Product product, Catalog catalogue)
    {
        var components = product.Components;
        if (
            catalogue
                .All<Product>()
                .Any(other =>
                    other.Code.Equals(product.Code, StringComparison.OrdinalIgnoreCase)
                    && (other.AddOn, other.Prepaid is null) != (product.AddOn, product.Prepaid is null)
                )
        )
            yield return "every version is an add-on, or prepaid, if one is. Give the other kind a code of its own.";
        if (components.Any(c => c is FreeDays) && !components.Any(c => c is Energy) && !product.AddOn)
            yield return "free days are credited at the price of an 'energy' component, and it has none.";
        if (components.Count(c => c is FreeDays) > 1 || components.Count(c => c is Device) > 1)
            yield return "a product has at most one 'free-days' and one 'device'.";
        if (components.Any(c => c is FreeDays) && product.Commodity != Commodity.Electric)
            yield return "free days need intervals, which only electricity has.";
        if (product.MarkToMarket && (product.MainPrice is not Energy || product.Commodity != Commodity.Electric))
            yield return "markToMarket needs an 'energy' price for electricity.";
        if (components.OfType<PassThrough>().CountBy(passed => passed.Cost).Any(cost => cost.Value > 1))
            yield return "a cost is passed through once.";
        if (product is { EarlyTerminationFeePerMonth: not null, TermMonths: null or 0 })
            yield return "earlyTerminationFeePerMonth needs termMonths.";
        foreach (var fault in product.Tdsps.SelectMany(CompanySection.DunsFaults))
            yield return fault;
    }

    /// <summary>16 TAC 25.498.</summary>
    private static IEnumerable<string> FaultsOfPrepaid(Product product, Catalog catalogue)
    {
        if (product.Prepaid is not var (connection, disconnection))
            yield break;
        if (
            product.AddOn
            || product.Commodity != Commodity.Electric
            || product.Components.Any(c => c is Demand or WholesaleIndex or PassThrough)
        )
            yield return "a prepaid product is a plan for electricity, with no demand charge or index price.";
        if (disconnection < Money.Zero || connection < disconnection)
            yield return "both prepaid balances are amounts of credit, and connectionBalance is not below disconnectionBalance.";
        if (!product.Classes.IsEmpty && !product.Classes.Contains(CustomerClass.Residential))
            yield break;

        if (connection > Money.Round(75))
            yield return "a home's connectionBalance is at most $75.";
        if (disconnection > Money.Round(10))
            yield return "a home's disconnectionBalance is at most $10.";
        if (AbovePolr(product, catalogue) is { } fault)
            yield return fault;
    }

    /// <summary>Only against the last-resort products that the book has.</summary>
    private static string? AbovePolr(Product product, Catalog catalogue)
    {
        var day = product.From ?? LocalDate.MaxIsoValue;
        var faults =
            from tdsp in catalogue.All<DeliveryTariff>().Select(tariff => tariff.Tdsp).Distinct()
            let limits = catalogue
                .ProductsOn(day)
                .Where(other => other.Polr)
                .SelectMany(polr => Averages(polr, tdsp))
                .ToLookup(limit => limit.Kwh, limit => limit.Cents)
            from own in Averages(product, tdsp)
            where limits.Contains(own.Kwh) && own.Cents > limits[own.Kwh].Max()
            select $"a home's prepaid price may not be above the last-resort price. At {own.Kwh} kWh with TDSP {tdsp} it is {own.Cents}¢, against {limits[own.Kwh].Max()}¢.";
        return faults.FirstOrDefault();

        IEnumerable<AveragePrice> Averages(Product plan, string tdsp) =>
            PlanFacts.IfQuotable(plan, tdsp, CustomerClass.Residential, catalogue, day)?.Averages ?? [];
    }

    private static string? FaultOfLink(string key, string? code, Product product, Catalog catalogue)
    {
        if (code is null)
            return null;
        if (catalogue.Product(code, LocalDate.MinIsoValue) is not { } other)
            return $"{key} names {code}, which is not a product.";
        return other.Commodity == product.Commodity
            ? null
            : $"{key} names {code}, which is for {other.Commodity.Word()} accounts.";
    }

    private static string? FaultOf(Component component) =>
        component switch
        {
            Tiers { Blocks: [] or [.., { UpTo: not null }] } =>
                "the last block takes all that is left, so it has no upTo.",
            Tiers { Blocks: var blocks }
                when blocks.SkipLast(1).Where((block, i) => !(block.UpTo > (i == 0 ? 0 : blocks[i - 1].UpTo))).Any() =>
                "each block but the last needs an upTo above the one before.",
            TimeOfUse plan when plan.Windows.Sum(w => w.Share) > 1 =>
                "the windows' shares are fractions that add up to at most 1.",
            TimeOfUse plan when plan.Windows.Any(w => w.ExceptHolidays && w.Days.Contains(PlanDay.Holiday)) =>
                "a window cannot both hold on holidays and except them.",
            FreeDays { Count: < 1 } or FreeDays { Per: FreeDaysPer.Week, Count: > 7 } =>
                "'count' is at least 1, and in a week at most 7.",
            BillCredit { OnBill: < 1 } => "'onBill' is 1 for the first bill of the contract.",
            Device { AssumedKwh: < 0 } or Export { AssumedKwh: < 0 } => "'assumedKwh' is not below zero.",
            WholesaleIndex index => index.Blocks.Select(FaultOf).FirstOrDefault(fault => fault is not null),
            Export export => FaultOf(export),
            UsageBand band when band.Below <= band.From => "'below' must be above 'from'.",
            Discount discount
                when new[] { discount.Percent, discount.Rate, discount.Amount }.Count(given => given is not null)
                    != 1 => "a discount has one of a percent, a rate and an amount.",
            _ => null,
        };

    private static string? FaultOf(FixedBlock block)
    {
        try
        {
            Domain.Wholesale.Block.Parse(block.Block);
            return block.Kw > 0 ? null : "a block's 'kw' is above zero.";
        }
        catch (Refusal refusal)
        {
            return refusal.Message;
        }
    }

    private static string? FaultOf(Export export) =>
        export switch
        {
            { Price: null, Market: null } or { Price: not null, Market: not null } =>
                "an export has either a 'price' or a 'market'.",
            { Market: null } when (export.Floor ?? export.Cap) is not null => "'floor' and 'cap' go with 'market'.",
            _ when export.Floor > export.Cap => "'floor' is above 'cap'.",
            { Market: not null, AssumedKwh: > 0 } =>
                "'assumedKwh' needs a 'price', since a quote cannot know the market's.",
            { IsBanked: false }
                when export is { BankLimit: not null } or { BankExpiresMonths: not null } or { BankPaidOut: true } =>
                "only an export with \"offsets\": \"energy\" has a bank.",
            { BankLimit.Cents: < 0 } => "'bankLimit' is not below zero.",
            { BankExpiresMonths: < 1 or > 1200 } => "'bankExpiresMonths' is from 1 to 1200.",
            _ => null,
        };
}

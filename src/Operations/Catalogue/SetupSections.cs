using Rep.Domain.Catalogue;

namespace Rep.Operations.Catalogue;

/// <summary>A key that holds a list of one kind of entry.</summary>
internal abstract class ListSection<T>(string key) : SetupSection where T : Entry
{
    public override string Key => key;

    public override Type Type => typeof(T[]);

    public override IEnumerable<string> Faults(Entry entry, Catalog catalogue) => Faults((T)entry, catalogue);

    protected virtual IEnumerable<string> Faults(T entry, Catalog catalogue) => [];
}

internal sealed class CompanySection : SetupSection
{
    public override string Key => "company";

    public override Type Type => typeof(Company);

    public override IEnumerable<string> Faults(Entry entry, Catalog catalogue) =>
        entry is Company { Duns: not "" and var duns } ? DunsFaults(duns) : [];

    public static IEnumerable<string> DunsFaults(string duns) =>
        duns.Length is 9 or 13 && duns.All(char.IsAsciiLetterOrDigit) ? [] : [$"'{duns}' is not a DUNS number, which has 9 or 13 characters."];
}

internal sealed class ChargeCodesSection() : ListSection<ChargeCode>("chargeCodes");

internal sealed class DeliveryTariffsSection() : ListSection<DeliveryTariff>("deliveryTariffs")
{
    protected override IEnumerable<string> Faults(DeliveryTariff entry, Catalog catalogue) => CompanySection.DunsFaults(entry.Tdsp);
}

internal sealed class TaxesSection() : ListSection<Tax>("taxes")
{
    protected override IEnumerable<string> Faults(Tax entry, Catalog catalogue)
    {
        if (entry.Rate is < 0 or >= 1)
            yield return $"a rate is a fraction from 0 to 1, such as 0.0625, and not {entry.Rate}.";
        if (entry.On.IsEmpty)
            yield return "'on' names nothing to tax.";

        var others = catalogue.TaxesOf(entry.Area).ToArray();
        IEnumerable<Tax> Named(string code) => others.Where(t => t.Code.Equals(code, StringComparison.OrdinalIgnoreCase));
        foreach (var code in entry.On.Where(code => !code.Equals(Tax.Charges, StringComparison.OrdinalIgnoreCase) && !Named(code).Any()))
            yield return $"'on' names {code}, which is neither '{Tax.Charges}' nor a tax of {entry.Area}.";

        var bases = entry.On.SelectMany(Named).ToHashSet();
        while (bases.SelectMany(t => t.On).SelectMany(Named).Except(bases).ToArray() is [_, ..] more)
            bases.UnionWith(more);
        if (bases.Overlaps(Named(entry.Code)))
            yield return $"{entry.Code} is in its own base.";
    }
}

internal sealed class ProductsSection() : ListSection<Product>("products")
{
    protected override IEnumerable<string> Faults(Product entry, Catalog catalogue)
    {
        if (entry.Code == "" || entry.Components.IsEmpty)
            yield return "a product needs a code and at least one component.";
        if (entry.CompareWith is { } other && catalogue.Product(other, LocalDate.MinIsoValue) is null)
            yield return $"compareWith names {other}, which is not a product.";
        if (entry.RenewablePercent is < 0 or > 100 || entry.StatewideRenewablePercent is < 0 or > 100)
            yield return "a renewable percent is from 0 to 100.";
        foreach (var (i, component) in entry.Components.Index())
        {
            if (FaultOf(component) is { } fault)
                yield return $"component {i + 1} of {entry.Code}: {fault}";
        }
    }

    private static string? FaultOf(Component component) => component switch
    {
        Tiers { Blocks: [] or [.., { UpTo: not null }] } => "the last block takes all that is left, so it has no upTo.",
        Tiers { Blocks: var blocks } when blocks.SkipLast(1).Where((block, i) => !(block.UpTo > (i == 0 ? 0 : blocks[i - 1].UpTo))).Any() =>
            "each block but the last needs an upTo above the one before.",
        TimeOfUse plan when plan.Windows.Any(w => w.Share < 0) || plan.Windows.Sum(w => w.Share) > 1 => "the windows' shares are fractions that add up to at most 1.",
        UsageBand band when band.Below <= band.From => "'below' must be above 'from'.",
        Discount discount when (discount.Percent is null) == (discount.Amount is null) => "a discount has either a percent or an amount.",
        Discount { Percent: < 0 or > 100 } => "a percent is from 0 to 100.",
        _ => null,
    };
}

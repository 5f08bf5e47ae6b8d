using Rep.Domain.Catalogue;

namespace Rep.Operations.Catalogue;

/// <summary>A key that holds a list of one kind of entry.</summary>
internal abstract class ListSection<T>(string key) : SetupSection
    where T : Entry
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

    public override IEnumerable<string> Faults(Entry entry, Catalog catalogue)
    {
        var company = (Company)entry;
        return [.. company.Duns == "" ? [] : DunsFaults(company.Duns), .. EmailFaults(company.Email)];
    }

    public static IEnumerable<string> EmailFaults(string? address) =>
        address is null or "" || new Outside.Mail.Correspondent("", address).Mailbox() is not null
            ? []
            : [$"'{address}' is not one e-mail address."];

    public static IEnumerable<string> DunsFaults(string duns) =>
        duns.Length is 9 or 13 && duns.All(char.IsAsciiLetterOrDigit)
            ? []
            : [$"'{duns}' is not a DUNS number, which has 9 or 13 characters."];
}

internal sealed class ChargeCodesSection() : ListSection<ChargeCode>("chargeCodes");

internal sealed class DeliveryTariffsSection() : ListSection<DeliveryTariff>("deliveryTariffs")
{
    protected override IEnumerable<string> Faults(DeliveryTariff entry, Catalog catalogue) =>
        CompanySection.DunsFaults(entry.Tdsp);
}

internal sealed class TaxesSection() : ListSection<Tax>("taxes")
{
    protected override IEnumerable<string> Faults(Tax entry, Catalog catalogue)
    {
        if (entry.Rate == 1)
            yield return "a rate of 1 could be 1% or 100%. For the first, write 0.01.";
        if (entry.To <= entry.From)
            yield return "'to' must be after 'from'.";
        if (catalogue.TaxesOf(entry.Area).Any(other => other.Key != entry.Key && other.Doubles(entry)))
            yield return $"{entry.Code} would be charged twice in {entry.Area}: another has the same code and date, and one of its classes.";
        if (entry.On.IsEmpty)
            yield return "'on' names nothing to tax.";

        var others = catalogue.TaxesOf(entry.Area).ToArray();
        IEnumerable<Tax> Named(string code) =>
            others.Where(t => t.Code.Equals(code, StringComparison.OrdinalIgnoreCase));
        foreach (
            var code in entry.On.Where(code =>
                !code.Equals(Tax.Charges, StringComparison.OrdinalIgnoreCase) && !Named(code).Any()
            )
        )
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
        foreach (var (i, component) in entry.Components.Index())
        {
            if (FaultOf(component) is { } fault)
                yield return $"component {i + 1} of {entry.Code}: {fault}";
        }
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
            UsageBand band when band.Below <= band.From => "'below' must be above 'from'.",
            Discount discount
                when new[] { discount.Percent, discount.Rate, discount.Amount }.Count(given => given is not null)
                    != 1 => "a discount has one of a percent, a rate and an amount.",
            _ => null,
        };
}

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

using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using Rep.Domain.Billing;
using Rep.Domain.Care;
using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Commercial;
using Rep.Domain.Commissions;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Prepay;
using Rep.Domain.Reconciliation;
using Rep.Domain.Settlement;
using Rep.Domain.Usage;
using Rep.Domain.Wholesale;
using Rep.Operations.Accounting;
using Rep.Operations.Billing;
using Rep.Operations.Collections;
using Rep.Operations.Commissions;
using Rep.Operations.Customers;
using Rep.Operations.Market;
using Rep.Operations.Payments;
using Rep.Operations.TakingOver;
using Rep.Operations.Work;

namespace Rep.Operations.Catalogue;

/// <summary>One key of a set-up file.</summary>
public abstract class SetupSection
{
    public abstract string Key { get; }

    /// <summary>What its value is read as.</summary>
    public abstract Type Type { get; }

    /// <summary>The entries that a value stands for.</summary>
    public virtual IEnumerable<Entry> Entries(object value) => value as IEnumerable<Entry> ?? [(Entry)value];

    /// <summary>What is wrong with one of its entries, in the catalogue as it would be.</summary>
    public virtual IEnumerable<string> Faults(Entry entry, Catalog catalogue) => [];
}

public sealed record Field(string Name, Type Type, bool Required, Quantity? Quantity = null);

/// <summary>
/// The keys that a set-up file may have, taken from the records that they fill.
/// Reading and the JSON Schema both go by this.
/// </summary>
public static class SetupShape
{
    public static readonly SetupSection[] Sections =
    [
        new ChargeCodesSection(),
        new CompanySection(),
        new DeliveryTariffsSection(),
        new ProductsSection(),
        new TaxesSection(),
        new CommissionsSection(),
        new MarketCodes(),
        new PartnersSection(),
        new CashAgentsSection(),
        new TdspBanksSection(),
        new LedgerAccountsSection(),
        new ColumnMapsSection(),
    ];

    public static readonly Type[] SettingsTypes =
    [
        typeof(AccessSettings),
        typeof(AlertSettings),
        typeof(BankSettings),
        typeof(BillingSettings),
        typeof(CalendarSettings),
        typeof(CardSettings),
        typeof(ClosingSettings),
        typeof(CollectionSettings),
        typeof(CommissionSettings),
        typeof(CaseSettings),
        typeof(ContractSettings),
        typeof(CreditSettings),
        typeof(MarketSettings),
        typeof(PaymentSettings),
        typeof(PhoneLineSettings),
        typeof(PrepaidSettings),
        typeof(ReconciliationSettings),
        typeof(RuleSettings),
        typeof(SettlementSettings),
        typeof(CommercialSettings),
        typeof(ShopSettings),
        typeof(SmtpSettings),
        typeof(TextSettings),
        typeof(UsageSettings),
        typeof(UtilitySettings),
        typeof(WeatherSettings),
        typeof(WholesaleSettings),
    ];

    public static IReadOnlyList<Field> Root =>
        [.. Sections.Select(s => new Field(s.Key, s.Type, false)), new("settings", typeof(Settings), false)];

    public static IReadOnlyList<Field> FieldsOf(Type type)
    {
        if (type == typeof(Settings))
            return [.. SettingsTypes.SelectMany(FieldsOf)];
        var required = type.GetConstructors()[0]
            .GetParameters()
            .Where(p => !p.HasDefaultValue)
            .Select(p => p.Name)
            .ToHashSet();
        return
        [
            .. type.GetProperties()
                .Where(p => p.SetMethod is not null)
                .Select(p => new Field(
                    JsonNamingPolicy.CamelCase.ConvertName(p.Name),
                    Nullable.GetUnderlyingType(p.PropertyType) ?? p.PropertyType,
                    required.Contains(p.Name),
                    p.GetCustomAttribute<TypedAsAttribute>()?.Quantity
                )),
        ];
    }

    /// <summary>The kinds that a <c>type</c> key chooses between, if the type has any.</summary>
    public static Dictionary<string, Type> VariantsOf(Type type) =>
        type.GetCustomAttributes<JsonDerivedTypeAttribute>(inherit: false)
            .ToDictionary(a => (string)a.TypeDiscriminator!, a => a.DerivedType);

    public static Type? ItemOf(Type type) =>
        type.IsArray ? type.GetElementType()
        : type.Name == typeof(ImmutableArray<>).Name ? type.GenericTypeArguments[0]
        : null;

    public static string[] WordsOf(Type enumeration) =>
        [.. Enum.GetNames(enumeration).Select(JsonNamingPolicy.KebabCaseLower.ConvertName)];
}

using Rep.Domain.Commercial;
using Rep.Domain.Market;
using Rep.Domain.Prepay;

namespace Rep.Domain.Customers;

/// <summary>
/// One account, with one balance. Its parts are <see cref="Supplies"/> with their contracts, <see cref="Receivables"/>,
/// <see cref="Wallet"/>, <see cref="Deposit"/>, <see cref="PaymentPlan"/> and <see cref="Treatment"/>.
/// </summary>
public sealed partial record Customer(AccountNumber Account) : IState<Customer>
{
    public const int MaxAccountLength = 40;

    public static string Kind => "customer";

    /// <summary>Null until the account is opened.</summary>
    public Contact? Contact { get; init; }

    /// <summary>The best protected of its services' classes. Prices and taxes go by each service's own.</summary>
    public CustomerClass Class { get; init; }

    /// <summary>The sales agent who brought the account.</summary>
    public string? Agent { get; init; }

    /// <summary>From 1, the worst payers, to 4.</summary>
    public int DunningLevel { get; init; } = 2;

    public ImmutableArray<Supply> Supplies { get; init; } = [];

    public ImmutableArray<AddOn> AddOns { get; init; } = [];

    public TextConsent? TextConsent { get; init; }

    /// <summary>Null unless all its services are prepaid today.</summary>
    public PrepaidAccount? Prepaid { get; init; }

    /// <summary>Whether it has no service now or to come.</summary>
    public bool IsClosed =>
        Supplies.Any(s => s.Service is not null)
        && Supplies.All(s => s.Service?.Status is ServiceStatus.Closed or ServiceStatus.Rejected);

    public static Customer Blank(string key) => new(new AccountNumber(key));

    public Supply Supply(EsiId esiid, int number) =>
        Supplies.FirstOrDefault(s => s.Is(esiid, number)) ?? new Supply(esiid, number);

    public Customer With(Supply supply) =>
        this with
        {
            Supplies = Supplies.Put(s => s.Is(supply.EsiId, supply.Number), supply),
        };

    public CustomerClass ClassOf(Supply supply) => supply.Class ?? Class;

    /// <summary>Puts one service in a class, and leaves the others in theirs.</summary>
    public Customer With(Supply supply, CustomerClass customerClass)
    {
        if (customerClass == Class && supply.Class is null)
            return With(supply);

        var classed = With(supply with { Class = customerClass })
            .Supplies.Select(s => s with { Class = ClassOf(s) })
            .ToArray();
        var accountClass = classed.Min(ClassOf);
        return this with
        {
            Class = accountClass,
            Supplies = [.. classed.Select(s => s.Class == accountClass ? s with { Class = null } : s)],
        };
    }

    /// <summary>This customer, for a command that means nothing unless the account exists.</summary>
    public Customer MustExist() => Contact is null ? throw new Refusal($"There is no account {Account}.") : this;

    public Customer Review(Decision decision) => CustomerReview.Run(this, decision);

    public IEnumerable<Row> Listed()
    {
        if (Contact is not { } contact)
            yield break;
        yield return new CustomerRow(
            Account,
            contact.Name,
            Class,
            contact.Email,
            contact.Phone,
            contact.Language,
            contact.Delivery,
            Agent,
            contact.Name.ToUpperInvariant(),
            contact.Email?.ToUpperInvariant(),
            contact.PhoneDigits
        );
        foreach (var word in SearchWords.RowsOf(Account, contact.Name))
            yield return word;
        yield return new BalanceRow(
            Account,
            Balance,
            Credits.Sum(credit => credit.Left),
            Deposit.Held,
            WrittenOff,
            RefundDue,
            DunningLevel,
            Savings
        );
        foreach (var due in Payments.DueRow.Of(this))
            yield return due;
        foreach (var owed in ContractDocuments.LabelsOwed(this))
            yield return owed;
        foreach (var row in Billing.ExportBanks.Listed(this).Concat(AddOns.Select(addOn => addOn.RowOf(Account))))
            yield return row;
        foreach (var supply in Supplies.Where(s => s.Prepaid is not null))
            yield return new PrepaidPoint(supply.EsiId, Account);
        foreach (var deal in DealRow.Of(this))
            yield return deal;
        if (UsageNews is not null)
            yield return new Care.UsageNewsRow(Account);
        if (EverTreated)
            yield return Collections.TreatmentRow.Of(this);
        foreach (var supply in Supplies.Where(s => !s.Contracts.IsEmpty))
            yield return new SupplyRow(
                supply.EsiId,
                supply.Number,
                Account,
                supply.Contracts[^1].Product,
                supply.Contracts[^1].From,
                supply.TaxArea
            );
    }
}

/// <summary>From the best protected to the least.</summary>
public enum CustomerClass
{
    Residential,
    SmallCommercial,
    Commercial,
}

[Table("customers", Write.Upsert)]
public sealed record CustomerRow(
    AccountNumber Account,
    string Name,
    CustomerClass Class,
    string? Email,
    string? Phone,
    Language Language,
    DeliveryChannel Delivery,
    string? Agent,
    string NameKey,
    string? EmailKey,
    string? PhoneKey
) : Row;

/// <param name="Credit">What has been paid or credited and has found no bill yet.</param>
[Table("balances", Write.Upsert)]
internal sealed record BalanceRow(
    AccountNumber Account,
    Money Balance,
    Money Credit,
    Money Deposit,
    Money WrittenOff,
    Money RefundDue,
    int DunningLevel,
    Money Savings
) : Row;

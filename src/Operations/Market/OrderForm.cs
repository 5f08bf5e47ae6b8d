using Rep.Domain.Customers;
using Rep.Domain.Market;

namespace Rep.Operations.Market;

/// <summary>An order as a person or a program gives it.</summary>
public sealed record OrderForm(OrderKind Kind, string Account, string EsiId, LocalDate? Date = null)
{
    /// <summary>Columns of the accounts file, by name. What the book already knows may be left out.</summary>
    public IReadOnlyDictionary<string, string> Details { get; init; } = new Dictionary<string, string>();

    /// <summary>With none, an enrolment is read from <see cref="Details"/>.</summary>
    public Enrolment? Enrolment { get; init; }

    public bool Priority { get; init; }

    public bool LifeSupport { get; init; }

    /// <summary>As <see cref="Order.IsCorrection"/>.</summary>
    public bool IsCorrection { get; init; }

    /// <summary>As <see cref="PlaceOrder.Mark"/>.</summary>
    public string? Mark { get; init; }

    public string? Note { get; init; }

    /// <summary>As <see cref="PlaceOrder.Forwarding"/>.</summary>
    public Address? Forwarding { get; init; }

    /// <summary>The details by which a premise's market and utility are known.</summary>
    public static Dictionary<string, string> DetailsOf(Premise premise) =>
        new()
        {
            ["tdsp"] = premise.Tdsp,
            ["market"] = premise.Market.Word(),
            ["commodity"] = premise.Commodity.Word(),
            ["billModel"] = premise.UtilityAccount?.BillModel.Word() ?? "",
            ["rateCode"] = premise.UtilityAccount?.RateCode ?? "",
        };

    public string? Detail(string column) =>
        Details.GetValueOrDefault(column)?.Trim() is { Length: > 0 } value ? value : null;
}

/// <summary>Who is enrolled, where, and on what terms.</summary>
/// <param name="Opening">Null leaves the account as it is.</param>
public sealed record Enrolment(AccountNumber Account, OpenAccount? Opening, Premise Premise, Terms Terms);

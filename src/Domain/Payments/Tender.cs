namespace Rep.Domain.Payments;

/// <summary>Money as its sender described it.</summary>
/// <param name="Source">One of <see cref="Sources"/>, or a payments file's own word.</param>
/// <param name="Date">When we or our agent received it, which decides whether it was on time.</param>
public sealed record Tender(string Source, string Reference, LocalDate Date, Money Amount)
{
    public const int MaxText = 100;

    private const int MostYearsOld = 2,
        MostDaysAhead = 10;

    public static readonly Money Largest = Money.Round(99_999_999.99m);

    /// <summary>Who it came from, in the sender's words, where that is not simply the account.</summary>
    public string? Payer { get; init; }

    public long? File { get; init; }

    /// <summary>A payment's key where the sender never repeats a reference.</summary>
    public static string Key(string source, string reference) => $"{source}/{reference}";

    /// <summary>A payment's key where references repeat from one payer to the next, as cheque numbers do.</summary>
    public string KeyFor(string payer) => $"{Source}/{Part(payer)}/{Date.Iso()}/{Part(Reference)}";

    public Tender Checked() =>
        this switch
        {
            _ when Amount <= Money.Zero || Amount > Largest => throw new Refusal(
                $"A payment is from $0.01 to {Largest}, and not {Amount}. To take money back, return the payment or make an adjustment."
            ),
            _ when string.IsNullOrWhiteSpace(Reference) => throw new Refusal(
                "A payment needs a reference, such as the cheque's number."
            ),
            _ when CashLedger.GoingOut.Contains(Source) => throw new Refusal(
                $"'{Source}' is the ledger's name for money that goes out, and cannot be a payment's source."
            ),
            _ when new[] { Source, Reference, Payer }.Any(text => text?.Length > MaxText) => throw new Refusal(
                $"A payment's source, reference and payer have at most {MaxText} characters each."
            ),
            _ => this,
        };

    /// <summary>Refuses a date that can only be a slip in its year.</summary>
    public void CheckDate(LocalDate today)
    {
        var earliest = today.PlusYears(-MostYearsOld);
        var latest = today.PlusDays(MostDaysAhead);
        if (Date < earliest || Date > latest)
            throw new Refusal(
                $"The payment is dated {Date.Iso()}. Today is {today.Iso()}, so a date is from {earliest.Iso()} to {latest.Iso()}."
            );
    }

    // A spreadsheet that saves a file again drops the zeros before a cheque's number.
    private static string Part(string text) =>
        Uri.EscapeDataString(text.All(char.IsAsciiDigit) ? text.TrimStart('0') : text.ToUpperInvariant());
}

public static class Sources
{
    public const string Card = "card";
    public const string Bank = "bank";
    public const string Lockbox = "lockbox";
    public const string Cash = "cash";
    public const string Cheque = "cheque";
    public const string MoneyOrder = "money-order";

    /// <summary>An assistance agency pays what it pledged.</summary>
    public const string Assistance = "assistance";

    public static readonly ImmutableArray<string> AtTheDesk = [Cheque, MoneyOrder, Cash, Assistance];
}

public static class CashLedger
{
    public const string Suspense = "liabilities:suspense";
    public const string LevelPay = "assets:level-pay";
    public const string Adjustments = "expenses:adjustments";

    /// <summary>Parties in the cash account, beside the sources of payments.</summary>
    public const string Refunds = "refunds",
        Delivery = "delivery",
        UtilityReturns = "utility-returns",
        CardFees = "card-fees",
        Ercot = "ercot",
        BankItems = "bank-items";

    public static readonly string[] GoingOut = [Refunds, Delivery, UtilityReturns, CardFees, Ercot, BankItems];
}

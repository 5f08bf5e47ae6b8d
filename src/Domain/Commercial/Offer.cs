using Rep.Domain.Customers;

namespace Rep.Domain.Commercial;

public enum OfferStatus
{
    /// <summary>It has no price yet.</summary>
    Requested,
    Offered,
    Expired,
    Accepted,
    Withdrawn,
}

/// <summary>What a business, or its broker, asks to be quoted.</summary>
/// <param name="Authority">Who signed the letter that lets us ask for its history, and when.</param>
public sealed record OfferTerms(string Name, string Product, LocalDate Start, int Months, string? Authority = null)
{
    public const int MostMonths = 60;

    public string? Email { get; init; }

    public string? Phone { get; init; }

    public string? Broker { get; init; }

    public decimal Mils { get; init; }

    public decimal? AdvanceShare { get; init; }

    public decimal? Bandwidth { get; init; }

    public int? DueDays { get; init; }

    /// <summary>Dollars a MWh, in place of the book's.</summary>
    public decimal? Margin { get; init; }

    /// <summary>Whether it takes the day's matrix prices, and not the cost of its own shape.</summary>
    public bool FromMatrix { get; init; }

    public LocalDate End => Start.PlusMonths(Months);
}

/// <summary>One price for all of an offer's meters. Its parts are dollars a MWh, and add up to it.</summary>
/// <param name="PerKwh">With the broker's fee.</param>
/// <param name="Cost">Null for a matrix price where the book has nothing to cost it by.</param>
/// <param name="Curve">The day of the oldest forward curve in it.</param>
public sealed record OfferPrice(
    decimal PerKwh,
    CostParts? Cost,
    decimal? Margin,
    LocalDate Priced,
    LocalDate? Curve,
    ImmutableArray<string> Cautions
);

/// <param name="Expires">The last day on which it can be accepted.</param>
/// <param name="Version">It rises with each price, so that what is signed is what was sent.</param>
[Table("offers", Write.Upsert)]
public sealed record Offer(
    string Id,
    AccountNumber Account,
    string Name,
    string? Broker,
    OfferStatus Status,
    LocalDate Requested,
    string RequestedBy,
    string Request,
    OfferTerms Terms,
    OfferPrice? Price = null,
    LocalDate? Expires = null,
    int Version = 0,
    LocalDate? Accepted = null
) : Row
{
    public const int MostMeters = 5000;

    public bool IsOpen => Status is OfferStatus.Requested or OfferStatus.Offered;

    public OfferStatus StatusOn(LocalDate today) =>
        Status == OfferStatus.Offered && Expires < today ? OfferStatus.Expired : Status;

    public Contract ContractFor(OfferMeter meter, LocalDate from) =>
        new(Terms.Product, from, Price!.Priced)
        {
            End = Terms.End,
            Price = Price.PerKwh,
            Deal = new($"{Id}/{meter.Line}")
            {
                Broker = Broker,
                Mils = Terms.Mils,
                AdvanceShare = Terms.AdvanceShare,
                ExpectedKwh = meter.YearlyKwh,
                Bandwidth = Terms.Bandwidth,
                Offer = Id,
                SoldMargin = (Price.PerKwh * 1000) - Terms.Mils - meter.Cost?.Total,
            },
        };
}

/// <summary>How far one of an offer's meters has come.</summary>
public enum MeterStage
{
    /// <summary>It is left out of the price and the contract, for its <see cref="OfferMeter.Problem"/>.</summary>
    Held,
    AwaitingHistory,
    Ready,
    Priced,

    /// <summary>Its start is further off than the market takes orders for.</summary>
    AwaitingOrder,
    Ordered,
    Renewed,
}

/// <param name="Line">Its place in the list, from 1.</param>
/// <param name="Esiid">As it was typed, if it is none.</param>
/// <param name="Cells">What its row of the list said, by column.</param>
/// <param name="History">The reference of the request for its history.</param>
[Table("offer_meters", Write.Upsert, Keys = 2)]
public sealed record OfferMeter(
    string Offer,
    int Line,
    string Esiid,
    Dictionary<string, string> Cells,
    MeterStage Stage,
    string? Problem = null,
    string? Address = null,
    string? History = null,
    decimal? YearlyKwh = null,
    string? Basis = null,
    CostParts? Cost = null
) : Row
{
    public OfferMeter Held(string problem) =>
        this with
        {
            Stage = MeterStage.Held,
            Problem = problem,
            YearlyKwh = null,
            Basis = null,
            Cost = null,
        };
}

public enum OfferPaper
{
    /// <summary>The customer's letter of authority.</summary>
    Authority,
    Signed,
}

/// <param name="Content">In Base64.</param>
[Table("offer_documents", Write.Upsert, Keys = 2)]
public sealed record OfferDocument(string Offer, OfferPaper Kind, string Name, string Content) : Row;

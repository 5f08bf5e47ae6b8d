using Rep.Domain.Catalogue;

namespace Rep.Domain.Market;

/// <summary>Deadlines are in retail business days, unless they say otherwise.</summary>
public sealed record MarketSettings : Settings
{
    private const string Legacy = "legacy";

    /// <summary><c>5.0</c>, or <c>legacy</c> to send the answers that 4.0 retired.</summary>
    public string TexasSet { get; init; } = "5.0";

    /// <summary>Stops every market file. What is queued waits.</summary>
    public bool MarketPaused { get; init; }

    public int AcknowledgementDays { get; init; } = 1;

    public int AnswerDays { get; init; } = 4;

    /// <summary>From the day wanted to the 650_02.</summary>
    public int ServiceOrderDays { get; init; } = 3;

    public int ReconnectDays { get; init; } = 2;

    /// <summary>From a scheduled start or end to its read.</summary>
    public int ReadDays { get; init; } = 3;

    public int PermitDays { get; init; } = 20;

    /// <summary>Federal business days.</summary>
    public int RescissionDays { get; init; } = 3;

    /// <summary>Calendar days.</summary>
    public int OrderDaysAhead { get; init; } = 90;

    /// <summary>Calendar days.</summary>
    public int OrderDaysBack { get; init; } = 270;

    /// <summary>REF PH of a priority move-in, where the partner has no code of its own.</summary>
    public string PriorityCode { get; init; } = "99";

    public int MarketFileTransactions { get; init; } = 5000;

    /// <summary>The product for those gained in a mass transition.</summary>
    public string PolrProduct { get; init; } = "POLR";

    /// <summary>Takes every loss as part of a mass transition, marked or not.</summary>
    public bool LeavingMarket { get; init; }

    /// <summary>
    /// Field rules that the market's guides turn out not to have, each as a kind and a field: <c>814_16 N403</c>.
    /// </summary>
    public ImmutableArray<string> WaivedFieldRules { get; init; } = [];

    public bool IsLegacy => TexasSet.Equals(Legacy, StringComparison.OrdinalIgnoreCase);
}

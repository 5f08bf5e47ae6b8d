namespace Rep.Domain.Reconciliation;

public enum Subtype
{
    OursActive,
    OursEnded,
    Theirs,
    StartTime,
    StopTime,
    StartAndStop,
    UsageOurs,
    UsageTheirs,
    UsageDates,
    UsageQuantity,
}

/// <summary>Why a difference is not a variance.</summary>
public enum Excuse
{
    WithinTolerance,
    ExtractLags,
    BeforeMarketOpened,
    BackToBack,
    ContinuousService,
    OpenOrder,
    CustomerObjection,
    BeforeEsiIdExisted,
    CutAtOtherTimes,
    NotMetered,
    FollowsEarlierSpan,
}

/// <summary>A variance, as a comparison finds it.</summary>
/// <param name="Span">As it should be; for what only ERCOT has, as ERCOT has it.</param>
/// <param name="Kwh">Known at once for usage. A relationship is priced by its days.</param>
public sealed record Finding(Subtype Subtype, ServedSpan Span, ServedSpan? Ercot, decimal? Kwh = null);

public sealed record Exclusion(Excuse Reason, ServedSpan Span);

public sealed class Findings
{
    public List<Finding> Variances { get; } = [];

    public List<Exclusion> Exclusions { get; } = [];
}

public static class FindingWords
{
    public static bool IsUsage(this Subtype subtype) => subtype >= Subtype.UsageOurs;

    public static string Title(this Subtype subtype) =>
        subtype switch
        {
            Subtype.OursActive => "LSE in MP sys not ERCOT: active",
            Subtype.OursEnded => "LSE in MP sys not ERCOT: de-engz",
            Subtype.Theirs => "LSE in ERCOT system not MP",
            Subtype.StartTime => "LSE date change: StartTime",
            Subtype.StopTime => "LSE date change: StopTime",
            Subtype.StartAndStop => "LSE date change: Start and Stop",
            Subtype.UsageOurs => "Usage in MP system not ERCOT",
            Subtype.UsageTheirs => "Usage in ERCOT system not MP",
            Subtype.UsageDates => "Usage with date issues",
            _ => "Usage with kWh issues",
        };

    public static string Sentence(this Excuse reason) =>
        reason switch
        {
            Excuse.WithinTolerance => "The dates differ by too few days to file.",
            Excuse.ExtractLags => "It is too recent: the extract lags.",
            Excuse.BeforeMarketOpened => "It is from before the market opened.",
            Excuse.BackToBack => "A move-out and move-in back to back, with us on both sides.",
            Excuse.ContinuousService => "A continuous service agreement, which extracts do not carry.",
            Excuse.OpenOrder => "An order for that time is in review or scheduled.",
            Excuse.CustomerObjection => "The order for that time was cancelled by customer objection.",
            Excuse.BeforeEsiIdExisted => "Our start is earlier than the ESI ID's own.",
            Excuse.CutAtOtherTimes => "The intervals agree, but are cut at other times.",
            Excuse.NotMetered => "ERCOT's intervals are calculated or polled, and cannot support a variance.",
            _ => "It is settled with the stop of the span before it.",
        };
}

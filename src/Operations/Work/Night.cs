namespace Rep.Operations.Work;

/// <summary>One job's place in the night.</summary>
/// <param name="Needs">An earlier job whose decisions it acts on, so that it waits while that one has failed.</param>
internal sealed record NightStep(string Job, string? Needs = null)
{
    /// <summary>
    /// A sandbox outlives its stand-in for Stripe. There the failure is recorded, and the days go on.
    /// </summary>
    public bool MayFailInSandbox { get; init; }
}

/// <summary>The jobs of each business day, in the order in which they run.</summary>
internal static class Night
{
    public static readonly ImmutableArray<NightStep> Steps =
    [
        // Money that has come in is applied before anyone is judged to be late.
        new("finish-import"),
        new("bank-download"),
        new("compare-cards") { MayFailInSandbox = true },
        new("aging"),
        new("due-work"),
        // What the customers' grains have decided to collect, and what we owe.
        new("cards", Needs: "due-work") { MayFailInSandbox = true },
        new("bank", Needs: "due-work"),
        new("remit-nightly"),
        new("bank-upload"),
        new("collection-agency", Needs: "due-work"),
        new("commissions", Needs: "due-work"),
        new("watch-variances"),
        new("interval-totals"),
        new("forecast"),
        new("settle"),
        new("day-costs"),
        new("matrix"),
        new("offers"),
        new("card-payouts") { MayFailInSandbox = true },
        new("match-bank"),
        new("unclaimed-letters"),
        new("usage-news"),
        new("labels"),
        new("rules"),
        // All that the night has queued leaves, and then the book is proved.
        new("monthly-customer-file"),
        new("send"),
        new("deliver"),
        new("texts"),
        new("verify"),
    ];
}

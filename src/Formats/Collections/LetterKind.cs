namespace Rep.Formats.Collections;

/// <summary>A kind of letter, with the values that it always has and those that it may have.</summary>
internal sealed record LetterKind(string Name, IReadOnlyList<string> Required, IReadOnlyList<string> Optional)
{
    public static IReadOnlyList<LetterKind> All { get; } =
    [
        new("welcome", ["serviceAddress", "start", "plan"], []),
        new("deposit", ["amount", "dueOn"], ["texas"]),
        new("reminder", ["amount"], []),
        new("disconnect-notice", ["amount", "disconnectOn"], ["fees"]),
        new(
            "plan-agreement",
            ["amount", "installments", "installment", "dueOn"],
            ["switchHold", "downPayment", "downPaymentOn"]
        ),
        new("returned-payment", ["amount"], ["fees", "autopayStopped"]),
        new("contract-expiry", ["plan", "end"], ["nextPlan", "serviceAddress", "texas"]),
        new("final-notice", ["amount", "dueOn"], []),
        new("drop-notice", ["amount", "dueOn"], ["installments", "installment"]),
        new("transition", ["serviceAddress", "start", "plan"], []),
        new("balance-due", ["amount", "dueOn"], []),
        new("contract-documents", ["serviceAddress", "start", "plan"], ["mayRescind", "labelFollows"]),
        new("debit-confirmation", ["amount", "start", "bankAccount"], []),
        new("life-support-form", ["dueOn"], []),
        new("low-balance", ["amount", "end", "connectionBalance", "disconnectionBalance"], ["daysLeft"]),
        new("old-debt", ["amount", "start", "share"], []),
        new("unclaimed-property", ["amount", "end"], []),
        new("weekly-usage", ["start", "days", "soFar", "likely"], []),
        new("usage-alert", ["amount", "start", "days", "soFar", "likely"], []),
        new("message", ["subject", "text"], []),
        new("prepaid-disclosure", ["plan", "connectionBalance", "disconnectionBalance"], []),
        new("terms-of-service", ["plan"], ["texas"]),
        new("your-rights", [], ["texas"]),
        new("adverse-action", ["amount", "score"], ["bureau"]),
        new("protections", [], []),
    ];

    public bool IsDisconnectNotice => Name == "disconnect-notice";

    public static LetterKind Named(string name) =>
        All.FirstOrDefault(kind => kind.Name == name)
        ?? throw new FormatException(
            $"There is no letter called \"{name}\". The letters are {string.Join(", ", All.Select(kind => kind.Name))}."
        );
}

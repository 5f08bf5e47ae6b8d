namespace Rep.Storage.Work;

/// <param name="Example">An item to start the rule from.</param>
public sealed record RuleProposal(
    string Code,
    string Cause,
    string Resolution,
    long Count,
    Money Amount,
    string Example
);

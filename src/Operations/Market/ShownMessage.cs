namespace Rep.Operations.Market;

/// <summary>One transaction as a person reads it: its segments, beside what they mean.</summary>
public sealed record ShownMessage(
    string Kind,
    string? EsiId,
    string Place,
    IReadOnlyList<string> Segments,
    IReadOnlyList<string> Meaning
) { }

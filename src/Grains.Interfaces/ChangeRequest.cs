using Rep.Domain.Turns;

namespace Rep.Grains.Interfaces;

/// <summary>
/// Who asks a grain for a change, and under what id. The change and its audit entry are one commit, and an id that has
/// been done is not done again. What the rules do not allow comes back as a <see cref="Refusal"/>, and changes nothing.
/// </summary>
public sealed record ChangeRequest(string Id, string Actor)
{
    /// <summary>The work item that the change solves, which must still be open.</summary>
    public Solution? Solves { get; init; }

    /// <summary>What the asker's screen showed. Only the grain that it is of looks at it.</summary>
    public ShownVersion? Saw { get; init; }

    /// <summary>Whether it is one of very many, so that its grain should not stay in memory afterwards.</summary>
    public bool IsBulk { get; init; }
}

public sealed record Solution(string WorkItem, string Remedy);

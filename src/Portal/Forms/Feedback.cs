using System.Diagnostics.CodeAnalysis;
using MudBlazor;
using Rep.Grains.Interfaces;

namespace Rep.Portal.Forms;

/// <summary>What a person is told of their action. Only what was done is green.</summary>
public sealed record Feedback(string Text, Severity Tone)
{
    public static readonly Feedback NothingToSave = Caution("Nothing was changed, so nothing was saved.");

    [return: NotNullIfNotNull(nameof(done))]
    public static implicit operator Feedback?(string? done) => done is null ? null : new(done, Severity.Success);

    /// <summary>It was not done, or not as was asked.</summary>
    public static Feedback Caution(string text) => new(text, Severity.Warning);
}

internal static class Feedbacks
{
    /// <summary>Says that something was done only if the grain did it.</summary>
    public static async Task<Feedback?> Says(this Task<ChangeResult> change, string done) =>
        await change switch
        {
            ChangeResult.Changed => done,
            ChangeResult.AlreadyDone => Feedback.Caution("That had already been done, and was not done again."),
            _ => Feedback.Caution("That is how it already stood, so nothing has changed."),
        };

    /// <summary>For an operation that either does its work or refuses.</summary>
    public static async Task<Feedback?> Says(this Task change, string done)
    {
        await change;
        return done;
    }
}

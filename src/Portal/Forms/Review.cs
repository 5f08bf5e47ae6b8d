namespace Rep.Portal.Forms;

/// <summary>What a form is about to do, for a person to look at before money moves.</summary>
/// <param name="Button">Says what pressing it does, with the amount.</param>
public sealed record Review(string Button, params IReadOnlyList<(string Label, object? Value)> Facts)
{
    /// <summary>What is odd about it. With any, the user must tick that they have checked.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public Review Warn(bool isOdd, string warning) => isOdd ? this with { Warnings = [.. Warnings, warning] } : this;

    public bool SaysTheSameAs(Review? other) =>
        other?.Button == Button && Facts.SequenceEqual(other.Facts) && Warnings.SequenceEqual(other.Warnings);
}

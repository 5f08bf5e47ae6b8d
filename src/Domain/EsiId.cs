using System.Buffers;

namespace Rep.Domain;

/// <summary>The name of a service point: text of up to 36 letters and digits, never a number.</summary>
public readonly record struct EsiId
{
    public const int MaxLength = 36;

    private static readonly SearchValues<char> Allowed = SearchValues.Create(
        "-0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
    );

    private EsiId(string text) => Text = text;

    public string Text { get; }

    public static EsiId? From(string? text) =>
        text?.Trim() is { Length: > 0 and <= MaxLength } id && !id.AsSpan().ContainsAnyExcept(Allowed)
            ? new EsiId(id.ToUpperInvariant())
            : null;

    public static EsiId Parse(string text) =>
        From(text) ?? throw new Refusal($"'{text}' is not an ESI ID, which has up to {MaxLength} letters and digits.");

    public override string ToString() => Text;
}

using System.Diagnostics.CodeAnalysis;

namespace Rep.Domain;

/// <summary>
/// The number of a customer's account, as the book spells it. It is any text, since it may come from another system.
/// </summary>
public sealed record AccountNumber(string Text) : IIdentifier
{
    [return: NotNullIfNotNull(nameof(number))]
    public static implicit operator string?(AccountNumber? number) => number?.Text;

    [return: NotNullIfNotNull(nameof(text))]
    public static AccountNumber? From(string? text) => text is null ? null : new(text);

    /// <summary>The numbers that a person may mean by what they typed, the likeliest first.</summary>
    public static string[] Spellings(string typed) => [typed, typed.ToUpperInvariant()];

    public override string ToString() => Text;
}

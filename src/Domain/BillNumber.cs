using System.Diagnostics.CodeAnalysis;

namespace Rep.Domain;

/// <summary>The number of one of our bills. It is also the id of that bill's debt.</summary>
public sealed record BillNumber(string Text) : IIdentifier
{
    [return: NotNullIfNotNull(nameof(number))]
    public static implicit operator string?(BillNumber? number) => number?.Text;

    [return: NotNullIfNotNull(nameof(text))]
    public static BillNumber? From(string? text) => text is null ? null : new(text);

    public static BillNumber Of(AccountNumber account, int serial) => new($"{account}-{serial:0000}");

    public override string ToString() => Text;
}

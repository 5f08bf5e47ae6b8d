using Rep.Domain.Catalogue;
using Rep.Formats.Payments;

namespace Rep.Operations.Payments;

/// <summary>Our own bank, which takes NACHA files.</summary>
public sealed record BankSettings : Settings
{
    /// <summary>With none, bank debits are off.</summary>
    public string? BankRouting { get; init; }

    public string BankName { get; init; } = "";

    /// <summary>The 9 or 10 characters that the bank knows us by.</summary>
    public string? AchCompanyId { get; init; }

    /// <summary>With none, a person uploads each file and confirms it.</summary>
    public BankSftp? BankSftp { get; init; }

    public LockboxLayout? LockboxLayout { get; init; }

    public bool IsOn =>
        BankRouting is { } routing
        && RoutingNumber.IsValid(routing)
        && AchCompanyId is { Length: 9 or 10 } id
        && id.All(char.IsAsciiLetterOrDigit);

    public BankSettings On() =>
        IsOn
            ? this
            : throw new Refusal(
                "Bank files are off. Set bankRouting to our bank's routing number and achCompanyId to the 9 or 10 characters that it knows us by."
            );
}

public sealed record BankAccount(string Routing, string Number, bool Savings)
{
    public string Label => $"{(Savings ? "Savings" : "Checking")} ····{Number[^Math.Min(4, Number.Length / 2)..]}";

    /// <summary>Takes numbers as people type them.</summary>
    public static BankAccount Checked(string routing, string number, bool savings)
    {
        static string Bare(string text) => string.Concat(text.Where(c => c is not (' ' or '-')));
        return !RoutingNumber.IsValid(Bare(routing))
                ? throw new Refusal("That is not a routing number: it has nine digits, and the last checks the others.")
            : Bare(number) is not { Length: >= 4 and <= 17 } bare || !bare.All(char.IsAsciiLetterOrDigit)
                ? throw new Refusal("A bank account's number has 4 to 17 digits.")
            : new(Bare(routing), bare, savings);
    }

    // A record prints all its fields, and a bank account must not reach a log.
    public override string ToString() => Label;
}

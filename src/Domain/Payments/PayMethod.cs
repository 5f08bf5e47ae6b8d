namespace Rep.Domain.Payments;

/// <summary>A saved card or bank account.</summary>
/// <param name="Source"><see cref="Sources.Card"/> or <see cref="Sources.Bank"/>.</param>
/// <param name="Label">All that is ever shown: <c>Visa ····4242</c>.</param>
/// <param name="Token">Stripe's id for the card, or the bank numbers, encrypted.</param>
public sealed record PayMethod(string Source, string Label, string Token)
{
    /// <summary>The Stripe customer that a card belongs to.</summary>
    public string? Owner { get; init; }

    /// <summary>How a bank debit was authorized.</summary>
    public Mandate? Mandate { get; init; }

    /// <summary>
    /// The day on which its bank numbers were given to us. One that has none was drawn on before, and needs no prenote.
    /// </summary>
    public LocalDate? Entered { get; init; }

    /// <summary>The tokens that it had before the bank's notices of change.</summary>
    public ImmutableArray<string> Corrects { get; init; } = [];
}

/// <summary>NACHA's standard entry classes.</summary>
public enum Mandate
{
    /// <summary>By a consumer, in writing.</summary>
    Ppd,
    Web,
    Tel,

    /// <summary>By a business.</summary>
    Ccd,
}

/// <summary>How we collect one payment.</summary>
/// <param name="Name">The payer's, for the bank.</param>
public sealed record Debit(PayMethod Method, string Name)
{
    /// <summary>For autopay, the due date that it pays.</summary>
    public LocalDate? Due { get; init; }

    public int Attempt { get; init; } = 1;

    /// <summary>Whether the payer was told that it is on its way, and so must hear if it fails.</summary>
    [OmitWhenFalse]
    public bool PayerAwaitsAnswer { get; init; }
}

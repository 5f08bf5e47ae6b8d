namespace Rep.Storage.Payments;

internal sealed record Tally(long Count, Money Amount);

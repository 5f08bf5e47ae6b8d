namespace Rep.Storage.Payments;

public sealed record Tally(long Count, Money Amount);

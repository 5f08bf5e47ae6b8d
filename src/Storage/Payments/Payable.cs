namespace Rep.Storage.Payments;

public sealed record Payable(string Id, string Tdsp, string Esiid, string? Usage, Money Amount);

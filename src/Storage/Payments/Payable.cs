namespace Rep.Storage.Payments;

internal sealed record Payable(string Id, string Tdsp, string Esiid, string? Usage, Money Amount);

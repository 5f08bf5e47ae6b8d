namespace Rep.Storage.Payments;

public sealed record BankKeyRow(byte[] Secret, string? Fingerprint);

namespace Rep.Storage.Payments;

internal sealed record BankKeyRow(byte[] Secret, string? Fingerprint);

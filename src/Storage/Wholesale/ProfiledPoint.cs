namespace Rep.Storage.Wholesale;

public sealed record ProfiledPoint(string Esiid, string Tdsp, string? LoadProfile, string? LoadZone, string? LossCode);

namespace Rep.Storage.Wholesale;

internal sealed record ProfiledPoint(
    string Esiid,
    string Tdsp,
    string? LoadProfile,
    string? LoadZone,
    string? LossCode
);

namespace Rep.Formats.Market;

/// <summary>A Texas wires company, with the shape of its ESI IDs.</summary>
public sealed record Tdsp(string Name, string Duns, string EsiIdPrefix, int EsiIdLength)
{
    public static IReadOnlyList<Tdsp> All { get; } =
    [
        new("ONCOR", "1039940674000", "1044372", 17),
        new("CENTERPOINT", "957877905", "1008901", 22),
        new("AEP TEXAS CENTRAL", "007924772", "1003278", 17),
        new("AEP TEXAS NORTH", "007923311", "1020404", 17),
        new("TNMP", "007929441", "1040051", 17),
        new("NUECES", "0088288574800", "1013830", 15),
    ];

    public static Tdsp? Find(string duns) => All.FirstOrDefault(tdsp => tdsp.Duns == duns);
}

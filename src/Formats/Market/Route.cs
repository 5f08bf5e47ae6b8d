using Rep.Formats.X12;

namespace Rep.Formats.Market;

public sealed record Party(string Name, string Duns)
{
    public static Party Ercot { get; } = new("ERCOT", "183529049");

    public static Party Utility(string duns) => new(Tdsp.Find(duns)?.Name ?? "UTILITY", duns);

    /// <summary>Adds its N1. N106 is 41 on a hop's sender and 40 on its receiver.</summary>
    public void AddTo(BodyBuilder body, string role, string? direction = null) =>
        body.Add("N1", role, Element.Truncated(Name, 60), Duns.Length == 13 ? "9" : "1", Duns, "", direction);
}

public enum Role
{
    Retailer,
    Ercot,
    Utility,
}

/// <summary>The parties to a message, and the hop that it is making.</summary>
public sealed record Route(Party Retailer, Party Utility, Role From, Role To)
{
    /// <summary>
    /// The way that a retailer sends this kind: 814s through ERCOT, but for contact changes, and all else direct.
    /// </summary>
    public static Route Outbound(string kind, Party retailer, Party utility) =>
        new(
            retailer,
            utility,
            Role.Retailer,
            kind.StartsWith("814", StringComparison.Ordinal) && kind is not ("814_PC" or "814_PD")
                ? Role.Ercot
                : Role.Utility
        );

    /// <summary>The way that this kind reaches a retailer. An 824 goes back along it: see <see cref="Back"/>.</summary>
    public static Route Inbound(string kind, Party retailer, Party utility) =>
        kind.StartsWith("867", StringComparison.Ordinal)
            ? new(retailer, utility, Role.Ercot, Role.Retailer)
            : Outbound(kind, retailer, utility).Back();

    public Route Back() => this with { From = To, To = From };

    public void AddTo(BodyBuilder body)
    {
        Utility.AddTo(body, "8S", Direction(Role.Utility));
        if (Direction(Role.Ercot) is { } direction)
            Party.Ercot.AddTo(body, "AY", direction);
        Retailer.AddTo(body, "SJ", Direction(Role.Retailer));
    }

    private string? Direction(Role role) =>
        role == From ? "41"
        : role == To ? "40"
        : null;
}

namespace Rep.Simulator.Payments;

/// <summary>
/// A card that the stand-in knows, and how its bank answers. The last digits are those of Stripe's own test cards.
/// </summary>
public sealed record TestCard(string Name, string Last4, string? Decline = null)
{
    public static TestCard Good { get; } = new("A card that pays", "4242");
    public static TestCard Empty { get; } = new("A card with too little money", "9995", "insufficient_funds");
    public static TestCard Stolen { get; } = new("A stolen card", "9979", "stolen_card");
    public static TestCard NeedsCustomer { get; } =
        new("A card that pays only with its owner present", "3184", "authentication_required");

    public static IReadOnlyList<TestCard> All { get; } = [Good, Empty, Stolen, NeedsCustomer];
}

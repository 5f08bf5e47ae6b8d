namespace Rep.Formats.Payments;

public static class RoutingNumber
{
    private static readonly int[] Weights = [3, 7, 1];

    /// <summary>Nine digits whose last is the right check digit.</summary>
    public static bool IsValid(string routing) =>
        routing.Length == 9
        && routing.All(char.IsAsciiDigit)
        && routing != "000000000"
        && routing.Select((digit, i) => (digit - '0') * Weights[i % 3]).Sum() % 10 == 0;
}

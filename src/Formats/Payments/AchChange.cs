namespace Rep.Formats.Payments;

/// <summary>
/// A notification of change. It moves no money. Each corrected field is null unless the code carries it.
/// </summary>
public sealed record AchChange(string Code, string OriginalTrace, string OriginalBank, string CorrectedData)
{
    public string? Routing => Code is "C02" or "C03" or "C07" ? Part(1, 9) : null;

    public string? Account =>
        Code switch
        {
            "C01" or "C06" => Part(1, 17),
            "C03" => Part(13, 29),
            "C07" => Part(10, 26),
            _ => null,
        };

    /// <summary>Whether the corrected transaction code is one of a savings account.</summary>
    public bool? Savings =>
        (
            Code switch
            {
                "C05" => Part(1, 2),
                "C06" => Part(21, 22),
                "C07" => Part(27, 28),
                _ => null,
            }
        ) switch
        {
            ['2', _] => false,
            ['3', _] => true,
            _ => null,
        };

    public override string ToString() => $"{Code} for {OriginalTrace}";

    private string? Part(int from, int to) =>
        CorrectedData.PadRight(to)[(from - 1)..to].Trim() is { Length: > 0 } part ? part : null;
}

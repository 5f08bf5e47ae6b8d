using Rep.Formats.Tables;

namespace Rep.Formats.Wholesale;

/// <summary>
/// The fraction of energy lost, from a time until the next factor for the same code and TDSP.
/// The code is A to E for distribution. Transmission has no TDSP.
/// </summary>
public sealed record LossFactor(string LossCode, string? Tdsp, Instant From, decimal Rate)
{
    public const string Transmission = "transmission";

    /// <summary>Unaccounted-for energy, which has no TDSP either, and may be below zero.</summary>
    public const string Unaccounted = "ufe";
}

/// <summary>A plain table of loss factors, with a row for a year or for each quarter hour.</summary>
public static class LossFactors
{
    internal const decimal Highest = 0.3m;

    public static TableKind Kind { get; } =
        new("loss factors", ["lossCode", "from", "rate|lossFactor"], ["tdsp", "DSTFlag"]);

    public static IEnumerable<LossFactor> Read(Table table, Action<InputFault> refuse) =>
        table.Read(
            row =>
            {
                var code = row.Choice(
                    "lossCode",
                    "A",
                    "B",
                    "C",
                    "D",
                    "E",
                    LossFactor.Transmission,
                    LossFactor.Unaccounted
                );
                var from = CentralTime.HourStart(
                    row,
                    "from",
                    row.DateAndTime("from"),
                    row.OptionalYesNo("DSTFlag") ?? false
                );
                return new LossFactor(
                    code,
                    code is LossFactor.Transmission or LossFactor.Unaccounted ? null : row.Id("tdsp"),
                    from,
                    row.Value("rate", text => Rate(text, code == LossFactor.Unaccounted ? -Highest : 0))
                );
            },
            refuse
        );

    private static decimal Rate(string text, decimal lowest) =>
        (text.EndsWith('%') ? NumberText.Number(text[..^1]) / 100 : NumberText.Number(text)) is < Highest and var rate
        && rate >= lowest
            ? rate
            : throw new FormatException($"{PlainText.Quote(text)} is not a loss below 30%. Write 2.5% or 0.025.");
}

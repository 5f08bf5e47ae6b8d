namespace Rep.Storage.TakingOver;

/// <summary>The latest comparison of one kind.</summary>
[Table("comparisons", Write.Upsert)]
public sealed record ComparisonRow(string Kind, string Name, LocalDate Date, long Count, long Agreed) : Row
{
    /// <summary>Rounded down, so that it is 100% only when all agree.</summary>
    public string Share => Count == 0 ? "100%" : $"{Math.Floor(Agreed * 1000m / Count) / 10:0.#}%";
}

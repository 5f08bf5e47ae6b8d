namespace Rep.Storage.Lists;

/// <summary>
/// What a list is asked for: the values of its filters, <c>sort</c> and <c>page</c>, as in its address.
/// </summary>
public sealed record ListQuery(ImmutableDictionary<string, string> Values, LocalDate Today)
{
    public string? this[string name] => Values.GetValueOrDefault(name);

    public int Page => int.TryParse(this["page"], out var page) ? Math.Clamp(page, 1, 1_000_000) : 1;
}

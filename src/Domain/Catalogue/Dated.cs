namespace Rep.Domain.Catalogue;

/// <summary>
/// One version of something that changes on a date: a product, a tax, a tariff, a customer's own price.
/// </summary>
public interface IDated
{
    /// <summary>Null if it has always applied.</summary>
    LocalDate? From { get; }
}

/// <summary>The one answer to "what applied on this date".</summary>
public static class Dated
{
    /// <summary>The latest version that has begun, or null if none has.</summary>
    public static T? InForce<T>(this IEnumerable<T> versions, LocalDate on)
        where T : class, IDated
    {
        T? latest = null;
        foreach (var version in versions)
        {
            if (version.Begins() <= on && (latest is null || version.Begins() >= latest.Begins()))
                latest = version;
        }

        return latest;
    }

    public static LocalDate Begins(this IDated version) => version.From ?? LocalDate.MinIsoValue;
}

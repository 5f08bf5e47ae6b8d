using System.Numerics;

namespace Rep.Domain.Usage;

/// <summary>An interval's energy is a whole number of millionths of a kWh, so that sums are exact and quick.</summary>
public static class MicroKwh
{
    public const long PerKwh = 1_000_000;

    /// <summary>For one interval. Far above any premise, and low enough that no period's sum can overflow.</summary>
    public const decimal MostKwh = 10_000_000;

    public static long Of(decimal kwh) => (long)Math.Round(kwh * PerKwh, MidpointRounding.AwayFromZero);

    public static decimal ToKwh(long microKwh) => (decimal)microKwh / PerKwh;

    public static long Sum(ReadOnlySpan<long> values)
    {
        var sums = Vector<long>.Zero;
        for (; values.Length >= Vector<long>.Count; values = values[Vector<long>.Count..])
            sums += new Vector<long>(values);

        var sum = Vector.Sum(sums);
        foreach (var value in values)
            sum += value;
        return sum;
    }

    /// <param name="mask">For each value, -1 if it counts and 0 if it does not.</param>
    public static long Sum(ReadOnlySpan<long> values, ReadOnlySpan<long> mask)
    {
        var sums = Vector<long>.Zero;
        var next = 0;
        for (; next <= values.Length - Vector<long>.Count; next += Vector<long>.Count)
            sums += new Vector<long>(values[next..]) & new Vector<long>(mask[next..]);

        var sum = Vector.Sum(sums);
        for (; next < values.Length; next++)
            sum += values[next] & mask[next];
        return sum;
    }

    /// <summary>Adds each value to the sum in its place.</summary>
    public static void Add(Span<long> sums, ReadOnlySpan<long> values)
    {
        var next = 0;
        for (; next <= values.Length - Vector<long>.Count; next += Vector<long>.Count)
            (new Vector<long>(sums[next..]) + new Vector<long>(values[next..])).CopyTo(sums[next..]);
        for (; next < values.Length; next++)
            sums[next] += values[next];
    }

    /// <summary>
    /// A total shared out by weights. Each part is the step between two running totals, so none is lost.
    /// </summary>
    public static long[] Share(long total, ReadOnlySpan<long> weights)
    {
        var whole = Sum(weights);
        var parts = new long[weights.Length];
        long weighed = 0,
            shared = 0;
        for (var i = 0; i < parts.Length; i++)
        {
            weighed += weights[i];
            parts[i] = (long)((Int128)total * weighed / whole) - shared;
            shared += parts[i];
        }

        return parts;
    }
}

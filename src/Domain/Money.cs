using System.Globalization;
using System.Runtime.InteropServices;

namespace Rep.Domain;

/// <summary>An amount in whole cents. A credit is negative.</summary>
public readonly record struct Money(long Cents) : IComparable<Money>
{
    public static Money Zero => default;

    public decimal Dollars => Cents * 0.01m;

    /// <summary>The one place where money is rounded: to the cent, half away from zero.</summary>
    public static Money Round(decimal dollars) => new((long)Math.Round(dollars * 100, MidpointRounding.AwayFromZero));

    public static Money Min(Money a, Money b) => a < b ? a : b;

    public static Money Max(Money a, Money b) => a > b ? a : b;

    public static Money operator +(Money a, Money b) => new(checked(a.Cents + b.Cents));

    public static Money operator -(Money a, Money b) => new(checked(a.Cents - b.Cents));

    public static Money operator -(Money a) => new(-a.Cents);

    public static bool operator <(Money a, Money b) => a.Cents < b.Cents;

    public static bool operator >(Money a, Money b) => a.Cents > b.Cents;

    public static bool operator <=(Money a, Money b) => a.Cents <= b.Cents;

    public static bool operator >=(Money a, Money b) => a.Cents >= b.Cents;

    public int CompareTo(Money other) => Cents.CompareTo(other.Cents);

    public Money Abs() => new(Math.Abs(Cents));

    /// <summary>As in a table: <c>-1234.50</c>.</summary>
    public string Plain() => Dollars.ToString("0.00", CultureInfo.InvariantCulture);

    /// <summary>As in a sentence: <c>-$1,234.50</c>.</summary>
    public override string ToString() => Dollars.ToString("$#,0.00;-$#,0.00", CultureInfo.InvariantCulture);
}

public static class MoneySums
{
    public static Money Sum<T>(this List<T> items, Func<T, Money> amount) =>
        Sum(CollectionsMarshal.AsSpan(items), amount);

    public static Money Sum<T>(this ImmutableArray<T> items, Func<T, Money> amount) => Sum(items.AsSpan(), amount);

    public static Money Sum<T>(this IEnumerable<T> items, Func<T, Money> amount)
    {
        var sum = Money.Zero;
        foreach (var item in items)
            sum += amount(item);
        return sum;
    }

    private static Money Sum<T>(ReadOnlySpan<T> items, Func<T, Money> amount)
    {
        var sum = Money.Zero;
        foreach (var item in items)
            sum += amount(item);
        return sum;
    }
}

namespace Rep.Simulator.Books;

/// <summary>
/// Chance that depends only on what is asked, never on what was asked before, so any day of any account can be made
/// alone.
/// </summary>
public readonly struct Dice(ulong state)
{
    public Dice For(long key) => new(Mix(state + (ulong)key));

    public Dice For(string topic)
    {
        var key = 0L;
        foreach (var letter in topic)
            key = (key * 131) + letter;
        return For(key);
    }

    /// <summary>From 0 up to but not including 1.</summary>
    public double Fraction => (state >> 11) / (double)(1UL << 53);

    public double Between(double low, double high) => low + (Fraction * (high - low));

    /// <summary>Both ends included.</summary>
    public int Whole(int low, int high) => low + (int)(Fraction * (high - low + 1));

    public bool Chance(double probability) => Fraction < probability;

    public T Pick<T>(IReadOnlyList<T> choices) => choices[Whole(0, choices.Count - 1)];

    /// <summary>One of the choices by its share, or the fallback for whatever share is left.</summary>
    public T Weighted<T>(IEnumerable<(T Choice, double Share)> choices, T fallback)
    {
        var left = Fraction;
        foreach (var (choice, share) in choices)
        {
            if ((left -= share) < 0)
                return choice;
        }

        return fallback;
    }

    // SplitMix64's finaliser.
    private static ulong Mix(ulong value)
    {
        value += 0x9E3779B97F4A7C15;
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }
}

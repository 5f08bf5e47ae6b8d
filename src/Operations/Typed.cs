namespace Rep.Operations;

internal static class Typed
{
    /// <summary>Reads what a person typed. The parser's <see cref="FormatException"/> becomes a refusal.</summary>
    public static T Read<T>(string text, Func<string, T> parse, string? field = null)
    {
        try
        {
            return parse(text);
        }
        catch (FormatException fault)
        {
            throw new Refusal(field is null ? fault.Message : $"{field}: {fault.Message}");
        }
    }
}

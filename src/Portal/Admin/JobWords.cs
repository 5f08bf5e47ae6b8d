namespace Rep.Portal.Admin;

internal static class JobWords
{
    /// <summary>A job's result, which is a phrase, as a sentence.</summary>
    public static string Of(string result) => $"{Show.Capital(Show.Sentence(result)).TrimEnd('.')}.";
}

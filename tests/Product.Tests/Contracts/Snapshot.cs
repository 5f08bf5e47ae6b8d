namespace Rep.Tests.Contracts;

internal static class Snapshot
{
    /// <param name="file">From the repository's root. With REP_TEST_SNAPSHOTS=write, it is written first.</param>
    public static void AssertUnchanged(string file, string now)
    {
        var path = Path.Combine(Needs.Repository, file);
        if (Environment.GetEnvironmentVariable("REP_TEST_SNAPSHOTS") == "write")
            File.WriteAllText(path, now + "\n");
        Assert.Equal(File.ReadAllText(path).ReplaceLineEndings(), (now + "\n").ReplaceLineEndings());
    }
}

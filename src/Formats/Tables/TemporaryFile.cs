namespace Rep.Formats.Tables;

/// <summary>A file that is too large to hold, on disk until this is disposed.</summary>
public sealed class TemporaryFile : IDisposable
{
    private readonly FileStream content = NewStream();

    private TemporaryFile(string name) =>
        File = new(name, () =>
            new FileStream(content.Name, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)
        );

    public InputFile File { get; }

    /// <summary>An empty file that is deleted as the stream is closed.</summary>
    public static FileStream NewStream() =>
        new(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.Read,
            1 << 16,
            FileOptions.DeleteOnClose
        );

    public static async Task<TemporaryFile> Of(string name, Func<Stream, Task> write)
    {
        var temporary = new TemporaryFile(name);
        try
        {
            await write(temporary.content);
            await temporary.content.FlushAsync();
            return temporary;
        }
        catch
        {
            temporary.Dispose();
            throw;
        }
    }

    public void Dispose() => content.Dispose();
}

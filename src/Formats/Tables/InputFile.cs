namespace Rep.Formats.Tables;

/// <summary>
/// A file to read. <see cref="Open"/> gives a new stream each time: a reader may go over a file twice rather than hold
/// it.
/// </summary>
public sealed record InputFile(string Name, Func<Stream> Open)
{
    public static InputFile At(string path) => new(Path.GetFileName(path), () =>
        {
            try
            {
                return File.OpenRead(path);
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                throw new InputFault(
                    path,
                    e is FileNotFoundException or DirectoryNotFoundException
                        ? "There is no such file."
                        : $"The file cannot be opened. {e.Message}"
                );
            }
        });

    public static InputFile Of(string name, byte[] bytes) => new(name, () => new MemoryStream(bytes, writable: false));

    /// <summary>The first bytes, or all of a shorter file.</summary>
    public byte[] Head(int count)
    {
        using var stream = Open();
        var head = new byte[count];
        return head[..stream.ReadAtLeast(head, count, throwOnEndOfStream: false)];
    }

    /// <summary>For a kind of file that is held in memory.</summary>
    public void RefusePast(int mostBytes)
    {
        using var stream = OpenSeekable();
        if (stream.Length > mostBytes)
            throw new InputFault(Name, $"A file of this kind has at most {mostBytes >> 20} MB. Split it.");
    }

    public TextReader OpenText() => TextEncodings.Reader(Open(), Head(512));

    /// <summary>
    /// Zips are read from their end, so a stream that only goes forward is copied to a temporary file.
    /// </summary>
    public Stream OpenSeekable()
    {
        var stream = Open();
        if (stream.CanSeek)
            return stream;

        using (stream)
        {
            var copy = TemporaryFile.NewStream();
            try
            {
                stream.CopyTo(copy);
                copy.Position = 0;
                return copy;
            }
            catch
            {
                copy.Dispose();
                throw;
            }
        }
    }
}

namespace Rep.Outside;

/// <summary>
/// Writes a file under a hidden name and then renames it, so that whoever watches the folder never sees part of it.
/// </summary>
public static class WholeFile
{
    public static async Task Write(string path, byte[] content, CancellationToken cancel)
    {
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!).FullName;
        var draft = Path.Combine(folder, $".{Guid.NewGuid():N}.part");
        try
        {
            await using (var file = File.Create(draft))
            {
                await file.WriteAsync(content, cancel);

                file.Flush(flushToDisk: true);
            }
            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}

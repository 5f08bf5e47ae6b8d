using System.Globalization;
using System.IO.Compression;
using System.IO.Hashing;

namespace Rep.Formats.Tables;

/// <summary>
/// The files in a zip and in the zips within it, unpacked to a temporary folder that lasts until this is disposed.
/// </summary>
public sealed class Archive : IDisposable
{
    private const int Deepest = 4;
    private const int MostEntries = 200_000;
    private const long AlwaysAllowed = 256L << 20;
    private const int MostGrowth = 200;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("rep-zip-");
    private readonly List<InputFile> files = [];
    private readonly byte[] buffer = new byte[1 << 16];
    private double room;
    private int entries;

    private Archive() { }

    /// <summary>In the order of their names, each named as <c>outer.zip/inner.csv</c>.</summary>
    public IReadOnlyList<InputFile> Files => files;

    /// <summary>Whether the file is a zip of files. A workbook is a zip too, but is not one of these.</summary>
    public static bool Is(InputFile file)
    {
        if (file.Head(4) is not ([0x50, 0x4B, 3, 4] or [0x50, 0x4B, 5, 6]))
            return false;
        try
        {
            using var stream = file.OpenSeekable();
            using var zip = new ZipArchive(stream);
            return zip.GetEntry("[Content_Types].xml") is null && zip.GetEntry("mimetype") is null;
        }
        catch (InvalidDataException)
        {
            return true;
        }
    }

    /// <exception cref="InputFault">The zip is damaged, locked or past a limit.</exception>
    public static Archive Unpack(InputFile file)
    {
        var archive = new Archive();
        try
        {
            archive.Add(file, depth: 1);
            return archive;
        }
        catch
        {
            archive.Dispose();
            throw;
        }
    }

    public void Dispose() => folder.Delete(recursive: true);

    private void Add(InputFile file, int depth)
    {
        if (depth > Deepest)
            throw new InputFault(file.Name, $"Zips are nested more than {Deepest} deep.");
        using var stream = file.OpenSeekable();
        if (depth == 1)
            room = Math.Max(AlwaysAllowed, (double)stream.Length * MostGrowth);
        try
        {
            using var zip = new ZipArchive(stream);
            if ((room -= zip.Entries.Sum(entry => (double)entry.Length)) < 0)
                throw new InputFault(
                    file.Name,
                    $"The zip unpacks to more than {MostGrowth} times its size. If that is right, unpack it and import its files."
                );
            foreach (var entry in zip.Entries.Where(IsContent).OrderBy(entry => entry.FullName, StringComparer.Ordinal))
            {
                var member = Extract(entry, $"{file.Name}/{entry.FullName}");
                if (Is(member))
                    Add(member, depth + 1);
                else
                    files.Add(member);
            }
        }
        catch (InvalidDataException e)
        {
            throw new InputFault(file.Name, $"The zip is damaged or cut short ({e.Message.TrimEnd('.')}).");
        }
    }

    private InputFile Extract(ZipArchiveEntry entry, string name)
    {
        if (entry.IsEncrypted)
            throw new InputFault(name, "The zip has a password. Unpack it and import its files.");
        if (++entries > MostEntries)
            throw new InputFault(name, "The zip holds more than 200,000 files.");

        // An entry's own name is never used as a path: it may point anywhere.
        var path = Path.Combine(folder.FullName, entries.ToString(CultureInfo.InvariantCulture));
        using var input = entry.Open();
        using var output = File.Create(path);
        var crc = new Crc32();
        while (output.Position <= entry.Length && input.Read(buffer) is > 0 and var count)
        {
            crc.Append(buffer.AsSpan(0, count));
            output.Write(buffer, 0, count);
        }

        return crc.GetCurrentHashAsUInt32() == entry.Crc32
            ? new InputFile(name, () => File.OpenRead(path))
            : throw new InputFault(name, "The zip is damaged: the file does not match its checksum.");
    }

    private static bool IsContent(ZipArchiveEntry entry) =>
        entry.Name is not ("" or ".DS_Store" or "Thumbs.db")
        && !entry.FullName.StartsWith("__MACOSX/", StringComparison.Ordinal);
}

using Rep.Domain.Catalogue;
using Rep.Formats.Tables;
using Rep.Formats.X12;
using Rep.Operations.Market;
using Rep.Operations.TakingOver;
using Rep.Operations.Usage;

namespace Rep.Operations.Imports;

/// <summary>Finds the files in folders and zips, and tells each one's kind by its content.</summary>
public sealed class FileFinder(DateOrder dates, Catalog catalogue) : IDisposable
{
    public const int MaxFiles = 200_000;

    private readonly TableKind[] kinds = [.. Importers.TableKinds.Select(kind => ColumnMap.Over(kind, catalogue))];
    private readonly List<Archive> archives = [];
    private int count;

    public List<RecognisedFile> Files { get; } = [];
    public List<IntervalFile> IntervalFiles { get; } = [];

    public List<FileReport> Refused { get; } = [];

    /// <summary>
    /// A refused file that goes by the name of a table that comes with the accounts, or has most of its columns.
    /// </summary>
    public string? RefusedOfTakeOver { get; private set; }

    public void Add(string path)
    {
        if (!Directory.Exists(path))
        {
            Add(InputFile.At(path));
            return;
        }

        var options = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            MaxRecursionDepth = 16,
            IgnoreInaccessible = false,
        };
        foreach (
            var file in Directory
                .EnumerateFiles(path, "*", options)
                .Where(file => !IsClutter(file))
                .Take(MaxFiles + 1)
                .Order(StringComparer.Ordinal)
        )
            Add(InputFile.At(file) with { Name = Path.GetRelativePath(path, file) });
    }

    public void Add(InputFile file)
    {
        if (++count > MaxFiles)
            throw new Refusal($"One import takes at most {MaxFiles:N0} files.");
        try
        {
            Recognise(file);
        }
        catch (Exception error)
            when (error is InputFault or IOException or UnauthorizedAccessException or InvalidDataException
                || IsOurFault(error)
            )
        {
            var report = new FileReport(file.Name);
            report.Refuse(
                error switch
                {
                    InputFault => error.Message,
                    FileNotFoundException or DirectoryNotFoundException => $"{file.Name}: there is no such file.",
                    _ when IsOurFault(error) => Failure(file, error),
                    _ => $"{file.Name}: it cannot be read: {error.Message}",
                }
            );
            Refused.Add(report);
            if (
                Importers
                    .OfTables.OfType<CarriedTable>()
                    .Any(table => table.Phase == Phase.Accounts && Resembles(file, error, table))
            )
                RefusedOfTakeOver ??= file.Name;
        }
    }

    /// <summary>A reader met something that it has no words for. That must still stop no other file.</summary>
    public static bool IsOurFault(Exception error) =>
        error
            is FormatException
                or ArithmeticException
                or ArgumentException
                or IndexOutOfRangeException
                or KeyNotFoundException
                or NullReferenceException
                or InvalidCastException;

    public static string Failure(InputFile file, Exception error) =>
        $"{file.Name}: Rep failed to read it, and took nothing from it: {error.Message}{(Environment.GetEnvironmentVariable("REP_DEBUG") is null ? "" : error.StackTrace?.ReplaceLineEndings(" "))}";

    public void Dispose() => archives.ForEach(archive => archive.Dispose());

    private static bool Resembles(InputFile file, Exception error, CarriedTable table) =>
        (error as InputFault)?.Resembles == table.Name
        || Words.Letters(Path.GetFileName(file.Name)).Contains(Words.Letters(table.Name), StringComparison.Ordinal);

    // What file managers and spreadsheets leave beside the files that people save.
    private static bool IsClutter(string path) =>
        Path.GetFileName(path) is "Thumbs.db" or "desktop.ini" or ['.', ..] or ['~', '$', ..];

    /// <summary>Null for a table of intervals.</summary>
    private TableImporter? ImporterOf(Table table) =>
        Importers.OfTables.ElementAtOrDefault(Array.IndexOf(kinds, table.Kind));

    private bool IsTable(InputFile file)
    {
        try
        {
            return Table.OpenAll(file, kinds).Any(table => table.Rows().Any());
        }
        catch (InputFault)
        {
            return false;
        }
    }

    private void Recognise(InputFile file)
    {
        var head = file.Head(FileImporter.HeadBytes);
        if (head.Length == 0 && !Formats.Reconciliation.Scr727.IsPassedOver(file))
            throw new InputFault(file.Name, "The file is empty.");
        if (IntervalImporter.Recognise(file, head) is { } intervals)
        {
            IntervalFiles.Add(intervals);
            return;
        }

        if (X12Reader.Recognises(head))
        {
            Files.Add(new X12File(file));
            return;
        }

        if (
            Array.Find(Importers.OfFiles, kind =>
                kind.Recognises(file, head) && !(kind.GoesByName && head.Length > 0 && IsTable(file))
            ) is
            { } importer
        )
        {
            Files.Add(OneCommitFile.Of(file, importer));
            return;
        }

        if (Archive.Is(file))
        {
            archives.Add(Archive.Unpack(file));
            foreach (var member in archives[^1].Files)
                Add(member);
            return;
        }

        try
        {
            var tables = Table.OpenAll(file, kinds);
            var isSecret = tables.Any(table => ImporterOf(table)?.IsSecret == true);
            foreach (var table in tables)
            {
                table.Dates = dates;
                if (ImporterOf(table) is { } reader)
                    Files.Add(
                        new OneCommitFile(file, reader, staging => reader.Stage(table, staging)) { IsSecret = isSecret }
                    );
                else
                    IntervalFiles.Add(IntervalFile.Of(table));
            }
        }
        catch (InputFault fault) when (fault.Line is null)
        {
            var others = Importers
                .OfFiles.Select(kind => kind.Name)
                .Prepend(Importers.OfX12.Name)
                .Concat(Importers.OfIntervals.Select(kind => kind.Name));
            throw new InputFault(
                fault.File,
                $"{fault.Cause} Rep also reads {string.Join(", ", others)}, and folders and zips of them."
            );
        }
    }
}

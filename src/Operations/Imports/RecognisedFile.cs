using Rep.Formats.Tables;

namespace Rep.Operations.Imports;

/// <summary>A file whose kind is known.</summary>
public abstract record RecognisedFile(InputFile File, Importer Importer)
{
    /// <summary>Whether any part of the file holds bank numbers.</summary>
    public bool IsSecret { get; init; } = Importer.IsSecret;
}

/// <summary>It may be too large for one commit, so it is staged before the commit that seals it.</summary>
public sealed record X12File(InputFile File) : RecognisedFile(File, Importers.OfX12);

/// <summary>It is staged in the commit that seals it.</summary>
public sealed record OneCommitFile(InputFile File, Importer Importer, Func<Staging, Task> Stage)
    : RecognisedFile(File, Importer)
{
    public static OneCommitFile Of(InputFile file, FileImporter kind) =>
        new(file, kind, staging => kind.Stage(file, staging));
}

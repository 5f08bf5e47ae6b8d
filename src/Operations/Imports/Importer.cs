using Rep.Formats.Tables;

namespace Rep.Operations.Imports;

/// <summary>Each phase of an import is sealed in one commit, and applied, before the next begins.</summary>
public enum Phase
{
    SetUp,
    Accounts,
    History,

    /// <summary>
    /// Settled before any market file is staged, so that a bill always shows the payments that came with it.
    /// </summary>
    Payments,
    Rest,
}

/// <summary>Reads one kind of file into rows and messages.</summary>
public abstract class Importer
{
    public abstract string Name { get; }

    public virtual Phase Phase => Phase.Rest;

    /// <summary>Within a phase, the files of a lower rank are staged first.</summary>
    public virtual int Rank => 0;

    /// <summary>Whether its files hold bank numbers, so that only their hashes are kept.</summary>
    public virtual bool IsSecret => false;

    /// <summary>The permissions for what its files do, besides the one to import.</summary>
    public abstract Permission[] Needs { get; }

    /// <summary>
    /// Whether it finds its own duplicates.
    /// Otherwise a file that is known is read again only for the rows that were refused.
    /// </summary>
    public virtual bool FindsDuplicates => false;
}

/// <summary>For a kind of file that is not a table.</summary>
public abstract class FileImporter : Importer
{
    public const int HeadBytes = 1 << 16;

    /// <summary>
    /// Whether it knows a file only by its name, which someone may also have given to a table that we read.
    /// </summary>
    public virtual bool GoesByName => false;

    public abstract bool Recognises(InputFile file, byte[] head);

    /// <summary>An <see cref="InputFault"/> or a <see cref="Refusal"/> refuses the whole file.</summary>
    public abstract Task Stage(InputFile file, Staging staging);
}

/// <summary>For a CSV, TSV or Excel table.</summary>
internal abstract class TableImporter : Importer
{
    public abstract TableKind Kind { get; }

    public override string Name => Kind.Name;

    /// <summary>An <see cref="InputFault"/> or a <see cref="Refusal"/> refuses the whole file.</summary>
    public abstract Task Stage(Table table, Staging staging);
}

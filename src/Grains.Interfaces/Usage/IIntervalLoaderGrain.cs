namespace Rep.Grains.Interfaces.Usage;

/// <summary>
/// Takes one block of a large interval file, so that a cluster's silos share the file. Its key means nothing.
/// </summary>
public interface IIntervalLoaderGrain : IGrainWithGuidKey
{
    /// <summary>One commit. A block that comes twice is stored once.</summary>
    Task<LoadedDays> Load(IntervalBlock block, [Immutable] byte[] text);
}

/// <summary>The loading itself, which the silo gives to the grain.</summary>
public interface IIntervalLoading
{
    Task<LoadedDays> Load(IntervalBlock block, byte[] text);
}

/// <summary>Where some whole records of an LSE file come from, and how to read them.</summary>
public sealed record IntervalBlock(long FileId, string FileName, int FirstLine, byte Separator, byte LineEnd);

public sealed record RefusedRecord(long Place, string Reason);

public sealed record LoadedDays(int Applied, int Duplicate, List<RefusedRecord> Refused);

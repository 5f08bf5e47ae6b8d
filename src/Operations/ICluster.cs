namespace Rep.Operations;

/// <summary>
/// The grains of a book. They are started or joined when first asked for, so a command that only reads needs no silo.
/// </summary>
public interface ICluster
{
    Task<IGrainFactory> Grains();

    /// <summary>Opens the SQLite book in another folder, on the same clock, for some work.</summary>
    Task<T> Beside<T>(string folder, Func<Book, Task<T>> work);
}

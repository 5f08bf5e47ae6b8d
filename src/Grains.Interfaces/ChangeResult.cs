namespace Rep.Grains.Interfaces;

/// <summary>What came of a command that was not refused.</summary>
public enum ChangeResult
{
    Changed,

    /// <summary>Things already stood as was asked.</summary>
    NothingToChange,

    /// <summary>The same request had come before.</summary>
    AlreadyDone,
}

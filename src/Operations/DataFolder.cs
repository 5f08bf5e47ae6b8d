namespace Rep.Operations;

/// <summary>Where files for the outside are written, and where the bank key lies.</summary>
public sealed record DataFolder(string Path);

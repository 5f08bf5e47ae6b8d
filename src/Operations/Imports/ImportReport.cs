namespace Rep.Operations.Imports;

/// <summary>What became of one file's rows or transactions.</summary>
public sealed class FileReport(string name)
{
    /// <summary>A command prints this many of a file's refusals. An import stores them all with the file.</summary>
    public const int MaxShown = 50;

    /// <summary>This many are kept here, for a page to offer as a download.</summary>
    public const int MaxKept = 100_000;

    public string Name => name;

    public string Kind { get; set; } = "unknown";

    public long Applied { get; set; }

    public long Duplicate { get; set; }

    /// <summary>Read, but made a work item in place of being applied.</summary>
    public long SetAside { get; set; }

    public long Refused { get; private set; }

    public List<string> KeptRefusals { get; } = [];

    public List<string> Refusals => [.. KeptRefusals.Take(MaxShown)];

    public List<string> Notes { get; } = [];

    public void Refuse(string reason)
    {
        if (++Refused <= MaxKept)
            KeptRefusals.Add(reason);
    }
}

/// <param name="Held">Periods and invoices that this import left held.</param>
public sealed record ImportReport(IReadOnlyList<FileReport> Files, long Billed, long Held)
{
    public long Refused => Files.Sum(f => f.Refused);

    public override string ToString() =>
        $"applied {Files.Sum(f => f.Applied)}, duplicate {Files.Sum(f => f.Duplicate)}, refused {Refused}, billed {Billed}, held {Held + Files.Sum(f => f.SetAside)}";
}

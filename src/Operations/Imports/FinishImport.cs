using Rep.Operations.Work;

namespace Rep.Operations.Imports;

/// <summary>
/// Partners have been told that a killed import's transactions came, so it is finished even if nobody asks.
/// </summary>
internal sealed class FinishImport(Import import) : Job
{
    public override Duration? Every => Duration.FromMinutes(2);

    public override bool RunsWhileRestored => true;

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel) =>
        await import.FinishLeftOver(Actor.Scheduler) is [_, ..] files ? $"{files.Count} finished" : null;
}

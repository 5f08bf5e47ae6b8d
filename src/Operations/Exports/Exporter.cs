using Rep.Formats.Tables;

namespace Rep.Operations.Exports;

public sealed class Exporter(Database database, BookClock clock, Auditor auditor, IServiceProvider services)
{
    public static IReadOnlyList<string> Names { get; } =
    [.. ExportList.All.Select(kind => kind.Name).Order(StringComparer.Ordinal)];

    /// <summary>Streams a table as it stood at one moment.</summary>
    public Task Write(Actor actor, string name, TableFormat format, Stream output) =>
        Write(actor, name, new ExportRequest(format), output);

    /// <inheritdoc cref="Write(Actor, string, TableFormat, Stream)"/>
    public async Task Write(Actor actor, string name, ExportRequest request, Stream output)
    {
        actor.Need(Permission.Export);
        var export = Named(name);
        actor.Need(export.Needs);
        if (!export.TakesDays && (request.From ?? request.To) is not null)
            throw new Refusal($"{name} is not a report, and takes no days. '--since' gives what has changed.");

        if (export.Needs != Permission.Export)
            await database.Write(auditor.Entry(actor, "Export", $"export/{name}", null));

        var today = await clock.Today();
        await using var snapshot = await database.Snapshot();
        await export.Write(snapshot, request with { Today = today }, output);
    }

    /// <inheritdoc cref="Export.Caution"/>
    public async Task<string?> Caution(string name, ExportRequest? request = null)
    {
        var export = Named(name);
        var isWhole = request?.Since is not null && !export.TakesSince;
        return await export.Caution()
            ?? (isWhole ? $"{name} does not know when its rows changed, so it is written whole." : null);
    }

    private Export Named(string name) =>
        ExportList.All.FirstOrDefault(kind => kind.Name == name)?.Make(services)
        ?? throw new Refusal($"There is no table '{name}'.");
}

using Rep.Formats.Tables;

namespace Rep.Operations.Exports;

public sealed class Exporter(Database database, BookClock clock, Auditor auditor, IServiceProvider services)
{
    public static IReadOnlyList<string> Names { get; } =
    [.. ExportList.All.Select(kind => kind.Name).Order(StringComparer.Ordinal)];

    /// <summary>Streams a table as it stood at one moment.</summary>
    public async Task Write(Actor actor, string name, TableFormat format, Stream output)
    {
        actor.Need(Permission.Export);
        var export = Named(name);
        actor.Need(export.Needs);
        if (export.Needs != Permission.Export)
            await database.Write(auditor.Entry(actor, "Export", $"export/{name}", null));

        var today = await clock.Today();
        await using var snapshot = await database.Snapshot();
        await export.Write(snapshot, today, format, output);
    }

    /// <inheritdoc cref="Export.Caution"/>
    public Task<string?> Caution(string name) => Named(name).Caution();

    private Export Named(string name) =>
        ExportList.All.FirstOrDefault(kind => kind.Name == name)?.Make(services)
        ?? throw new Refusal($"There is no table '{name}'.");
}

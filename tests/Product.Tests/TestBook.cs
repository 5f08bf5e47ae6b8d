using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using NodaTime.Text;
using Rep.Domain.Access;
using Rep.Formats.Tables;
using Rep.Grains;
using Rep.Operations;
using Rep.Operations.Access;
using Rep.Operations.Billing;
using Rep.Operations.Exports;
using Rep.Operations.Imports;
using Rep.Operations.Work;
using Rep.Silo;

namespace Rep.Tests;

/// <summary>A book of its own with a real silo in the test's process.</summary>
internal sealed class TestBook(Scratch place, BookHost host) : IAsyncDisposable
{
    public Scratch Place => place;

    public BookHost Host => host;

    public Book Book => host.Book;

    public static LocalDate Date(string text) => LocalDatePattern.Iso.Parse(text).Value;

    /// <summary>A sandbox on that date. With a clock, a real book that follows it.</summary>
    public static async Task<TestBook> Start(
        string today = "2026-03-06",
        Engine engine = Engine.Sqlite,
        IClock clock = null,
        string server = null,
        bool shadow = false
    )
    {
        var place = new Scratch(engine, server);
        await BookHost.Create(place.Data, place.Connection, Date(today), sandbox: clock is null, shadow);
        return new TestBook(place, await BookHost.Open(place.Data, place.Connection, clock));
    }

    /// <summary>Imports each text as a file, all in one import, and fails on any refusal.</summary>
    public async Task<ImportReport> Import(params string[] texts)
    {
        var report = await TryImport(texts);
        Assert.Empty(report.Files.SelectMany(file => file.Refusals));
        return report;
    }

    public Task<ImportReport> TryImport(params string[] texts) =>
        Book.Get<Import>()
            .Files(
                Actor.Operator,
                texts.Select((text, i) => InputFile.Of($"file-{i + 1}", Encoding.UTF8.GetBytes(text)))
            );

    public Task<ImportReport> ImportPaths(params IEnumerable<string> paths) =>
        Book.Get<Import>().Paths(Actor.Operator, paths);

    public Task Advance(string to) => Book.Get<BusinessDay>().Advance(Actor.Operator, Date(to));

    /// <summary>Runs only the nights of these days, as a server that was down between them would.</summary>
    public async Task SkipTo(params string[] days)
    {
        foreach (var day in days)
        {
            await Book.Database.Execute(
                $"UPDATE book SET sandbox_date = {Date(day)}, catalogue_version = catalogue_version + 1"
            );
            await Advance(day);
        }
    }

    /// <summary>Commits any message as a command, as a second activation of its grain would.</summary>
    public async Task Ask<TState>(string key, Message<TState> command)
        where TState : IState<TState>
    {
        await Book.Get<ICluster>().Grains();
        var keeper = new StateKeeper<TState>(
            new Recipient(TState.Kind, key),
            host.Silo.Services.GetRequiredService<Turns>()
        );
        await keeper.Commit(Actor.Operator.Request(Permission.Administer), command);
        await Book.Settle();
    }

    /// <summary>Applies a remedy to every open work item with a code.</summary>
    public async Task Solve(string code, string remedy, string text = null)
    {
        foreach (
            var id in await Book.Database.Query<string>(
                $"SELECT id FROM work_items WHERE closed IS NULL AND code = {code}"
            )
        )
            await Book.Get<WorkDesk>().Solve(Actor.Operator, Book.Get<Remedies>().Named(remedy), id, text);
        await Book.Settle();
    }

    /// <summary>An export's rows, each as the values of some columns with a space between them.</summary>
    public async Task<string[]> Rows(string table, params string[] columns)
    {
        using var json = new MemoryStream();
        await Book.Get<Exporter>().Write(Actor.Operator, table, TableFormat.Json, json);
        return
        [
            .. JsonNode
                .Parse(json.ToArray())
                .AsArray()
                .Select(row =>
                    string.Join(
                        ' ',
                        columns.Select(column => row.AsObject().First(c => c.Key == column).Value?.ToString())
                    )
                ),
        ];
    }

    /// <summary>An export as CSV.</summary>
    public async Task<string> Text(string table)
    {
        using var csv = new MemoryStream();
        await Book.Get<Exporter>().Write(Actor.Operator, table, TableFormat.Csv, csv);
        return Encoding.UTF8.GetString(csv.ToArray());
    }

    public async Task Verify() =>
        Assert.Empty(
            (await Book.Get<Verification>().Verify(Actor.Operator)).SelectMany(proof =>
                proof.Faults.Select(fault => $"{proof.Claim}: {fault}")
            )
        );

    public async ValueTask DisposeAsync()
    {
        await host.DisposeAsync();
        place.Dispose();
    }
}

using System.Diagnostics;
using Microsoft.Playwright;
using Rep.Simulator.Books;
using Rep.Storage;

namespace Rep.Benchmarks;

/// <summary>
/// Times pages in Chromium, from the click to the rows on the screen. A fiftieth of the book is billed and paid for a
/// year, and its rows are copied under other keys to make up the rest.
/// </summary>
internal sealed class Pages : Benchmark
{
    private const int Visits = 60;
    private const string Password = "correct horse battery";

    /// <summary>What the pages read, each with the columns that a copy must have of its own.</summary>
    private static readonly Dictionary<string, string> Copied = new()
    {
        ["states"] = "key",
        ["customers"] = "account name_key",
        ["name_words"] = "account",
        ["street_words"] = "esiid",
        ["balances"] = "account",
        ["service_points"] = "esiid",
        ["services"] = "esiid account",
        ["supplies"] = "esiid account",
        ["usages"] = "id esiid account meter",
        ["transactions"] = "id reference esiid",
        ["bills"] = "number account",
        ["deliveries"] = "document account",
        ["debts"] = "id account",
        ["payments"] = "id account",
        ["work_items"] = "id account subject",
    };

    public override string Name => "portal";

    public override async Task Run(Bench bench)
    {
        var world = new SimulatedBook(
            new BookOptions(bench.Size(2_000), Month.Today) { Months = 12, Misbehaves = true }
        );
        var folder = bench.Folder();
        foreach (var postgres in bench.Engines)
        {
            var place = await bench.NewBook(postgres, world.Opens);
            await place.Rep(["import", .. world.WriteSetup(folder)]);
            await place.Rep("user", "add", "ana", "--password", Password);
            await using var database = Database.At(place.Data, place.Connection);
            for (var first = world.Opens; first <= Month.Today; first = first.PlusMonths(1))
            {
                var last = LocalDate.Min(first.With(DateAdjusters.EndOfMonth), Month.Today);
                await database.Execute(
                    $"UPDATE book SET sandbox_date = {last}, finished_day = {last}, catalogue_version = catalogue_version + 1"
                );
                if (
                    world.WriteMarket(folder, first, last).Concat(world.WritePayments(folder, first, last)).ToArray()
                    is [_, ..] files
                )
                    await place.Rep(["import", .. files]);
            }

            await database.Execute($"UPDATE deliveries SET sent = date");
            var people = await database.Query<(string, string)>($"SELECT account, name FROM customers");
            await Copy(database, 1, 5);
            var tenth = await Time(place, people);
            await Copy(database, 5, 50);
            var whole = await Time(place, people);

            var (accounts, bills, items) = await database.First<(long, long, long)>(
                $"SELECT (SELECT count(*) FROM customers), (SELECT count(*) FROM bills), (SELECT count(*) FROM work_items WHERE closed IS NULL)"
            );
            Bench.Say(place.Engine, $"{accounts:N0} accounts, {bills:N0} bills, {items:N0} open items");
            foreach (var (page, (p95, first)) in whole)
                Bench.Say(
                    $"  {page}, 95th percentile",
                    $"{p95:N0} ms, {p95 / tenth[page].P95:N1} times a tenth of the book's {tenth[page].P95:N0} ms; first visit {first:N0} ms"
                );
        }
    }

    private static async Task Copy(Database database, int from, int to)
    {
        var columns = (
            await database.Query<(string Table, string Column, string Type, bool Counts)>(database.Columns)
        ).ToLookup(column => column.Table);
        foreach (var (table, own) in Copied.Select(each => (each.Key, each.Value.Split(' '))))
        {
            var original = table == "transactions" ? "id > 0" : $"{own[0]} NOT LIKE '%~%'";
            var cells = columns[table]
                .Select(c =>
                    !own.Contains(c.Column) ? $"t.\"{c.Column}\""
                    : c.Type == "text" ? $"t.{c.Column} || '~' || n"
                    : $"-(t.{c.Column} * 50 + n)"
                );
            await database.Execute(
                Sql.Raw(
                    $"""
                    INSERT INTO {table} ({string.Join(
                        ", ",
                        columns[table].Select(c => $"\"{c.Column}\"")
                    )}) SELECT {string.Join(", ", cells)} FROM {table} t,
                    ({string.Join(
                        " UNION ALL ",
                        Enumerable.Range(from, to - from).Select(n => $"SELECT {n} AS n")
                    )}) copies WHERE t.{original}
                    """
                )
            );
        }

        // PostgreSQL does this by itself as a book grows. SQLite is left as the product leaves it.
        if (database is PostgresDatabase)
            await database.Execute($"ANALYZE");
    }

    private static async Task<Dictionary<string, (double P95, double First)>> Time(
        Place place,
        List<(string Account, string Name)> people
    )
    {
        using var server = Process.Start(
            new ProcessStartInfo(Bench.Rep, ["serve", "--urls", "http://127.0.0.1:0", "--data", place.Data])
            {
                RedirectStandardOutput = true,
                Environment = { ["REP_DB"] = place.Connection },
            }
        )!;
        try
        {
            using var playwright = await Playwright.CreateAsync();
            await using var browser = await playwright.Chromium.LaunchAsync(
                new()
                {
                    ExecutablePath = Environment
                        .GetEnvironmentVariable("PATH")!
                        .Split(Path.PathSeparator)
                        .Select(folder => Path.Combine(folder, "chromium"))
                        .First(File.Exists),
                }
            );
            var page = await browser.NewPageAsync(
                new()
                {
                    BaseURL = (await server.StandardOutput.ReadLineAsync())!.Split(' ')[^1],
                    ViewportSize = new() { Width = 1366, Height = 768 },
                }
            );
            await page.GotoAsync("/profile");
            await page.FillAsync("[name=Name]", "ana");
            await page.FillAsync("[name=Password]", Password);
            await page.ClickAsync("[type=submit]");
            await page.Locator(".sidebar .user").WaitForAsync();

            var dice = new Random(1);
            var times = new List<(string Page, double Time)>();
            for (var visit = 0; visit < Visits; visit++)
            {
                var (account, name) = people[dice.Next(people.Count)];
                (string Name, string Path, string Shows)[] pages =
                [
                    ("Search", $"/search?q={Uri.EscapeDataString(name.Split(' ')[^1])}", "td .tag"),
                    ("Customer", $"/customers/{account}", ".timeline li"),
                    ("Today", "/", ".funnel"),
                    ("Payments", "/payments", "td.row-buttons"),
                    ("Worklist", "/work/items?worklist=billing", "td a[href^='/work/items/']"),
                    ("Worklists by cause", "/work", "td a[href^='/work/items?']"),
                    ("A page that reads no book", "/profile", "[aria-label=Password]"),
                ];
                foreach (var each in pages)
                    times.Add((each.Name, await page.EvaluateAsync<double>(Visit, new[] { each.Path, each.Shows })));
            }

            return times
                .GroupBy(t => t.Page, t => t.Time)
                .ToDictionary(
                    same => same.Key,
                    same => (same.Order().ElementAt((Visits * 95 / 100) - 1), same.First())
                );
        }
        finally
        {
            server.Kill();
            await server.WaitForExitAsync();
        }
    }

    private const string Visit = """
        ([path, shows]) => new Promise((done, fail) => {
            if (document.querySelector(shows)) return fail(new Error(`${shows} is there before ${path} is asked for`));
            const started = performance.now();
            setTimeout(() => fail(new Error(`${path} did not show ${shows}`)), 300000);
            new MutationObserver((_, observer) => {
                if (!document.querySelector(shows)) return;
                observer.disconnect();
                const took = performance.now() - started;
                setTimeout(() => done(took), 100);
            }).observe(document.body, { childList: true, subtree: true });
            Blazor.navigateTo(path);
        })
        """;
}

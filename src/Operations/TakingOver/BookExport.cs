using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;
using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Formats.Tables;
using Rep.Formats.X12;
using Rep.Operations.Catalogue;
using Rep.Operations.Exports;
using Rep.Operations.Market;
using Rep.Operations.Payments;
using Rep.Storage.Collections;
using Rep.Storage.Commissions;
using Rep.Storage.Market;
using Rep.Storage.Payments;

namespace Rep.Operations.TakingOver;

/// <summary>The whole book as a zip of the tables that <c>rep import</c> takes, whatever format is asked for.</summary>
internal sealed class BookExport(Database database, DataFolder dataFolder) : Exports.Export
{
    /// <summary>It holds bank numbers in the clear.</summary>
    public override Permission Needs => Permission.Administer;

    public override async Task<string?> Caution()
    {
        var orders = await database.CountQueuedOrders();
        var messages = await database.CountMessages();
        var payments = await database.CountUnsentPayments();
        const string LeftBehind =
            " These cannot come along: passwords and sign-ins, API keys and webhooks, rules, edited letter wording, the audit log, "
            + "the other people on an account, its choice of news of usage, "
            + "the ledger's history, closed work items, intervals, prices and device usage, ERCOT's extracts, "
            + "the archive of labels, consent to texts, automatic top-ups, and a prepaid account's old debt as a thing apart.";
        return "The zip holds customers' bank numbers in the clear."
            + LeftBehind
            + (
                orders + messages + payments == 0
                    ? ""
                    : $" It leaves out {orders} orders and {payments} payments that have not been sent, and {messages} messages that are not applied. Let them go, and export again."
            );
    }

    public override Task Write(Reader reader, ExportRequest request, Stream output) =>
        Task.Run(async () =>
        {
            using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
            var catalogue = await CatalogueStore.Read(reader);
            await Setup(zip, reader);
            Table(
                zip,
                "agents",
                reader
                    .AllAgents()
                    .Select(a => new
                    {
                        a.Agent,
                        a.Name,
                        a.Email,
                        a.Status,
                        a.Terminated,
                    })
            );
            var utilities = (await reader.CurrentUtilityAccounts())
                .DistinctBy(row => row.Esiid)
                .ToDictionary(row => row.Esiid);
            foreach (
                var (name, rows) in BookTables.All(
                    new BankVault(await BankKey.Read(reader, dataFolder.Path) ?? []),
                    catalogue
                )
            )
                Table(
                    zip,
                    name,
                    Pages<Customer>(reader)
                        .SelectMany(
                            async (Customer[] page, CancellationToken _) => await rows(new BookPage(reader, page))
                        ),
                    utilities
                );
            Table(zip, "commissions", Commissions(reader));
            Table(
                zip,
                "protections",
                reader
                    .AllProtections()
                    .Select(p => new
                    {
                        p.Account,
                        Protection = p.Kind,
                        From = p.FromDate,
                        To = p.ToDate,
                        p.Reason,
                    })
            );
            Table(
                zip,
                "weather-holds",
                catalogue
                    .All<WeatherHold>()
                    .Select(h => new
                    {
                        h.County,
                        h.From,
                        h.To,
                    })
                    .ToAsyncEnumerable()
            );
            Table(
                zip,
                "disaster-holds",
                catalogue
                    .All<DisasterHold>()
                    .Select(h => new
                    {
                        Disaster = h.Name,
                        h.Area,
                        h.Place,
                        h.From,
                        h.To,
                    })
                    .ToAsyncEnumerable()
            );

            // With no account, each goes to suspense again.
            Table(
                zip,
                "payments",
                reader
                    .PaymentsInSuspense()
                    .Select(p => new
                    {
                        p.Date,
                        Amount = p.Kept,
                        Reference = $"{p.Reference} {p.Payer}".Trim() is var text
                            ? text[..Math.Min(text.Length, Tender.MaxText)]
                            : "",
                        p.Source,
                    })
            );
            await Unbilled(zip, reader, catalogue, request.Today);
            await BookRecords.Export(zip, reader);
        });

    private static async IAsyncEnumerable<TState[]> Pages<TState>(Reader reader)
        where TState : IState<TState>
    {
        for (var after = ""; await reader.StatesAfter(after, TState.Kind) is [_, ..] page; after = page[^1].Key)
            yield return [.. page.Select(row => row.Read<TState>().State)];
    }

    /// <summary>
    /// Each row is an object whose properties are named for the table's columns. A table with no rows is left out.
    /// </summary>
    private static void Table(
        ZipArchive zip,
        string name,
        IAsyncEnumerable<object> rows,
        Dictionary<EsiId, UtilityAccountRow>? utilities = null
    )
    {
        using var each = rows.ToBlockingEnumerable().GetEnumerator();
        if (!each.MoveNext())
            return;
        var kind = ColumnMap.Named(name)!;
        var given = each
            .Current.GetType()
            .GetProperties()
            .ToDictionary(p =>
                kind.Column(p.Name) ?? throw new InvalidOperationException($"{name} has no column {p.Name}.")
            );
        var point = utilities?.Count > 0 ? given.GetValueOrDefault("esiid") : null;
        string[] columns =
        [
            .. kind.Columns.Where(column =>
                given.ContainsKey(column)
                || kind.Required.Contains(column)
                || (column == "commodity" && point is not null)
            ),
        ];
        using var entry = zip.CreateEntry($"{name}.csv", CompressionLevel.Fastest).Open();
        TableWriter.Write(
            entry,
            TableFormat.Csv,
            columns,
            Rest()
                .Select(row =>
                {
                    // A utility's account goes by its number and commodity, since its point's key is this book's own.
                    var at = point?.GetValue(row) is EsiId key ? utilities!.GetValueOrDefault(key) : null;
                    return Array.ConvertAll(columns, column => Cell(
                            column == "commodity" ? at?.Commodity
                            : column == "esiid" && at is not null ? at.Number
                            : given.GetValueOrDefault(column)?.GetValue(row)
                        ));
                })
        );

        IEnumerable<object> Rest()
        {
            do yield return each.Current;
            while (each.MoveNext());
        }
    }

    // A key that holds one entry, such as commissions, takes a further file for each later date.
    private static async Task Setup(ZipArchive zip, Reader reader)
    {
        var entries = (await reader.WholeCatalogue()).ToLookup(row => row.Kind, row => row.Body);
        var settings = entries[nameof(Setting)]
            .Select(StoredJson.Read<Setting>)
            .Select(s => KeyValuePair.Create(s.Name, s.Value?.DeepClone()));
        List<JsonObject> files = [new() { ["settings"] = new JsonObject(settings) }];
        foreach (var section in SetupShape.Sections.Where(section => section is not ColumnMapsSection))
        {
            var bodies = entries[(SetupShape.ItemOf(section.Type) ?? section.Type).Name]
                .Select(body => JsonNode.Parse(body))
                .ToArray();
            foreach (
                var (i, value) in (bodies.Length > 0 && section.Type.IsArray ? [new JsonArray(bodies)] : bodies).Index()
            )
            {
                if (i == files.Count)
                    files.Add([]);
                files[i][section.Key] = value;
            }
        }

        foreach (var (i, file) in files.Index())
        {
            await using var entry = zip.CreateEntry(i == 0 ? "setup.json" : $"setup-{i + 1}.json").Open();
            await using var json = new Utf8JsonWriter(
                entry,
                new JsonWriterOptions { Indented = true, Encoder = StoredJson.Options.Encoder }
            );
            file.WriteTo(json);
        }
    }

    // Payouts are not of single releases, so all that an agent is still owed stands on their first row.
    private static async IAsyncEnumerable<object> Commissions(Reader reader)
    {
        var owed = (await reader.AgentBalances()).ToDictionary();
        await foreach (var c in reader.AllCommissions())
            yield return new
            {
                c.Agent,
                c.Account,
                c.Month,
                c.Kind,
                c.Date,
                c.Amount,
                c.ForMonth,
                c.Kwh,
                Unpaid = owed.Remove(c.Agent, out var balance) ? balance : Money.Zero,
            };
    }

    /// <summary>The market's transactions that have not had their effect yet, in new envelopes.</summary>
    private static async Task Unbilled(ZipArchive zip, Reader reader, Catalog catalogue, LocalDate today)
    {
        var ids = await Pages<ServicePoint>(reader)
            .SelectMany(page => page.SelectMany(BookPage.Unbilled))
            .Concat(Pages<Customer>(reader).SelectMany(page => page.SelectMany(BookPage.Unbilled)))
            .ToHashSetAsync();
        var rows = await reader.SendersOfTransactions(ids);
        if (rows.Count == 0)
            return;
        await using var entry = zip.CreateEntry("unbilled.x12", CompressionLevel.Fastest).Open();
        foreach (var (i, own) in rows.GroupBy(row => row.Sender).Index())
        {
            var writer = new X12Writer(
                entry,
                new Formats.X12.Address(
                    Mailbox.Of(own.Key),
                    Mailbox.Of(catalogue.Company.Duns),
                    today.AtMidnight(),
                    i + 1
                ),
                (i * 100) + 1
            );
            foreach (var (id, _, kind) in own)
            {
                var segments = (await StoredTransaction.Load(reader, id))!.Segments;
                var separator = segments[0][2];
                writer.Write(
                    new Body(
                        kind[..3],
                        string.Concat(
                            segments
                                .Skip(1)
                                .SkipLast(1)
                                .Select(s =>
                                    string.Join(
                                        '*',
                                        s.Split(separator).Select(e => e.Replace('*', ' ').Replace('~', ' '))
                                    ) + "~\n"
                                )
                        )
                    )
                );
            }

            writer.Finish();
        }
    }
}

using System.Text.Json.Nodes;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;

namespace Rep.Storage;

/// <summary>What SQL cannot do to bring a book to format 3 with its meaning kept.</summary>
internal sealed class Format3(Transaction transaction, Catalog catalogue, LocalDate today)
{
    public const string Script = "904-amounts-owed.sql";

    private const int PageSize = 2000;

    private readonly Dictionary<string, string> gasCodes = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, JsonNode> exemptions = [];

    public static async Task Upgrade(Transaction transaction)
    {
        if (
            await transaction.First<LocalDate?>($"SELECT coalesce(sandbox_date, finished_day) FROM book")
            is not { } today
        )
            return;

        var upgrade = new Format3(transaction, await CatalogueStore.Read(transaction), today);
        await upgrade.Products();
        await upgrade.Customers(new Format3Notes(await CatalogueStore.Read(transaction)));
        await upgrade.WaitingMessages();
        await CatalogueStore.Changed(transaction, cause: 0);
    }

    private static JsonNode? ExemptionsIn(JsonNode? node) => node?["taxExemptions"];

    private static Product WithExportAboveZero(Product product) =>
        product with
        {
            Components =
            [
                .. product.Components.Select(each =>
                    each is Export { Price: { } price } export ? export with { Price = Math.Abs(price) } : each
                ),
            ],
        };

    // A product with no commodity priced either. One that accounts of both kinds hold becomes two.
    private async Task Products()
    {
        var held = await HeldByCommodity();
        var unmarked = await transaction.Query<string>(
            $"SELECT key FROM catalogue WHERE kind = 'Product' AND body NOT LIKE '%\"commodity\":%'"
        );
        var gas = held[Commodity.Gas].ToHashSet(StringComparer.OrdinalIgnoreCase);
        var electric = held[Commodity.Electric].ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var codes in new[] { gas, electric })
            codes.UnionWith([
                .. catalogue
                    .All<Product>()
                    .Where(p => codes.Contains(p.Code))
                    .Select(p => p.CompareWith)
                    .OfType<string>(),
            ]);
        foreach (var product in catalogue.All<Product>().Where(p => gas.Contains(p.Code) && unmarked.Contains(p.Key)))
            gasCodes[product.Code] = electric.Contains(product.Code) ? $"{product.Code}-GAS" : product.Code;

        var rows = new List<Row>();
        foreach (var product in catalogue.All<Product>().Select(WithExportAboveZero))
        {
            rows.Add(product.ToRow());
            if (!gasCodes.TryGetValue(product.Code, out var code))
                continue;

            var compareWith = product.CompareWith is { } other ? gasCodes.GetValueOrDefault(other, other) : null;
            rows.Add((product with { Code = code, Commodity = Commodity.Gas, CompareWith = compareWith }).ToRow());
            rows.Add(Format3Notes.MarkedAsGas(product.Code, code));
        }

        await transaction.Write(rows);
    }

    private async Task<ILookup<Commodity, string>> HeldByCommodity()
    {
        var held = new HashSet<(Commodity Commodity, string Product)>();
        if (await transaction.First<bool>($"SELECT TRUE FROM utility_accounts WHERE commodity = 'gas' LIMIT 1"))
        {
            await foreach (
                var row in transaction.Stream<StateRow>($"SELECT * FROM states WHERE kind = {Customer.Kind}")
            )
                held.UnionWith(
                    Format2Customer
                        .Read(row)
                        .State.Supplies.SelectMany(
                            s => s.Contracts,
                            (s, contract) => (s.Premise.Commodity, contract.Product)
                        )
                );
        }

        return held.ToLookup(each => each.Commodity, each => each.Product);
    }

    private async Task Customers(Format3Notes notes)
    {
        await transaction.Write(notes.OfCatalogue());
        for (var after = ""; await Page(after) is [.., var last] page; after = last.Key)
            await transaction.Write(page.SelectMany(row => Upgraded(row, notes)));

        Task<List<StateRow>> Page(string after) =>
            transaction.Query<StateRow>(
                $"SELECT * FROM states WHERE key > {after} AND kind = {Customer.Kind} ORDER BY key LIMIT {PageSize}"
            );
    }

    private IEnumerable<Row> Upgraded(StateRow row, Format3Notes notes)
    {
        // Exemptions were the account's, and are now each service's.
        var exempt = ExemptionsIn(JsonNode.Parse(row.State.Utf8)!["state"]);
        if (exempt is not null)
            exemptions[row.Key] = exempt;

        var stored = Format2Customer.Read(row);
        var customer = stored.State with
        {
            Supplies = [.. stored.State.Supplies.Select(supply => Upgraded(supply, exempt))],
            Protections = stored.State.Protections.RemoveAll(protection => protection.To < today),
        };
        List<Row> rows =
        [
            row with
            {
                Format = StoredJson.Format,
                State = JsonText.Of(stored with { State = customer }),
            },
        ];
        rows.AddRange(customer.Listed().Concat(notes.Of(customer)));
        if (customer.Supplies.Any(supply => supply.BillModel.IsSentByUtility()))
            rows.Add(MessageRow.Of(Envelope.For(customer.Account, new FreeOwnPayments()), "upgrade", cause: 0));
        return rows;
    }

    private Supply Upgraded(Supply supply, JsonNode? exempt) =>
        supply with
        {
            TaxExemptions = exempt is null ? [] : StoredJson.Read<ImmutableArray<string>>(exempt.ToJsonString()),
            Contracts = supply.Contracts.Change(
                _ => supply.Premise.Commodity == Commodity.Gas,
                contract => contract with { Product = gasCodes.GetValueOrDefault(contract.Product, contract.Product) }
            ),
        };

    // A book that was stopped in the middle of an import has services that their customers have yet to hear of.
    private async Task WaitingMessages()
    {
        var waiting = await transaction.Query<(long Id, string Key, string Type, string Body)>(
            $"""
            SELECT id, key, type, body FROM messages
            WHERE type IN ('OpenAccount', 'TermsAgreed', 'ServiceLoaded') ORDER BY id
            """
        );
        foreach (var (_, account, _, body) in waiting.Where(message => message.Type == "OpenAccount"))
        {
            if (ExemptionsIn(JsonNode.Parse(body)) is { } exempt)
                exemptions[account] = exempt;
        }

        foreach (var (id, key, _, body) in waiting.Where(message => message.Type != "OpenAccount"))
        {
            var message = JsonNode.Parse(body)!;
            if (!exemptions.TryGetValue((string?)message["account"] ?? key, out var exempt))
                continue;

            message["terms"]!["taxExemptions"] = exempt.DeepClone();
            await transaction.Execute($"UPDATE messages SET body = {message.ToJsonString()} WHERE id = {id}");
        }
    }
}

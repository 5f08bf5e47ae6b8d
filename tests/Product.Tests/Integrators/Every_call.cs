using System.Text.Json.Nodes;
using System.Xml.Linq;
using Microsoft.Extensions.DependencyInjection;
using Rep.Operations;
using Rep.Portal;
using Rep.Portal.Integrators;
using Rep.Storage;
using Rep.Storage.Integrators;
using Rep.Tests.Billing;
using Rep.Tests.Customers;

namespace Rep.Tests.Integrators;

/// <summary>Goes through the API's own list of calls, so that a new one is tested without being named.</summary>
public class Every_call
{
    private static readonly string[] Owned = ["account", "reference", "agent"];

    // The list needs no book until a call is run.
    private static readonly IReadOnlyList<ApiCall> Calls = PortalServices
        .Add(
            new ServiceCollection(),
            new Book(Database.At("unopened", null), "unopened", SystemClock.Instance, new NoCluster())
        )
        .BuildServiceProvider()
        .GetRequiredService<ApiCalls>()
        .All;

    private static readonly ApiCall[] Usual =
    [
        .. Calls.Where(call => Storefront.Usual(agent: null).Contains(call.Scope)),
    ];

    private static readonly JsonNode[] Mistakes =
    [
        null,
        "",
        "\0",
        "AAAA",
        "-1",
        "0001-01-01",
        "2200-12-31",
        "'; DROP TABLE bills; --",
        "<a>&\"~*😀",
        new string('9', 400),
        new string('x', 501),
        1e300,
        999_999_999,
        0,
        0.001,
        true,
        new JsonArray(1, "a"),
        new JsonObject { ["a"] = 1 },
    ];

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task keeps_a_key_from_the_records_of_another_over_HTTP_and_SOAP(Engine engine)
    {
        await using var shop = await Storefront.Open(engine);
        var (owner, sample) = await Sold(shop);
        var account = (string)sample["account"];
        var strangers = new[]
        {
            await shop.Key("rival", Reach.Own),
            await shop.Key("house"),
            await shop.Key("agent", agent: "AG1"),
        };
        var calls = Usual.Where(call => Field.Of(call.Request).Any(field => Owned.Contains(field.Name))).ToList();
        Assert.Equal(
            ["FindLocations", "GetLocation", "GetMatrix", "GetFactsLabel"],
            Usual.Except(calls).Select(call => call.Name)
        );
        var before = StoredJson.Write(await shop.Book.Book.Grains.CustomerOf(new(account)));

        foreach (var (call, key) in calls.SelectMany(_ => strangers, (call, key) => (call, key)))
        {
            var request = RequestOf(call, sample);
            if (call.Scope == Scope.Agents && key == strangers[1])
            {
                // The house's sales system reads every agent, but not the customers that another key signed up.
                Assert.DoesNotContain(account, (await Http(shop, key, call, request)).Text);
                continue;
            }

            if (call.Changes)
                request.Remove("agent");
            var status = key == strangers[2] && call.Scope is Scope.Billing or Scope.Payments ? 403 : 404;
            Assert.Equal((call.Name, status), (call.Name, (await Http(shop, key, call, request)).Status));
            request["idempotencyKey"] = call.Changes ? call.Name : null;
            Assert.Contains($">{status}</status>", (await shop.Soap(key, Xml(call.Name, request).ToString())).Text);
        }

        Assert.Equal(404, (await shop.Get(strangers[1], $"/accounts/A1001/bills/{sample["number"]}")).Status);
        Assert.Equal(404, (await shop.Get(strangers[1], $"/accounts/A1001/bills/{sample["number"]}/pdf")).Status);
        Assert.Equal(404, (await shop.Get(strangers[1], $"/accounts/A1001/usage?esiid={Storefront.Dark}")).Status);
        Assert.Equal("1000", (await shop.Get(strangers[1], $"/quotes?account=A1001&esiid={Storefront.Dark}"))["kwh.0"]);
        Assert.Equal(
            400,
            (
                await Http(
                    shop,
                    strangers[2],
                    Calls.Single(call => call.Name == "PlaceOrder"),
                    new(Storefront.Order().Select(Copy).Append(new("agent", "AG2")))
                )
            ).Status
        );
        Assert.Equal(before, StoredJson.Write(await shop.Book.Book.Grains.CustomerOf(new(account))));

        // The same requests work for their owner, so the refusals above were for the key.
        foreach (var call in calls.OrderBy(call => call.Name is "Pay" or "CancelOrder"))
        {
            var answer = await Http(shop, owner, call, RequestOf(call, sample));
            var isAnswered =
                call.Name == "GetPrepaidBalance"
                    ? answer.Text.Contains("no prepaid service", StringComparison.Ordinal)
                    : answer.Status == 200;
            Assert.True(isAnswered, $"{call.Name}: {answer.Text}");
        }
    }

    // On PostgreSQL, which refuses text and numbers that SQLite takes.
    [SkippableFact]
    public async Task answers_a_mistake_in_any_field_with_problem_details()
    {
        await using var shop = await Storefront.Open(Engine.Postgres);
        var (key, sample) = await Sold(shop);

        foreach (var call in Usual)
        {
            foreach (
                var (field, mistake) in Field
                    .Of(call.Request)
                    .SelectMany(_ => Mistakes, (field, mistake) => (field, mistake))
            )
            {
                // The web server itself refuses a path with a NUL in it.
                if (call.IsInPath(field) && mistake?.ToString() == "\0")
                    continue;
                var request = RequestOf(call, sample);
                if (call.Name == "PlaceOrder" && field.Name is "name" or "email" or "phone" or "creditScore")
                    request.Remove("account");
                request[field.Name] = mistake?.DeepClone();

                var answer = await Http(shop, key, call, request);

                var said = $"{call.Name} with {field.Name} = {mistake?.ToJsonString()}: {answer.Status} {answer.Text}";
                Assert.True(
                    answer.Status == 200
                        || (
                            answer.Status < 500
                            && (int)answer.Json["status"] == answer.Status
                            && answer.Json["detail"] is not null
                        ),
                    said
                );
                Assert.True(answer.Status != 400 || answer.Json["errors"].AsObject().Count == 1, said);
                Assert.True(
                    mistake?.ToString().Length != 501
                        || answer
                            .Json["errors"]
                            ?.AsObject()
                            .Single()
                            .Key.StartsWith(field.Name, StringComparison.Ordinal) == true,
                    said
                );
            }
        }

        await shop.Book.Book.Settle();
        await shop.Book.Verify();
    }

    /// <summary>
    /// A key, and a good value for each field.
    /// They name an account that the key signed up for AG2, with an open order and a bill.
    /// </summary>
    private static async Task<(string Key, JsonObject Sample)> Sold(Storefront shop)
    {
        var key = await shop.Key("owner");
        var sample = Storefront.Order();
        (sample["kind"], sample["date"], sample["agent"]) = ("move-in", "2026-03-16", "AG2");
        var placed = await shop.Post(key, "/orders", sample);
        await shop.Book.Import(
            Wires.Account($"account={placed["account"]}", $"esiid={Storefront.Dark}", "start=2026-02-02", "zip=75201"),
            Wires.Read("U9", "2026-02-02", "2026-03-04", 555, Storefront.Dark)
        );
        await shop.Book.Advance("2026-03-06");
        var more = JsonNode.Parse(
            $$"""
            {
              "account": "{{placed["account"]}}", "reference": "{{placed["reference"]}}", "number": "{{placed[
                "account"
            ]}}-0001", "esiid": "{{Storefront.Dark}}", "date": "2026-03-18",
              "address": "123 N Main St", "tdsp": "{{Wires.Tdsp}}", "amount": 5, "routing": "111000025", "returnUrl": "https://example.com", "on": false
            }
            """
        );
        foreach (var (name, value) in more.AsObject())
            sample[name] = value.DeepClone();
        return (key, sample);
    }

    private static JsonObject RequestOf(ApiCall call, JsonObject sample)
    {
        var request = new JsonObject(
            sample.Where(pair => Field.Of(call.Request).Any(field => field.Name == pair.Key)).Select(Copy)
        );
        if (call.Name == "PlaceOrder")
            request["esiid"] = Storefront.NextDoor;
        return request;
    }

    private static KeyValuePair<string, JsonNode> Copy(KeyValuePair<string, JsonNode> pair) =>
        new(pair.Key, pair.Value?.DeepClone());

    private static XElement Xml(string name, JsonNode value) =>
        new(
            (XNamespace)"urn:rep:api:v1" + name,
            value is JsonObject fields
                ? fields.Where(pair => pair.Value is not null).Select(pair => Xml(pair.Key, pair.Value))
                : value.ToString()
        );

    private static Task<Answer> Http(Storefront shop, string key, ApiCall call, JsonObject request)
    {
        static string Escaped(JsonNode value) => Uri.EscapeDataString(value?.ToString() ?? "");
        var path = request.Aggregate(call.Route, (route, pair) =>
            route.Replace($"{{{pair.Key}}}", Escaped(pair.Value))
        );
        var rest = new JsonObject(
            request.Where(pair => !call.Route.Contains($"{{{pair.Key}}}", StringComparison.Ordinal)).Select(Copy)
        );
        return call.Changes
            ? shop.Post(key, path, rest)
            : shop.Get(key, $"{path}?{string.Join('&', rest.Select(pair => $"{pair.Key}={Escaped(pair.Value)}"))}");
    }

    private sealed class NoCluster : ICluster
    {
        public Task<Orleans.IGrainFactory> Grains() => throw new NotSupportedException();

        public Task<T> Beside<T>(string folder, Func<Book, Task<T>> work) => throw new NotSupportedException();
    }
}

using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Rep.Operations.Access;
using Rep.Operations.Integrators;
using Rep.Portal;
using Rep.Simulator.Payments;
using Rep.Storage.Integrators;
using Rep.Tests.Billing;

namespace Rep.Tests.Customers;

internal sealed record Answer(HttpStatusCode Code, string Text)
{
    public int Status => (int)Code;

    public JsonNode Json => JsonNode.Parse(Text);

    /// <summary>
    /// Values of an answer that succeeded, with a space between them. A path's steps have dots between.
    /// </summary>
    public string this[params string[] paths] =>
        Status != 200
            ? $"{Status} {Text}"
            : string.Join(
                ' ',
                paths.Select(path =>
                    path.Split('.')
                        .Aggregate(Json, (node, step) => int.TryParse(step, out var index) ? node?[index] : node?[step])
                        ?.ToString()
                )
            );
}

/// <summary>
/// A served book with two agents, a billed customer of each, and some addresses that are not ours yet.
/// </summary>
internal sealed class Storefront(TestBook book, StripeStandIn stripe, WebApplication app) : IAsyncDisposable
{
    public const string Flat = "10443720000000004";
    public const string NextDoor = "10443720000000003";
    public const string Held = "10443720000000005";
    public const string Dark = "10443720000000006";

    public const string Extract = $"""
        ESIID,ADDRESS,ADDRESS_OVERFLOW,CITY,ZIPCODE,COUNTY,DUNS,STATUS,PREMISE_TYPE,SWITCH_HOLD_INDICATOR
        {Wires.Point},1 EXAMPLE ST,,DALLAS,75201,DALLAS,{Wires.Tdsp},Active,Residential,N
        {NextDoor},123 N MAIN ST,APT 3,DALLAS,75201,DALLAS,{Wires.Tdsp},Active,Residential,N
        {Flat},123 N MAIN ST,APT 4,DALLAS,75201,DALLAS,{Wires.Tdsp},Active,Residential,N
        {Held},5 HOLD LN,,DALLAS,75201,DALLAS,{Wires.Tdsp},Active,Residential,Y
        {Dark},6 DARK LN,,DALLAS,75201,DALLAS,{Wires.Tdsp},De-Energized,Residential,N
        """;

    public const string Agents =
        "agent,name,email\nAG1,First Seller,first@example.com\nAG2,Second Seller,second@example.com\n";

    private const string Accounts = $"""
        account,name,esiid,tdsp,start,product,street,city,state,zip,county,email,phone,agent
        A1001,Pat Sample,{Wires.Point},{Wires.Tdsp},2026-02-02,PLAN,1 Example St,Dallas,TX,75201,Dallas,pat@example.com,2145550101,AG1
        A1002,Lee Other,{Wires.OtherPoint},{Wires.Tdsp},2026-02-02,PLAN,2 Secret St,Dallas,TX,75202,Dallas,lee@example.com,2145550102,AG2
        """;

    public TestBook Book => book;

    public StripeStandIn Stripe => stripe;

    public WebApplication App => app;

    public string Url => app.Urls.First();

    public HttpClient Http { get; } =
        new(
            new SocketsHttpHandler
            {
                UseProxy = false,
                UseCookies = false,
                AllowAutoRedirect = false,
            }
        )
        {
            BaseAddress = new Uri(app.Urls.First()),
        };

    public static string Setup(string settings = "") =>
        $$"""
            {
              "company": {"name": "Example Power", "duns": "1234567890000", "licence": "10999", "phone": "800-555-0100", "email": "care@example.com", "address": "100 Example St, Dallas, TX"},
              "products": [
                {"code": "PLAN", "name": "Steady 12", "termMonths": 12, "earlyTerminationFee": 150, "compareWith": "OLD", "components": [{"type": "energy", "price": 0.10}]},
                {"code": "FLEX", "name": "Flexible", "components": [{"type": "energy", "price": 0.121}]},
                {"code": "OLD", "name": "The incumbent", "components": [{"type": "energy", "price": 0.14}]}
              ],
              "chargeCodes": [{"code": "DIS001", "label": "Distribution"}],
              "deliveryTariffs": [{"tdsp": "{{Wires.Tdsp}}", "monthly": 4, "perKwh": 0.05}],
              "commissions": {"referralFee": 10, "bands": [{"from": 0, "amount": 0.25}, {"from": 1000, "amount": 1}]},
              "settings": {"holidays": [], "bankRouting": "111000025", "bankName": "Example Bank", "achCompanyId": "1234567890", {{settings}} }
            }
            """;

    /// <summary>On 6 March 2026, A1001 owes $140.00 for 1,000 kWh, and A1002 $117.70 for 777.</summary>
    public static async Task<TestBook> Billed(Engine engine = Engine.Sqlite, string settings = "")
    {
        var book = await TestBook.Start(engine: engine);
        await book.Import(
            Setup(settings),
            Agents,
            Extract,
            Accounts,
            Wires.Read("U1", "2026-02-02", "2026-03-04", 1000),
            Wires.Read("U2", "2026-02-02", "2026-03-04", 777, Wires.OtherPoint)
        );
        return book;
    }

    public static async Task<Storefront> Open(Engine engine = Engine.Sqlite, string settings = "")
    {
        var stripe = new StripeStandIn();
        var book = await Billed(engine, $"\"stripeStandIn\": \"{stripe.Address}\", {settings}");
        return new(book, stripe, await PortalHost.Start(book.Book, "http://127.0.0.1:0"));
    }

    public static JsonObject Order(string esiid = Flat, string name = "Robin Newcomer") =>
        new()
        {
            ["kind"] = "switch",
            ["esiid"] = esiid,
            ["product"] = "PLAN",
            ["name"] = name,
            ["phone"] = "214-555-0199",
            ["consent"] = new JsonObject { ["method"] = "phone", ["evidence"] = "recording 17" },
        };

    public Task<string> Key(
        string name = "sales",
        Reach reach = Reach.House,
        string agent = null,
        int perMinute = 100_000,
        params Scope[] scopes
    ) =>
        book
            .Book.Get<ApiKeys>()
            .Add(Actor.Operator, name, scopes is [_, ..] ? scopes : Usual(agent), reach, agent, perMinute);

    public static Scope[] Usual(string agent) =>
        [
            Scope.Locations,
            Scope.Quotes,
            Scope.Orders,
            Scope.OrderStatus,
            Scope.Agents,
            .. agent is null ? [Scope.Billing, Scope.Payments] : Array.Empty<Scope>(),
        ];

    public Task<Answer> Get(string key, string path) =>
        Send(key, new HttpRequestMessage(HttpMethod.Get, $"/api/v1{path}"));

    public Task<Answer> Post(string key, string path, object body, string idempotencyKey = null) =>
        Send(
            key,
            new HttpRequestMessage(HttpMethod.Post, $"/api/v1{path}")
            {
                Content =
                    body as HttpContent
                    ?? new StringContent(
                        body as string ?? JsonSerializer.Serialize(body),
                        Encoding.UTF8,
                        "application/json"
                    ),
                Headers = { { "Idempotency-Key", idempotencyKey ?? Guid.NewGuid().ToString() } },
            }
        );

    public Task<Answer> Soap(string key, string operation, string prolog = "") =>
        Send(
            key,
            new HttpRequestMessage(HttpMethod.Post, "/soap/v1")
            {
                Content = new StringContent(
                    $"""{prolog}<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body xmlns="urn:rep:api:v1">{operation}</s:Body></s:Envelope>""",
                    Encoding.UTF8,
                    "text/xml"
                ),
            }
        );

    public async Task<Answer> Send(string key, HttpRequestMessage request)
    {
        using (request)
        {
            request.Headers.Authorization = key is null ? null : new("Bearer", key);
            using var response = await Http.SendAsync(request);
            return new(response.StatusCode, await response.Content.ReadAsStringAsync());
        }
    }

    /// <summary>Runs a script of <c>tests/peers</c>, which must succeed, and gives the JSON that it prints.</summary>
    public async Task<JsonNode> Peer(string script, params string[] arguments)
    {
        var ran = await book.Place.Run(Needs.Program("node"), [Path.Combine(Needs.NodePeers(), script), .. arguments]);
        Assert.True(ran.Status == 0, ran.Output + ran.Errors);
        return JsonNode.Parse(ran.Output);
    }

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        await app.StopAsync();
        await app.DisposeAsync();
        await stripe.DisposeAsync();
        await book.DisposeAsync();
    }
}

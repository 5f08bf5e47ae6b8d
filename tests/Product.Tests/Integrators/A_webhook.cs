using System.Collections.Concurrent;
using System.Text.Json;
using Rep.Domain.Access;
using Rep.Operations.Access;
using Rep.Operations.Integrators;
using Rep.Operations.Work;
using Rep.Simulator.Payments;
using Rep.Storage.Integrators;
using Rep.Tests.Billing;
using Rep.Tests.Customers;

namespace Rep.Tests.Integrators;

public class A_webhook
{
    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task is_signed_retried_in_order_and_told_only_what_its_key_reaches(Engine engine)
    {
        Needs.NodePeers();
        var calls = new ConcurrentQueue<(string Path, Dictionary<string, string> Headers, string Body)>();
        var status = 503;
        await using var receiver = new LoopbackServer(async call =>
        {
            using var body = new StreamReader(call.Request.InputStream);
            calls.Enqueue(
                (
                    call.Request.Url.AbsolutePath,
                    call.Request.Headers.AllKeys.ToDictionary(name => name, name => call.Request.Headers[name]),
                    await body.ReadToEndAsync()
                )
            );
            call.Response.StatusCode = status;
        });
        await using var shop = await Storefront.Open(engine);
        var book = shop.Book.Book;
        var key = await shop.Key();
        await shop.Key("rival", Reach.Own);
        var secret = await book.Get<Webhooks>().Set(Actor.Operator, "sales", $"{receiver.Address}sales");
        await book.Get<Webhooks>().Set(Actor.Operator, "rival", $"{receiver.Address}rival");
        await shop.Post(key, "/orders", Storefront.Order());
        await shop.Book.Import("account,date,amount,reference\nA1001,2026-03-06,140,CHK1\n");
        await shop.Book.SkipTo("2026-03-06", "2026-03-25");
        await shop.Book.Import(Wires.Read("U3", "2026-03-04", "2026-03-24", 700));

        for (var (attempt, minutes) = (1, 1); attempt <= 3; (attempt, minutes) = (attempt + 1, minutes * 2))
        {
            var from = book.Now;
            await book.Get<BusinessDay>().RunJob(Actor.Operator, "webhooks");
            Assert.InRange(
                await book.Database.First<Instant>($"SELECT next_try FROM webhook_calls WHERE attempts = {attempt}"),
                from + Duration.FromSeconds((minutes * 60) - 1),
                book.Now + Duration.FromMinutes(minutes)
            );
            await book.Database.Execute($"UPDATE webhook_calls SET next_try = {from}");
        }

        status = 204;
        await book.Get<BusinessDay>().RunJob(Actor.Operator, "webhooks");
        await book.Get<BusinessDay>().RunJob(Actor.Operator, "webhooks");

        Assert.All(calls, call => Assert.Equal("/sales", call.Path));
        Assert.Single(calls.Take(4).Select(call => (call.Headers["webhook-id"], call.Body)).Distinct());
        var verified = await shop.Peer(
            "verify-webhooks.js",
            secret,
            JsonSerializer.Serialize(calls.Skip(3).Select(call => new { headers = call.Headers, body = call.Body }))
        );
        Assert.Equal(
            [
                "order.queued",
                "payment.settled",
                "order.sent",
                "commission.released",
                "commission.released",
                "bill.issued",
            ],
            verified.AsArray().Select(each => (string)each["type"])
        );
    }

    [Fact]
    public async Task is_set_only_by_an_administrator_and_never_in_the_clear()
    {
        await using var book = await TestBook.Start();
        await book.Book.Get<ApiKeys>().Add(Actor.Operator, "sales", Enum.GetValues<Scope>(), Reach.House);
        var clerk = new Actor(
            "clerk",
            Enum.GetValues<Permission>().Where(permission => permission != Permission.Administer).ToHashSet()
        );

        await Assert.ThrowsAsync<NotPermittedException>(() =>
            book.Book.Get<Webhooks>().Set(clerk, "sales", "https://example.com/events")
        );
        await Assert.ThrowsAsync<Refusal>(() =>
            book.Book.Get<Webhooks>().Set(Actor.Operator, "sales", "http://example.com/events")
        );
    }
}

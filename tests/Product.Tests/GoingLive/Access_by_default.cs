using System.Net;
using Rep.Domain.Access;
using Rep.Formats.Tables;
using Rep.Operations.Access;
using Rep.Operations.Imports;
using Rep.Operations.Integrators;
using Rep.Operations.Work;
using Rep.Storage.Integrators;
using Rep.Tests.Billing;
using Rep.Tests.Customers;

namespace Rep.Tests.GoingLive;

public class Access_by_default
{
    [Fact]
    public async Task gives_someone_who_may_only_import_or_run_jobs_no_way_to_move_money()
    {
        await using var book = await TestBook.Start();
        await book.Import(Wires.Setup(), Wires.Account());
        var clerk = new Actor(
            "clerk",
            new HashSet<Permission> { Permission.Import, Permission.RunJobs, Permission.EditRules }
        );
        string[] files =
        [
            "account,date,amount,reference\nA,2026-03-06,5,1\n",
            Wires.Account("balance=-500"),
            Wires.Read("U1", "2026-02-02", "2026-03-04", 1),
            "account,protection,from\nA,pledge,2026-03-06\n",
        ];

        foreach (var text in files)
            await Assert.ThrowsAsync<NotPermittedException>(() =>
                book.Book.Get<Import>().Files(clerk, InputFile.Of("file", System.Text.Encoding.UTF8.GetBytes(text)))
            );
        foreach (var job in new[] { "refunds", "remit-nightly", "bank", "commissions", "send", "due-work" })
            await Assert.ThrowsAsync<NotPermittedException>(() => book.Book.Get<BusinessDay>().RunJob(clerk, job));

        Assert.Equal(["0.00"], await book.Rows("accounts", "balance"));
    }

    [Fact]
    public async Task gives_a_key_no_right_that_was_not_named()
    {
        await using var shop = await Storefront.Open();
        var bare = await shop.Book.Book.Get<ApiKeys>().Add(Actor.Operator, "bare", []);
        var billing = await shop.Book.Book.Get<ApiKeys>().Add(Actor.Operator, "billing", [Scope.Billing]);
        var house = await shop.Book.Book.Get<ApiKeys>().Add(Actor.Operator, "house", [Scope.Billing], Reach.House);

        var answers = await Task.WhenAll(
            new[] { bare, billing, house }.Select(key => shop.Get(key, "/accounts/A1001/bills"))
        );

        Assert.Equal([403, 404, 200], answers.Select(answer => answer.Status));
    }

    [Fact]
    public async Task keeps_no_hash_of_a_request_that_could_be_guessed_without_the_key()
    {
        var digests = new List<string>();
        foreach (var _ in new[] { 1, 2 })
        {
            await using var book = await TestBook.Start();
            await book
                .Book.Get<Idempotency>()
                .Once("client", "key", "231380104 987650001", _ => Task.FromResult("done"));
            digests.Add(await book.Book.Database.First<string>($"SELECT digest FROM api_requests"));
        }

        Assert.NotEqual(digests[0], digests[1]);
    }

    [Fact]
    public async Task ends_a_customers_session_on_the_server_and_limits_the_public_site()
    {
        await using var shop = await Storefront.Open(settings: """ "siteRequestsPerMinute": 30, """);
        using var owner = await Visitor.SignedIn(shop, "A1001");
        var copied = owner.Cookies;
        async Task<int> WithTheCopy() =>
            (int)
                (
                    await shop.Http.SendAsync(new(HttpMethod.Get, "/my") { Headers = { { "Cookie", copied } } })
                ).StatusCode;
        Assert.Equal(200, await WithTheCopy());

        await owner.Submit("/my/sign-out", "sign-out");
        Assert.Equal(302, await WithTheCopy());

        for (var i = 0; i < 30; i++)
            await shop.Http.GetAsync("/shop");
        Assert.Equal(HttpStatusCode.TooManyRequests, (await shop.Http.GetAsync("/shop")).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await shop.Http.GetAsync("/health")).StatusCode);
    }

    [Fact]
    public async Task lets_nobody_join_a_lone_silo_without_the_books_certificate()
    {
        await using var book = await TestBook.Start();
        await book.Host.Serve();
        await using (var insider = await Silo.BookHost.Open(book.Place.Data, null))
            Assert.NotNull(await insider.Grains());

        await book.Book.Database.Execute($"DELETE FROM orleans_certificate");
        await using var outsider = await Silo.BookHost.Open(book.Place.Data, null);

        await Assert.ThrowsAsync<Refusal>(outsider.Grains);
    }

    [Fact]
    public async Task brings_no_terminated_agent_back_with_an_empty_status()
    {
        await using var book = await TestBook.Start();
        await book.Import("agent,name,status\nAG1,Seller,terminated\n");

        await book.Import("agent,name,status\nAG1,Seller Two,\n");

        Assert.Equal(["Seller Two terminated"], await book.Rows("agents", "name", "status"));
    }
}

using Rep.Domain.Work;
using Rep.Operations.Access;
using Rep.Operations.Billing;
using Rep.Operations.Collections;
using Rep.Operations.Market;
using Rep.Operations.Payments;
using Rep.Operations.Work;
using Rep.Simulator.Payments;
using Rep.Tests.Billing;

namespace Rep.Tests.Collections;

/// <summary>A clock that stands still until a test moves it.</summary>
internal sealed class WallClock(string day, int hour = 12, int minute = 0) : IClock
{
    private Instant now = At(day, hour, minute);

    public void Set(string to, int toHour = 12, int toMinute = 0) => now = At(to, toHour, toMinute);

    public Instant GetCurrentInstant() => now;

    private static Instant At(string date, int hours, int minutes) =>
        TestBook
            .Date(date)
            .At(new LocalTime(hours, minutes))
            .InZoneLeniently(Domain.Catalogue.Catalog.BookZone)
            .ToInstant();
}

/// <summary>
/// Households that are each billed $180.00 on Monday 2 March 2026, due on the 18th. Left unpaid, that brings a fee on
/// the 19th, a reminder on the 20th, a notice on the 23rd and a disconnect on Thursday 2 April. The book is a real one,
/// and only the nights that a test names are run, as after an outage.
/// </summary>
internal sealed class Street(TestBook book, WallClock clock) : IAsyncDisposable
{
    private int serial;

    public TestBook Test => book;

    public Operations.Book Book => book.Book;

    public WallClock Clock => clock;

    public static string PointOf(string account) =>
        $"1044372{Convert.ToUInt32(WorkItem.Digest(account)[..8], 16):0000000000}";

    /// <param name="accounts">Each is a name, and then any columns as <c>column=value</c>.</param>
    public static async Task<Street> Billed(string[] accounts, string settings = "", Engine engine = Engine.Sqlite)
    {
        var clock = new WallClock("2026-03-02");
        var street = new Street(await TestBook.Start("2026-03-02", engine, clock), clock);
        await street.Test.Import([
            Setup(settings),
            .. Accounts(accounts),
            Reads("2026-01-29", "2026-02-28", [.. accounts.Select(a => a.Split(' ')[0])]),
        ]);
        await street.Deliver();
        return street;
    }

    public static string Setup(string settings = "") =>
        Wires.Setup(
            more: $$"""
            "settings": {"holidays": [], "bankRouting": "{{SimulatedBank.Routing}}", "achCompanyId": "1234567890", {{settings}} }
            """
        );

    public static IEnumerable<string> Accounts(params string[] accounts) =>
        accounts
            .Select(a => a.Split(' '))
            .Select(a =>
                Wires.Account([
                    $"account={a[0]}",
                    $"esiid={PointOf(a[0])}",
                    "start=2026-01-29",
                    "county=Dallas",
                    "zip=75201",
                    "street=1 Elm St",
                    "city=Dallas",
                    .. a[1..],
                ])
            );

    public static string Reads(string start, string end, string[] accounts, decimal kwh = 1400, bool final = false) =>
        string.Concat(
            accounts.Select(account => Wires.Read(UsageOf(account, end), start, end, kwh, PointOf(account), final))
        );

    public static string UsageOf(string account, string end) => $"U{PointOf(account)[7..]}{end.Replace("-", "")}";

    /// <summary>Each night, and the morning after it, on which staff confirm everything.</summary>
    public async Task Nights(params string[] days)
    {
        foreach (var day in days)
        {
            await Night(day);
            await Post();
            foreach (var file in await BankUpload.Unsent(Book.Database))
                await Book.Get<BankUpload>().Confirm(Actor.Operator, file.Name, TestBook.Date(day));
            await Release();
        }
    }

    /// <summary>Only the night. It ends at noon.</summary>
    public async Task Night(string day)
    {
        clock.Set(day, 0, 30);
        await Book.Get<BusinessDay>().RunNightIfDue(default);
        await Book.Get<Sending>().Finish();
        clock.Set(day);
    }

    public async Task Deliver()
    {
        await Run("deliver");
        await Post();
    }

    public async Task Post()
    {
        foreach (var batch in await PrintBatches.Unposted(Book.Database))
            await Book.Get<PrintBatches>().ConfirmPosted(Actor.Operator, batch.Name, await Book.Today());
        await Book.Settle();
    }

    public async Task Release()
    {
        var waiting = await Book.Get<Morning>().Waiting(await Book.Get<Morning>().Due(Actor.Operator));
        await Book.Get<Morning>().Confirm(Actor.Operator, payments: true, waiting.Counties);
        await Book.Get<Morning>().Release(Actor.Operator);
    }

    public async Task<List<string>> Alerts()
    {
        await Run("alerts");
        return await Book.Database.Query<string>($"SELECT cause FROM alerts WHERE cleared IS NULL ORDER BY cause");
    }

    public Task<string[]> Disconnected() => Rows("orders", "kind account", "disconnect");

    public Task UntilNoticed() => Nights("2026-03-19", "2026-03-20", "2026-03-23");

    public Task<string> Run(string job) => Book.Get<BusinessDay>().RunJob(Actor.Operator, job);

    public Task Set(string settings) =>
        book.Import($$"""{"settings": { {{settings}} }, {{new string(' ', ++serial)}} }""");

    public async Task Pay(string account, decimal amount, string dated = null) =>
        await book.Import(
            $"account,date,amount,reference\n{account},{dated ?? (await Book.Today()).Iso()},{Money.Round(amount).Plain()},CHK{++serial}\n"
        );

    /// <summary>
    /// The wires company reports that the account's latest order of a kind is done, or for a move-out scheduled.
    /// </summary>
    public async Task Confirm(string account, string kind, string scheduled = null)
    {
        var day = (await Book.Today()).Iso();
        var order = await Book.Database.First<string>(
            $"SELECT reference FROM orders WHERE account = {account} AND kind = {kind} AND status <> 'cancelled' ORDER BY date DESC"
        );
        await book.Import(
            kind == "move-out"
                ? Wires.MoveOutScheduled(order, PointOf(account), day, scheduled)
                : Wires.FieldWorkDone(order, PointOf(account), day, kind == "disconnect")
        );
    }

    /// <summary>
    /// The accounts for which a market file in the outbound folder has some text, once for each transaction.
    /// </summary>
    public async Task<string[]> Sent(string text)
    {
        var accounts = await book.Rows("accounts", "account");
        var folder = Directory.CreateDirectory(Path.Combine(Book.Folder, "outbound"));
        return
        [
            .. folder
                .GetFiles("*.x12", SearchOption.AllDirectories)
                .SelectMany(file => File.ReadAllText(file.FullName).Split("ST*"))
                .Where(set => set.Contains(text, StringComparison.Ordinal))
                .Select(set => accounts.Single(account => set.Contains(PointOf(account), StringComparison.Ordinal)))
                .Order(StringComparer.Ordinal),
        ];
    }

    /// <summary>An export's rows in order, or those of them that have some text.</summary>
    public async Task<string[]> Rows(string table, string columns, string having = "") =>
        [
            .. (await book.Rows(table, columns.Split(' ')))
                .Where(row => row.Contains(having, StringComparison.Ordinal))
                .Select(row => row.Trim())
                .Order(StringComparer.Ordinal),
        ];

    public Task<string[]> Balances() => Rows("accounts", "account balance");

    public ValueTask DisposeAsync() => book.DisposeAsync();
}

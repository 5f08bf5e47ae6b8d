using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Payments;
using Rep.Formats.Tests.Transports;
using Rep.Operations.Access;
using Rep.Operations.Collections;
using Rep.Operations.Payments;
using Rep.Operations.Work;
using Rep.Simulator.Payments;
using Rep.Tests.Billing;
using Rep.Tests.Collections;

namespace Rep.Tests.GoingLive;

public class A_real_book(Sshd sshd) : IClassFixture<Sshd>
{
    private static readonly LocalDate First = new(2026, 3, 2);
    private static readonly string[] Households =
    [
        "LATE email=late@example.com",
        "OLD balance=400",
        "DEBIT email=debit@example.com",
    ];

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task left_alone_for_90_days_disconnects_nobody_settles_no_debit_and_says_why_on_the_first(
        Engine engine
    )
    {
        await using var street = await Open(engine, new WallClock(First.Iso()), "");

        Assert.Equal(
            [
                "alerts",
                "backups",
                "bank",
                "contract documents",
                "mail",
                "partners",
                "payment files",
                "tariffs",
                "weather",
            ],
            (await street.Alerts()).Select(cause => cause.Replace("watch/ready/", ""))
        );
        await Live(street, eachMorning: () => Task.CompletedTask);

        Assert.Empty(await street.Disconnected());
        Assert.Equal(["DEBIT 180.00", "LATE 180.00", "OLD 580.00"], await street.Balances());
        Assert.Equal(["180.00 pending"], await street.Rows("payments", "amount status"));
        Assert.Equal(["OLD disconnect-notice"], await street.Rows("letters", "account kind sent", "notice"));
        Assert.Superset(
            new HashSet<string> { "watch/bank-files", "watch/posting" },
            (await street.Alerts()).ToHashSet()
        );
        Assert.Equal(3, (await street.Book.Get<Doctor>().Waiting(Actor.Operator)).Count);
        Assert.False(Directory.Exists(Path.Combine(street.Book.Folder, "mail")));
        await street.Test.Verify();
    }

    [SkippableFact]
    public async Task set_up_runs_90_days_with_nobody_touching_it_but_to_post_the_paper()
    {
        var clock = new WallClock(First.Iso());
        using var mail = await new Mailpit().Start();
        using var bank = new Scratch();
        var inbound = Directory.CreateDirectory(Path.Combine(bank.Folder, "reports")).FullName;
        await using var weather = new WeatherStandIn(clock);
        var settings =
            $"""{mail.Settings}, {weather.Settings}, {BankSftp(bank.Folder, inbound)}, "dailyPaymentFiles": ["lockbox"], "alertEmail": "ops@example.com", "backedUpElsewhere": true""";
        await using var street = await Open(TestPortal.Engine, clock, settings);
        await street.Test.Import(
            $$"""
            {"deliveryTariffs": [{"tdsp": "{{Wires.Tdsp}}", "monthly": 4, "perKwh": 0.036, "disconnectionFees": 26.70}],
             "partners": [{"duns": "{{Wires.Tdsp}}", "folder": {"inbound": "inbound/tdsp", "outbound": "outbound/tdsp"} },
                          {"duns": "183529049", "folder": {"inbound": "inbound/ercot", "outbound": "outbound/ercot"} }]}
            """
        );
        foreach (
            var (type, language) in from type in new[] { LetterType.TermsOfService, LetterType.YourRights }
            from language in Enum.GetValues<Language>()
            select (type, language)
        )
            await street
                .Book.Get<CollectionsDesk>()
                .Reword(Actor.Operator, type, language, LetterPaper.Template(type, language, null).Source);
        Assert.Empty(await street.Alerts());

        await Live(street, async () =>
        {
            await street.Post();
            var today = await street.Book.Today();
            if (today.Month == 3 && today.Day < 31 || today > new LocalDate(2026, 4, 2))
                return;

            // Collecting waits for a file to settle, so the bank sends only on the days that decide.
            await File.WriteAllBytesAsync(
                Path.Combine(inbound, "lockbox.txt"),
                new SimulatedBank(seed: 1).Lockbox([], today)
            );
            await street.Run("bank-download");
        });

        Assert.Equal(
            ["LATE 2026-04-02", "OLD 2026-04-02"],
            await street.Book.Database.Query<string>(
                $"SELECT DISTINCT account || ' ' || date FROM guard_checks WHERE stage = 'leaving' ORDER BY 1"
            )
        );
        Assert.Equal(["LATE", "OLD"], await street.Sent("650*"));
        Assert.Equal(["180.00 settled"], await street.Rows("payments", "amount status"));
        Assert.Single(Directory.GetFiles(bank.Folder));
        Assert.Contains("late@example.com Disconnection Notice", await mail.Inbox());
        var notice = await street.Book.Database.First<LetterRow>(
            $"SELECT * FROM letters WHERE account = 'LATE' AND kind = 'disconnect-notice'"
        );
        Assert.Contains("fees of $26.70", LetterPaper.Of(notice).Body);
        Assert.Equal(0, await street.Book.Database.First<long>($"SELECT count(*) FROM job_runs WHERE failed"));
        await street.Test.Verify();
    }

    [SkippableFact]
    public async Task keeps_debits_pending_while_the_banks_server_fails_and_never_uploads_a_file_that_may_have_arrived()
    {
        using var bank = new Scratch();
        var folder = Path.Combine(bank.Folder, "in");
        await using var street = await Open(Engine.Sqlite, new WallClock(First.Iso()), BankSftp(folder));
        await Assert.ThrowsAsync<Outside.Market.TransportFailure>(() => street.Night("2026-03-18"));
        Assert.Superset(
            new HashSet<string> { "watch/bank-files", "watch/job/bank-upload" },
            (await street.Alerts()).ToHashSet()
        );

        Directory.CreateDirectory(folder);
        await street.Night("2026-03-20");
        Assert.Equal(["pending"], await street.Rows("payments", "status"));
        Assert.DoesNotContain("watch/job/bank-upload", await street.Alerts());

        // As if killed before the upload was recorded, with the bank taking the file meanwhile.
        await street.Book.Database.Execute($"UPDATE bank_files SET sent = NULL");
        File.Delete(Directory.GetFiles(folder).Single());
        await street.Night("2026-03-23");

        Assert.Empty(Directory.GetFiles(folder));
        Assert.Contains("watch/bank-file/2026-03-18-A.ach", await street.Alerts());
        Assert.Equal(["settled"], await street.Rows("payments", "status"));
    }

    [Fact]
    public async Task runs_the_rest_of_the_night_when_a_job_fails_and_waits_before_it_tries_that_again()
    {
        await using var street = await Open(Engine.Sqlite, new WallClock(First.Iso()), "");
        var key = Path.Combine(street.Book.Folder, BankKey.FileName);
        File.Move(key, key + ".away");
        Task<List<string>> Runs() =>
            street.Book.Database.Query<string>(
                $"SELECT job FROM job_runs WHERE nightly AND job IN ('bank', 'deliver', 'verify') ORDER BY started, id"
            );

        Assert.Contains(
            "bank.key is missing",
            (await Assert.ThrowsAsync<Refusal>(() => street.Night("2026-03-18"))).Message
        );
        await street.Book.Get<BusinessDay>().RunNightIfDue(default);
        Assert.Equal(["bank", "deliver", "verify"], (await Runs()).Order());
        Assert.Superset(
            new HashSet<string> { "watch/job/bank", "watch/ready/keys" },
            (await street.Alerts()).ToHashSet()
        );

        File.Move(key + ".away", key);
        street.Clock.Set("2026-03-18", 0, 32);
        await street.Book.Get<BusinessDay>().RunNightIfDue(default);

        Assert.Equal(["bank", "bank", "deliver", "verify"], (await Runs()).Order());
        Assert.Equal(
            TestBook.Date("2026-03-18"),
            await street.Book.Database.First<LocalDate>($"SELECT finished_day FROM book")
        );
    }

    [Fact]
    public async Task has_no_key_to_bank_numbers_in_its_database_and_restored_says_that_it_is_idle()
    {
        await using var street = await Open(Engine.Sqlite, new WallClock(First.Iso()), "");
        using var other = new Scratch();
        var backup = Path.Combine(other.Folder, "backup.zip");
        var made = await street.Test.Place.Run(Scratch.Executable, "backup", backup);
        await other.Rep("restore", backup);

        Assert.Contains("leaves out the key", made.Errors);
        Assert.Equal(new byte[32], await street.Book.Database.First<byte[]>($"SELECT secret FROM bank_keys"));
        Assert.Contains("bank.key is missing", (await other.Run(Scratch.Executable, "export", "book")).Errors);
        var doctor = await other.Run(Scratch.Executable, "doctor");
        Assert.Equal(1, doctor.Status);
        Assert.Contains("LACKS  keys", doctor.Output);
        Assert.Contains("waits  This book was restored", doctor.Output);

        await using var restored = await Silo.BookHost.Open(other.Data, null);
        await restored
            .Book.Get<BusinessDay>()
            .Run(restored.Book.Get<Jobs>().Named("alerts"), First, nightly: false, default);
        Assert.Contains("watch/restored", await restored.Book.Database.Query<string>($"SELECT cause FROM alerts"));
        File.Copy(Path.Combine(street.Book.Folder, BankKey.FileName), Path.Combine(other.Data, BankKey.FileName));
        Assert.Equal(
            "987650001",
            (await restored.Book.Get<BankVaults>().Open())
                .AccountOf((await restored.Book.Grains.CustomerOf(new("DEBIT"))).Wallet.Method)
                .Number
        );
    }

    [SkippableFact]
    public async Task parks_a_message_that_always_meets_a_database_error_and_bills_the_others()
    {
        await using var street = await Street.Billed(["A", "B"], engine: Engine.Postgres);
        await street.Book.Database.Execute(
            Rep.Storage.Sql.Raw(
                """
                CREATE FUNCTION refuse() RETURNS trigger AS 'BEGIN RAISE EXCEPTION ''no''; END' LANGUAGE plpgsql;
                CREATE TRIGGER refuse BEFORE INSERT ON bills FOR EACH ROW WHEN (NEW.account = 'A') EXECUTE FUNCTION refuse();
                """
            )
        );
        street.Clock.Set("2026-03-31");

        await street.Test.Import(Street.Reads("2026-02-28", "2026-03-30", ["A", "B"]));

        Assert.Equal(["A-0001", "B-0001", "B-0002"], await street.Rows("bills", "number"));
        Assert.Contains("parked-message A", await street.Rows("work-items", "code account"));
    }

    private static async Task<Street> Open(Engine engine, WallClock clock, string settings)
    {
        var street = new Street(await TestBook.Start(First.Iso(), engine, clock), clock);
        await street.Test.Import([
            Street.Setup(settings),
            .. Street.Accounts(Households),
            Street.Reads("2026-01-29", "2026-02-28", ["LATE", "OLD", "DEBIT"]),
        ]);
        await street
            .Book.Get<Wallets>()
            .SaveBank(
                Actor.Operator,
                new("DEBIT"),
                new BankAccount(SimulatedBank.Routing, "987650001", false),
                Mandate.Ppd,
                autopay: true
            );
        return street;
    }

    private static async Task Live(Street street, Func<Task> eachMorning)
    {
        await street.Run("deliver");
        await eachMorning();
        for (var day = 1; day <= 90; day++)
        {
            await street.Night(First.PlusDays(day).Iso());
            await eachMorning();
            await street.Run("morning");
        }
    }

    private string BankSftp(string folder, string inbound = null)
    {
        var server = sshd.Serving(folder, folder);
        Environment.SetEnvironmentVariable("REP_BANK_SFTP_KEY_FILE", sshd.KeyFile);
        return $$""" "bankSftp": {"host": "{{server.Host}}", "port": {{server.Port}}, "user": "{{server.User}}", "hostKey": "{{server.HostKey.Split(' ')[1]}}", "folder": "{{folder}}" {{(inbound is null ? "" : $", \"inbound\": \"{inbound}\"")}} } """;
    }
}

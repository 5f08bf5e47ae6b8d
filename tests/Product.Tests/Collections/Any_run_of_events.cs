using System.Globalization;
using Rep.Domain.Collections;
using Rep.Operations.Access;
using Rep.Operations.Collections;
using Rep.Operations.Market;
using Rep.Operations.Payments;
using Rep.Tests.Billing;

namespace Rep.Tests.Collections;

/// <summary>REP_TEST_SEEDS runs it for more seeds.</summary>
public class Any_run_of_events
{
    private static readonly LocalDate[] Holidays = [new(2026, 4, 7), new(2026, 4, 23), new(2026, 5, 12)];

    public static TheoryData<int> Seeds =>
        [
            .. Enumerable.Range(
                1,
                int.Parse(Environment.GetEnvironmentVariable("REP_TEST_SEEDS") ?? "1", CultureInfo.InvariantCulture)
            ),
        ];

    [Theory, MemberData(nameof(Seeds))]
    public async Task keeps_the_ledger_in_balance_and_cuts_off_nobody_who_has_paid_or_is_protected(int seed)
    {
        var homes = Enumerable
            .Range(0, 24)
            .Select(i => new Home($"H{i:00}", i % 3 == 0 ? "Travis" : "Dallas"))
            .ToArray();
        await using var street = await Street.Billed([
            .. homes.Select((home, i) => $"{home.Account} county={home.County} dunningLevel={(i % 4) + 1}"),
        ]);
        await street.Set($"\"holidays\": [{string.Join(',', Holidays.Select(day => $"\"{day.Iso()}\""))}]");
        var run = new Run(street, homes, new Random(seed));

        for (var day = new LocalDate(2026, 3, 17); day < new LocalDate(2026, 5, 20); day = day.PlusDays(1))
            await run.Live(day);

        Assert.True(run.Disconnects >= 3, "Too few were disconnected for the run to show anything.");
        var booked = await street.Book.Database.First<Money>(
            $"SELECT -sum(amount) FROM postings WHERE ledger = 'assets:receivable' AND entry IN (SELECT entry FROM postings WHERE ledger = 'assets:cash')"
        );
        Assert.Equal(homes.Sum(home => home.Paid.Sum(payment => payment.Amount)), booked.Dollars);
        await street.Test.Verify();
    }

    /// <summary>What the test itself knows of a household, kept without the product's help.</summary>
    private sealed record Home(string Account, string County)
    {
        public List<(LocalDate Billed, string Start, string End)> Bills { get; } =
        [(new(2026, 3, 2), "2026-01-29", "2026-02-28")];

        public List<(string Reference, decimal Amount)> Paid { get; } = [];

        public List<DateInterval> Protected { get; } = [];

        public int Cuts { get; set; }

        /// <summary>Bills old enough to have been due and noticed, and at most 5% in fees on any, less all that was paid.</summary>
        public decimal AtMostPastDue(LocalDate day) =>
            Bills.Sum(bill => day.DaysSince(bill.Billed) > 26 ? 189 : 0) - Paid.Sum(payment => payment.Amount);
    }

    private sealed class Run(Street street, Home[] homes, Random random)
    {
        private readonly List<DateInterval> storms = [];
        private bool marketIsDown;
        private int cheques;

        public int Disconnects => homes.Sum(home => home.Cuts);

        public async Task Live(LocalDate day)
        {
            if (day == new LocalDate(2026, 3, 31))
                await Bill(day, "2026-02-28", "2026-03-30");
            if (random.Next(4) == 0)
                return;

            await street.Nights(day.Iso());
            await Check(day);
            for (var i = random.Next(3); i > 0; i--)
            {
                await Happen(day, homes[random.Next(homes.Length)]);
                await Check(day);
            }
        }

        private async Task Bill(LocalDate day, string start, string end)
        {
            street.Clock.Set(day.Iso(), 0);
            await street.Test.Import(Street.Reads(start, end, [.. homes.Select(home => home.Account)]));
            Array.ForEach(homes, home => home.Bills.Add((day, start, end)));
        }

        private async Task Happen(LocalDate day, Home home)
        {
            switch (random.Next(12))
            {
                case < 5:
                    home.Paid.Add(($"C{++cheques}", random.Next(3) == 0 ? random.Next(100, 20_000) / 100m : 189));
                    var row = string.Create(
                        CultureInfo.InvariantCulture,
                        $"{home.Account},{day.PlusDays(-random.Next(4)).Iso()},{home.Paid[^1].Amount},{home.Paid[^1].Reference}\n"
                    );
                    await street.Test.Import(
                        $"account,date,amount,reference\n{row}",
                        $"Account,Date,Amount,Reference\n{row}"
                    );
                    break;
                case 5 or 6 when homes.LastOrDefault(h => h.Paid.Count > 0 && random.Next(2) == 0) is { } payer:
                    var id = await street.Book.Database.First<string>(
                        $"SELECT id FROM payments WHERE reference = {payer.Paid[0].Reference}"
                    );
                    await street.Book.Get<Cashier>().Return(Actor.Operator, id, "Insufficient funds");
                    payer.Paid.RemoveAt(0);
                    break;
                case 7 when home.Bills is [.., var (_, start, end)]:
                    home.Bills.RemoveAt(home.Bills.Count - 1);
                    await street.Test.Import(
                        Wires.Usage(
                            $"X{++cheques}",
                            start,
                            end,
                            1400,
                            Street.PointOf(home.Account),
                            cancels: Street.UsageOf(home.Account, end)
                        )
                    );
                    break;
                case 8 or 9 when !home.Protected.Exists(span => span.Start == day):
                    home.Protected.Add(new DateInterval(day, day.PlusDays(random.Next(20))));
                    await street
                        .Book.Get<CollectionsDesk>()
                        .Protect(
                            Actor.Operator,
                            home.Account,
                            new Protection((ProtectionKind)random.Next(5), day, home.Protected[^1].End, "A test")
                        );
                    break;
                case 10:
                    storms.Add(new DateInterval(day, day.PlusDays(random.Next(6))));
                    await street
                        .Book.Get<CollectionsDesk>()
                        .HoldForWeather(Actor.Operator, ["Travis"], day, storms[^1].End, heatAdvisory: false);
                    break;
                case 11:
                    await street.Set($"\"marketPaused\": {((marketIsDown = !marketIsDown) ? "true" : "false")}");
                    break;
            }

            if (marketIsDown && random.Next(4) == 0)
            {
                marketIsDown = false;
                await street.Set("\"marketPaused\": false");
            }

            await street.Book.Settle();
            await street.Book.Get<Sending>().Finish();
        }

        private async Task Check(LocalDate day)
        {
            var (cut, restored) = (await street.Sent("DC001"), await street.Sent("RC001"));
            foreach (var home in homes)
            {
                var (cuts, mayBeCut) = (
                    cut.Count(account => account == home.Account),
                    home.AtMostPastDue(day) >= 25 && !home.Protected.Exists(span => span.Contains(day))
                );
                if (cuts > home.Cuts)
                {
                    home.Cuts = cuts;
                    Assert.True(mayBeCut, $"{home.Account} was cut off on {day.Iso()}, though paid up or protected.");
                    Assert.True(
                        day.DayOfWeek < IsoDayOfWeek.Friday
                            && !Holidays.Contains(day)
                            && !Holidays.Contains(day.PlusDays(1)),
                        $"{home.Account} was cut off on {day.Iso()}."
                    );
                    Assert.False(
                        home.County == "Travis" && storms.Exists(storm => storm.Contains(day)),
                        $"{home.Account} was cut off in a storm on {day.Iso()}."
                    );
                    Assert.True(
                        await street.Book.Database.First<bool>(
                            $"SELECT TRUE FROM deliveries WHERE account = {home.Account} AND kind = 'notice' AND batch <> 'withdrawn' AND sent <= {day.PlusDays(-10)}"
                        ),
                        $"{home.Account} had no notice."
                    );
                    if (random.Next(3) > 0)
                        await street.Confirm(home.Account, "disconnect");
                }

                var reconnects = restored.Count(account => account == home.Account);
                Assert.True(
                    mayBeCut || marketIsDown || reconnects >= cuts,
                    $"{home.Account} is paid up or protected on {day.Iso()}, and no reconnect has left."
                );
            }

            Assert.Equal(Money.Zero, await street.Book.Database.First<Money>($"SELECT sum(amount) FROM postings"));
        }
    }
}

using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Usage;
using static Rep.Tests.Market.Point;

namespace Rep.Tests.Market;

public class A_service_point
{
    private static readonly LocalDate Start = new(2026, 2, 2);
    private static readonly string[] Statuses = ["-", "PE", "E", "PD", "D", "PM", "R", "C"];

    // IN is the move-in of every point but the stranger, DN the disconnect of PD and D, and OUT the move-out of PM and
    // C.
    // A cell is the statuses afterwards.
    // With ! the message is applied and opens a work item; with ? it is kept, as a work item, until it fits.
    private static readonly Dictionary<string, (Message Message, string Outcomes)> Table = new()
    {
        ["814_02"] = (Rejected("814_02", "IN"), "-? R! E? PD? D? PM? R! C?"),
        ["814_17"] = (Rejected("814_17", "IN"), "-? R! E? PD? D? PM? R! C?"),
        ["814_05 accept"] = (Accepted("814_05", "IN", March(23)), "-? PE E PD D PM R? C"),
        ["814_05 reject"] = (Rejected("814_05", "IN"), "-? R! E? PD? D? PM? R! C?"),
        ["814_05 for another order"] = (Rejected("814_05", "OTHER"), "-? PE? E? PD? D? PM? R? C?"),
        ["867_04"] = (Started("IN", Start), "-? E E PD D PM R? C"),
        ["867_04 for another day"] = (Started("IN", March(2)), "-? E E? PD? D? PM? R? C?"),
        ["867_02"] = (new HistoricalUsageReceived([new(Start.PlusMonths(-1), Start, 900)]), "- PE E PD D PM R C"),
        ["867_03"] = (Usage(Start, March(4)), "-! PE! E PD D PM R! C!"),
        ["867_03 final"] = (Usage(Start, March(19), final: true), "-! PE! C C C C R! C!"),
        ["814_06"] = (Lost("THEIRS", March(25)), "-? PE? PM! PM! PM! PM! R? C!"),
        ["814_08 of the move-in"] = (Cancelled("IN"), "-? C! E? PD? D? PM? R! C?"),
        ["814_08 of the move-out"] = (Cancelled("OUT"), "-? PE? E? PD? D? E! R? C?"),
        ["814_09 unasked"] = (Accepted("814_09", "IN"), "-? PE? E? PD? D? PM? R? C?"),
        ["814_11 accept"] = (new DropReceived(Heard("814_11"), null, March(25)), "-? PE? PM! PM! PM! PM! R? C!"),
        ["814_11 reject"] = (new DropReceived(Heard("814_11"), Why, null), "-? PE! E! PD! D! PM! R? C?"),
        ["814_12"] = (new OrderMoved(Heard("814_12", "IN"), March(24)), "-? PE E PD D PM R C"),
        ["814_13 unasked"] = (Accepted("814_13", "IN"), "-? PE? E? PD? D? PM? R? C?"),
        ["814_14"] = (Gained("814_14", March(25)), "PE PE,PE E? PD? D? PM,PE R,PE C,PE"),
        ["814_18"] = (new AgreementChanged(Heard("814_18"), Ended: true, null), "-? PE E PD D PM R C"),
        ["814_19 unasked"] = (Accepted("814_19", "IN"), "-? PE? E? PD? D? PM? R? C?"),
        ["814_20"] = (Exchanged("M2", 10), "-? PE E PD D PM R C"),
        ["814_22 with no agreement"] = (Gained("814_22", March(25)), "-? PE,PE! E,PE! PD,PE! D,PE! PM,PE! R,PE! C,PE!"),
        ["814_25 accept"] = (Accepted("814_25", "OUT", March(18)), "-? PE? E? PD? D? PM R? C"),
        ["814_25 reject"] = (Rejected("814_25", "OUT"), "-? PE? E? PD? D? E! R? C?"),
        ["814_27 accept"] = (Accepted("814_27", "IN"), "-? PE E PD D PM R C"),
        ["814_27 reject"] = (Rejected("814_27", "IN"), "-? PE! E! PD! D! PM! R! C!"),
        ["814_28 unexecutable"] = (new OrderUnexecutable(Heard("814_28", "IN"), Why), "-? C! E? PD? D? PM? R! C?"),
        ["814_28 permit"] = (new PermitNeeded(Heard("814_28", "IN")), "-? PE! E PD D PM R C"),
        ["814_PC"] = (new ContactChanged(Heard("814_PC"), new("Pat", null, null, null)), "-? PE E PD D PM R? C?"),
        ["814_PD unasked"] = (Accepted("814_PD", "IN"), "-? PE? E? PD? D? PM? R? C?"),
        ["650_02 disconnected"] = (Worked("DN", WorkOutcome.Complete), "-! PE! PD! D D PM! R! C!"),
        ["650_02 rejected"] = (Worked("DN", WorkOutcome.Rejected), "-! PE! E! E! D? PM! R! C!"),
        ["650_02 unexecutable"] = (Worked("DN", WorkOutcome.Unexecutable), "-! PE! E! E! D? PM! R! C!"),
        ["650_02 reconnected unasked"] = (
            Worked("OTHER", WorkOutcome.Complete, OrderKind.Reconnect),
            "-! PE! E! E! E! PM! R! C!"
        ),
        ["650_04 suspended"] = (Suspended(SuspensionStep.Suspended, 10), "-? PE! E! PD! D! PM! R? C?"),
        ["650_04 terminated"] = (Suspended(SuspensionStep.Terminated, 10), "-? PE! E! PD! D! PM! R? C?"),
    };

    private static readonly Dictionary<string, (Message[] Ours, Message[] Theirs, string End)> Lives = new()
    {
        ["a move-in, and a loss"] = (
            [Order(OrderKind.MoveIn, "IN", Start)],
            [
                new OrderAnswered(
                    Heard("814_05", "IN"),
                    null,
                    Start,
                    new("05", Start) { Meters = [new("M1")], Replaces = true }
                ),
                new PermitNeeded(Heard("814_28", "IN")),
                new OrderMoved(Heard("814_12", "IN", 2), Start.PlusDays(2)),
                Started("IN", Start.PlusDays(3)),
                Exchanged("M2", 3),
                Exchanged("M3", 9),
                Usage(Start.PlusDays(3), March(5)),
                Lost("THEIRS", March(16)),
                new OrderMoved(Heard("814_12", "THEIRS", 12), March(17)),
                Usage(March(5), March(17), final: true),
            ],
            "A C 2026-02-05 2026-03-17"
        ),
        ["a loss that is cancelled while the power is off"] = (
            [Order(OrderKind.Switch, "IN"), Started("IN", Start), Order(OrderKind.Disconnect, "DN")],
            [
                Worked("DN", WorkOutcome.Complete),
                Lost("THEIRS", March(25)),
                new OrderMoved(Heard("814_12", "THEIRS", 5), March(25)),
                Cancelled("THEIRS"),
                Suspended(SuspensionStep.Suspended, 3),
                Suspended(SuspensionStep.Restored, 4),
            ],
            "A D 2026-02-02 "
        ),
        ["a reconnect behind its disconnect"] = (
            [
                Order(OrderKind.Switch, "IN"),
                Started("IN", Start),
                Order(OrderKind.Disconnect, "DN"),
                new OrderLeft("DN"),
                Order(OrderKind.Reconnect, "RN"),
            ],
            [
                Worked("DN", WorkOutcome.Complete),
                Worked("RN", WorkOutcome.Complete, OrderKind.Reconnect),
                Lost("THEIRS", March(25)),
                Cancelled("THEIRS"),
            ],
            "A E 2026-02-02 "
        ),
        ["one customer out and the next in"] = (
            [
                Order(OrderKind.MoveIn, "IN", Start),
                Started("IN", Start),
                Order(OrderKind.MoveOut, "OUT", March(10)),
                new OrderLeft("OUT"),
                Order(OrderKind.MoveIn, "NEXT", March(10), "B"),
            ],
            [
                Accepted("814_25", "OUT", March(10)),
                Accepted("814_05", "NEXT", March(10)),
                Usage(Start, March(10), final: true),
                Started("NEXT", March(10)),
                Usage(March(10), March(19)),
            ],
            "A C 2026-02-02 2026-03-10, B E 2026-03-10 "
        ),
        ["a mass transition, and a switch away"] = (
            [],
            [
                Gained("814_14", March(2)),
                new OrderMoved(Heard("814_12", "TS1", 2), March(3)),
                Started("TS1", March(3)),
                Exchanged("M2", 6),
                Lost("THEIRS", March(18)),
                Usage(March(3), March(18), final: true),
            ],
            $"T{Id} C 2026-03-03 2026-03-18"
        ),
    };

    public static TheoryData<string> Messages => [.. Table.Keys];

    public static TheoryData<string> Stories => [.. Lives.Keys];

    [Theory, MemberData(nameof(Messages))]
    public void has_an_outcome_for_every_status_and_message(string name) =>
        Assert.Equal(
            Table[name].Outcomes,
            string.Join(' ', Statuses.Select(status => Outcome(In(status), Table[name].Message)))
        );

    [Theory, MemberData(nameof(Stories))]
    public void reaches_the_same_end_however_its_messages_are_shuffled_and_repeated(string name)
    {
        var (ours, theirs, end) = Lives[name];
        var inOrder = new Point().Hear([.. ours, .. theirs]);
        Assert.Equal(
            end,
            string.Join(
                ", ",
                inOrder.State.Services.Select(s => $"{s.Account} {s.Status.Code()} {s.Start.Iso()} {s.End?.Iso()}")
            )
        );
        Assert.Empty(inOrder.State.Waiting);

        // A repeated usage never reaches its point: the import knows it.
        foreach (var seed in Enumerable.Range(1, 150))
        {
            var random = new Random(seed);
            var arrivals = theirs
                .SelectMany(message => Enumerable.Repeat(message, message is UsageReceived ? 1 : random.Next(1, 3)))
                .ToArray();
            random.Shuffle(arrivals);
            Assert.Equal(
                $"seed {seed}: {EndOf(inOrder)}",
                $"seed {seed}: {EndOf(new Point().Hear([.. ours, .. arrivals]))}"
            );
        }
    }

    [Fact]
    public void keeps_a_bounded_number_of_messages_that_do_not_fit_and_shows_the_rest()
    {
        var point = new Point().Hear(Enumerable.Range(0, MarketNews.MaxWaiting + 2).Select(n => Cancelled($"X{n}")));

        Assert.Equal(MarketNews.MaxWaiting, point.State.Waiting.Length);
        Assert.Equal(MarketNews.MaxWaiting + 2, point.OpenItems.Count());
    }

    private static Point In(string status) =>
        status switch
        {
            "PE" => new Point().Hear(Order(OrderKind.MoveIn, "IN", Start)),
            "R" => In("PE").Hear(new OrderAnswered(Heard("814_17", "IN", 2), Why)),
            "E" => In("PE").Hear(Started("IN", Start)),
            "PD" => In("E").Hear(Order(OrderKind.Disconnect, "DN")),
            "D" => In("PD").Hear(Worked("DN", WorkOutcome.Complete)),
            "PM" => In("E").Hear(Order(OrderKind.MoveOut, "OUT", March(18)), Accepted("814_25", "OUT", March(18))),
            "C" => In("PM").Hear(Usage(Start, March(18), final: true)),
            _ => new Point(),
        };

    private static string Outcome(Point point, Message message)
    {
        var before = point.OpenItems.Count();
        var state = point.Hear(message).State;
        var mark =
            point.OpenItems.Count() == before ? ""
            : state.Waiting.IsEmpty ? "!"
            : "?";
        Assert.True(state.Waiting.IsEmpty || mark == "?", "A message waits with no work item.");
        return string.Join(',', state.Services.Select(s => s.Status.Code()).DefaultIfEmpty("-")) + mark;
    }

    private static string EndOf(Point point) =>
        StoredJson.Write(
            new
            {
                point.State.Services,
                Orders = point.State.Orders.Select(o => $"{o.Reference} {o.Status} {o.Date}").Order(),
                point.State.Site,
                point.State.Suspension,
                point.State.Waiting,
                Usage = point
                    .State.Usages.Select(u => $"{u.Usage.Reference} {point.State.Covering(u.Usage.Period)?.Account}")
                    .Order(),
                point.OpenItems,
            }
        );

    private static OrderAnswered Accepted(string kind, string order, LocalDate? date = null) =>
        new(Heard(kind, order), null, date);

    private static OrderAnswered Rejected(string kind, string order) => new(Heard(kind, order), Why);

    private static ServiceStarted Started(string order, LocalDate date) => new(Heard("867_04", order), date);

    private static ServiceLost Lost(string order, LocalDate date) =>
        new(Heard("814_06", order), date, EndReason.Switch);

    private static OrderCancelled Cancelled(string order) => new(Heard("814_08", order), Why);

    private static ServiceGained Gained(string kind, LocalDate date) =>
        new(Heard(kind, "TS1"), date, new(kind, March(1)), null, CustomerClass.Residential);

    private static PremiseChanged Exchanged(string meter, int day) =>
        new(Heard("814_20", sent: day), new(meter, March(day)) { Meters = [new(meter)], Replaces = true });

    private static WorkAnswered Worked(string order, WorkOutcome outcome, OrderKind work = OrderKind.Disconnect) =>
        new(Heard("650_02", order), outcome, work, Today, Why);

    private static SuspensionReceived Suspended(SuspensionStep step, int day) =>
        new(Heard("650_04", sent: day), new(step, March(day), null, ""));
}

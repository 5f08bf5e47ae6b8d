using Rep.Domain;
using Rep.Domain.Billing;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using static Rep.Tests.Billing.Household;

namespace Rep.Tests.Collections;

public class The_guards
{
    // Thursday 2 April, the first day that the notice allows.
    private static readonly Case Due = new Case(Day(4, 2)).Noticed();
    private static readonly Confirmation PaymentsAreIn = Confirmed(Confirmation.OfPayments(Due.Today));
    private static readonly Confirmation WeatherIsFine = Confirmed(
        Confirmation.OfWeather(Due.Today, County.Named("Dallas"))
    );
    private static readonly Case Live = Due with { Hour = 10, Rows = [PaymentsAreIn, WeatherIsFine] };

    private static readonly Dictionary<string, (Case Case, string Failing)> Cases = new()
    {
        ["all is in order"] = (Due, ""),
        ["no notice"] = (new Case(Due.Today), "notice unpaid"),
        ["a day early"] = (Due with { Today = Day(4, 1) }, "notice"),
        ["notice not sent"] = (Due.Noticed(notice => notice with { Sent = null }), "notice"),
        ["notice from shadow"] = (Due.Noticed(notice => notice with { InShadow = true }), "notice"),
        ["notice not posted after all"] = (
            Due with
            {
                Rows = [new DeliveryRow("N", "notice", new("A"), Day(3, 23), DeliveryChannel.Print, null)],
            },
            "notice"
        ),
        ["$50.00 left, the threshold"] = (Due.Noticed(notice => notice with { Paid = Dollars(50) }), ""),
        ["$49.99 left"] = (Due.Noticed(notice => notice with { Paid = Dollars(50.01m) }), "unpaid"),
        ["$49.99 left once a debit settles"] = (Due.Paying(50.01m, Sources.Bank), "unpaid"),
        ["$49.99 not in dispute"] = (Due.Disputing(50.01m), "unpaid"),
        ["$49.99 is for electricity"] = (Due.With(Case.Bill with { NotService = Dollars(50.01m) }), "unpaid"),
        ["a parked message"] = (Due with { IsStalled = true }, "payments"),
        ["a payment not yet applied"] = (Due with { Rows = [new WaitingPayment(1, new("A"))] }, "payments"),
        ["someone else's payment"] = (Due with { Rows = [new WaitingPayment(1, new("B"))] }, ""),
        ["Friday"] = (Due with { Today = Day(4, 3) }, "day"),
        ["Sunday"] = (Due with { Today = Day(4, 5) }, "day"),
        ["Monday"] = (Due with { Today = Day(4, 6) }, ""),
        ["Memorial Day"] = (Due with { Today = Day(5, 25) }, "day"),
        ["the eve of Thanksgiving"] = (Due with { Today = Day(11, 25) }, "day"),
        ["last day of a weather hold"] = (
            Due with
            {
                Entries = [new WeatherHold("Dallas", Day(4, 1), Day(4, 2))],
            },
            "weather"
        ),
        ["weather hold over"] = (Due with { Entries = [new WeatherHold("Dallas", Day(4, 1), Day(4, 1))] }, ""),
        ["weather hold elsewhere"] = (Due with { Entries = [new WeatherHold("Travis", Day(4, 1), Day(4, 2))] }, ""),
        ["no county"] = (InCounty(null), "weather"),
        ["a county of another state"] = (InCounty("Westchester"), "weather"),
        ["a disaster"] = (
            Due with
            {
                Entries = [new DisasterHold("Flood", Area.County, "Dallas", Day(4, 2), null)],
            },
            "disaster"
        ),
        ["critical care"] = (Due.Protected(ProtectionKind.CriticalCare, Day(4, 2)), "protection"),
        ["critical care from tomorrow"] = (Due.Protected(ProtectionKind.CriticalCare, Day(4, 3)), ""),
        ["a pledge on its 45th day"] = (Due.Protected(ProtectionKind.Pledge, Day(2, 16)), "protection"),
        ["a pledge on its 46th day"] = (Due.Protected(ProtectionKind.Pledge, Day(2, 15)), ""),
        ["a hold on billing only"] = (Due.Protected(ProtectionKind.BillingHold, Day(3, 1)), ""),
        ["one short of the cap"] = (After(499), ""),
        ["at the cap"] = (After(500), "cap"),
        ["released past the cap"] = (
            After(500).With(a => a with { Treatment = a.Treatment with { ReleasedBy = "ana" } }),
            ""
        ),
        ["live, and all is confirmed"] = (Live, ""),
        ["live, payments not confirmed"] = (Live with { Rows = [WeatherIsFine] }, "payments"),
        ["live, weather not confirmed"] = (Live with { Rows = [PaymentsAreIn] }, "weather"),
        ["live at 7:00"] = (Live with { Hour = 7 }, "hours"),
        ["live at 8:00"] = (Live with { Hour = 8 }, ""),
        ["live at 17:00"] = (Live with { Hour = 17 }, "hours"),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory, MemberData(nameof(Names))]
    public void stop_a_disconnect_for_these_reasons_and_no_others(string name) =>
        Assert.Equal(Cases[name].Failing, Failing(Cases[name].Case, OrderKind.Disconnect));

    [Fact]
    public void put_no_cap_on_move_outs() => Assert.Equal("", Failing(After(500), OrderKind.MoveOut));

    private static string Failing(Case account, OrderKind kind)
    {
        var guards = Guards.Check(account.Customer, account.Customer.Supplies[0], kind, "ORDER", account.Decision());
        return string.Join(' ', guards.Where(guard => !guard.Passed).Select(guard => guard.Name));
    }

    private static Confirmation Confirmed(string id) => new(id, Day(4, 2), "ana", "Seen to.", default);

    private static Case InCounty(string county) =>
        Due.WithSupply(supply =>
            supply with
            {
                Premise = supply.Premise with { Address = new Address(County: county) },
            }
        );

    private static Case After(int disconnections) =>
        Due with
        {
            Rows = [.. Enumerable.Range(0, disconnections).Select(i => new DisconnectionRow($"R{i}", Due.Today))],
        };
}

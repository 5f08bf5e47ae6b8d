using Rep.Domain.Billing;
using Rep.Domain.Care;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Operations.Customers;
using Rep.Storage.Billing;
using Rep.Storage.Collections;
using Rep.Storage.Commercial;
using Rep.Storage.TakingOver;

namespace Rep.Portal.Site;

public partial class HomePage
{
    private const int PageSize = 12;
    private const int RecentDays = 30;
    private const int MostServices = 5;

    private AmountOwed owed = null!;
    private List<BillSummary> bills = [];
    private List<EarlierBill> earlier = [];
    private List<OrderRow> orders = [];
    private List<LetterRow> letters = [];
    private WhatIsNext next = null!;
    private bool hasUnits;
    private Outlook? outlook;

    private static bool IsCurrent(Supply supply) =>
        supply.Service is { IsRunning: true } or { Status: ServiceStatus.PendingEnrolment };

    // An order that failed and has been sent again is no news.
    private bool IsOfInterest(OrderRow order) =>
        order.Status.IsOpen()
        || (
            Today.DaysSince(order.Date) <= RecentDays
            && !(
                order.Status.HasFailed()
                && orders.Exists(other =>
                    other.Kind.Mends(order.Kind) && other.Date >= order.Date && !other.Status.HasFailed()
                )
            )
        );

    private protected override async Task Load()
    {
        owed = AmountOwed.Of(Customer, Today);
        bills = await OwnBills.Bills(Customer.Account, Given("before") ?? "", PageSize + 1);
        earlier = bills.Count > PageSize ? [] : await OwnBills.Earlier(Customer.Account);
        orders = await OwnOrders.Of(Customer.Account);
        outlook = Customer.Supplies.Length <= MostServices ? await Outlooks.Of(Customer) : null;
        letters =
        [
            .. (await Database.StandingLettersOf(Customer.Account))
                .Where(letter => !letter.Kind.IsNews())
                .OrderByDescending(letter => letter.Date)
                .Take(PageSize),
        ];
        hasUnits = await Database.OrdersOfKinds(Customer.Account, OrderKind.ContinuousService) is [_, ..];
        next = WhatIsNext.Of(Customer, Catalogue, Today, Words);
    }

    private protected override async Task<string?> Post(string action)
    {
        var order = orders.Find(o => o.Reference == Text("order")) ?? throw new NotFound("such order on your account");
        await (
            action == "date"
                ? OwnOrders.ChangeDate(Actor, order, Date("date"), Request)
                : OwnOrders.Cancel(Actor, order, Request)
        );
        return "/my?done=asked";
    }
}

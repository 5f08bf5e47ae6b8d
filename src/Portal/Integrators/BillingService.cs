using System.ComponentModel;
using Rep.Domain.Billing;
using Rep.Domain.Payments;
using Rep.Domain.Prepay;
using Rep.Operations.Customers;
using Rep.Storage.Billing;
using Rep.Storage.Customers;
using Rep.Storage.Integrators;

namespace Rep.Portal.Integrators;

internal sealed record AccountId(AccountNumber Account);

internal sealed record AccountList(AccountNumber Account, string? Cursor, int? Limit);

internal sealed record BillId(AccountNumber Account, BillNumber Number);

internal sealed record BillDetail(BillSummary Bill, IReadOnlyList<BilledLine> Lines);

internal sealed record BilledLine(
    EsiId Esiid,
    LocalDate Start,
    LocalDate End,
    LineKind Kind,
    string Label,
    decimal? Quantity,
    decimal? Price,
    Money Amount
);

internal sealed record UsageRequest(
    AccountNumber Account,
    [Description("Needed only if the account has had several.")] EsiId? Esiid,
    [Description("month by default: from one meter read to the next.")] Resolution? By,
    LocalDate? From,
    [Description("Excluded.")] LocalDate? To,
    string? Cursor,
    int? Limit
);

internal sealed record AccountPayment(
    string Reference,
    LocalDate Date,
    Money Amount,
    string Source,
    PaymentStatus Status,
    [Description("Why it failed or came back.")] string? Reason
)
{
    public static AccountPayment Of(PaymentRow p) => new(p.Reference, p.Date, p.Amount, p.Source, p.Status, p.Note);
}

internal sealed record PrepaidBalance(
    [Description("Below zero if more has been used than paid for.")] Money Credit,
    [Description("The last day that is charged.")] LocalDate? Through,
    int? DaysLeft,
    bool IsOff,
    [Description("The payment that reaches the connection balance.")] Money ToConnect,
    Money OldDebt
);

internal sealed class BillingService(
    Database database,
    GrainClient grains,
    BookClock clock,
    OwnBills ownBills,
    OwnUsage ownUsage
) : ApiService(Scope.Billing)
{
    public override IEnumerable<ApiCall> Calls =>
        [
            Get<AccountId, AccountBalance>(
                "/accounts/{account}/balance",
                GetBalance,
                "What an account owes, and by when."
            ),
            Get<AccountId, PrepaidBalance>(
                "/accounts/{account}/prepaid",
                GetPrepaidBalance,
                "A prepaid account's credit, and the days left."
            ),
            Get<AccountList, Page<BillSummary>>(
                "/accounts/{account}/bills",
                ListBills,
                "An account's bills, the latest first."
            ),
            Get<BillId, BillDetail>("/accounts/{account}/bills/{number}", GetBill, "A bill with its lines."),
            Get<BillId, Document>("/accounts/{account}/bills/{number}/pdf", GetBillPdf, "A bill as it was sent."),
            Get<UsageRequest, Page<Reading>>(
                "/accounts/{account}/usage",
                ListUsage,
                "Usage by month, day or interval, the earliest first. The last year, by default."
            ),
            Get<AccountList, Page<AccountPayment>>(
                "/accounts/{account}/payments",
                ListPayments,
                "An account's payments, the latest first."
            ),
        ];

    private async Task<AccountBalance> GetBalance(Caller caller, AccountId id) =>
        await ownBills.Balance(await caller.Own(id.Account));

    private async Task<PrepaidBalance> GetPrepaidBalance(Caller caller, AccountId id) =>
        PrepaidStanding.Of(await grains.CustomerOf(await caller.Own(id.Account))) is { } standing
            ? new(
                standing.Credit,
                standing.Through,
                standing.DaysLeft,
                standing.IsOff,
                standing.ToConnect,
                standing.OldDebt
            )
            : throw new NotFound($"prepaid service on {id.Account}");

    private async Task<Page<BillSummary>> ListBills(Caller caller, AccountList list)
    {
        var paging = Paging.Of(list.Cursor, list.Limit);
        return paging.Page(
            await ownBills.Bills(await caller.Own(list.Account), paging.After, paging.Fetch),
            bill => bill.Number,
            bill => bill
        );
    }

    private async Task<BillDetail> GetBill(Caller caller, BillId id)
    {
        var (b, lines, _) = await ownBills.Bill(await caller.Own(id.Account), id.Number);
        return new(
            new BillSummary(b.Number, b.Date, b.Due, b.Status, b.Charges, b.Taxes, b.Total, b.Savings, b.AmountDue),
            [
                .. lines.Select(l => new BilledLine(
                    l.Esiid,
                    l.StartDate,
                    l.EndDate,
                    l.Kind,
                    l.Label,
                    l.Quantity,
                    l.Price,
                    l.Amount
                )),
            ]
        );
    }

    private async Task<Document> GetBillPdf(Caller caller, BillId id) =>
        new($"{id.Number}.pdf", await ownBills.Pdf(await caller.Own(id.Account), id.Number));

    private async Task<Page<Reading>> ListUsage(Caller caller, UsageRequest request)
    {
        var account = await caller.Own(request.Account);
        var points = await database.PointsOfAccount(account);
        var esiid = request.Esiid
            ?? (
                points is [var only]
                    ? only
                    : throw new FieldRefusal(
                        "esiid",
                        $"Name one of the account's ESI IDs: {string.Join(", ", points.Take(20))}."
                    )
            );
        if (!points.Contains(esiid))
            throw new NotFound($"service at {esiid}");
        var to = request.To ?? (await clock.Today()).PlusDays(1);
        var readings = await ownUsage.Between(
            account,
            esiid,
            request.By ?? Resolution.Month,
            request.From ?? to.PlusMonths(-13),
            to
        );
        return Paging
            .Of(request.Cursor, request.Limit)
            .Slice(readings, reading => $"{reading.Start.ToUnixTimeSeconds()}", reading => reading);
    }

    private async Task<Page<AccountPayment>> ListPayments(Caller caller, AccountList list)
    {
        var paging = Paging.Of(list.Cursor, list.Limit);
        return paging.Page(
            await ownBills.Payments(await caller.Own(list.Account), paging.After, paging.Fetch),
            OwnBills.PlaceOf,
            AccountPayment.Of
        );
    }
}

using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Commissions;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.TakingOver;
using Rep.Domain.Usage;
using Rep.Operations.Payments;
using Rep.Storage.Care;
using Rep.Storage.Commissions;
using Rep.Storage.Customers;
using Rep.Storage.Payments;
using Rep.Storage.TakingOver;
using Rep.Storage.Work;

namespace Rep.Operations.TakingOver;

/// <summary>The rows of each table of a take-over, for some accounts.</summary>
internal static partial class BookTables
{
    public static (string Name, Func<BookPage, Task<IEnumerable<object>>> Rows)[] All(
        BankVault vault,
        Catalog catalogue
    ) =>
        [
            ("accounts", Accounts),
            ("contracts", page => Contracts(page, catalogue)),
            ("tax-certificates", Each(Certificates)),
            ("own-prices", Each(OwnPrices)),
            (OpenBillsTable.Table, Each(OpenBills)),
            (DepositsTable.Table, Each(Deposit)),
            (TreatmentTable.Table, Each(Treatment)),
            (PaymentPlansTable.Table, Each(Installments)),
            ("level-pay", Each(Level)),
            (SolarBanksTable.Table, Each(Banks)),
            ("add-ons", Each(AddOns)),
            ("autopay", Each(c => Autopay(c, vault))),
            ("debits", page => Debits(page, vault)),
            (OpenOrdersTable.Table, Orders),
            ("tdsp-invoices", Invoices),
            (ComplaintsTable.Table, Complaints),
            ("low-income", Each(LowIncome)),
            (ConsentsTable.Table, Consents),
            (PastBillsTable.Table, page => PastBills(page, catalogue.Settings<CommissionSettings>())),
            (PastLinesTable.Lines.Name, Lines),
        ];

    private static Func<BookPage, Task<IEnumerable<object>>> Each(Func<Customer, IEnumerable<object>> rows) =>
        page => Task.FromResult(page.Customers.SelectMany(rows));

    private static bool HasLeft(OrderStatus status) => status is > OrderStatus.Queued and < OrderStatus.Complete;

    /// <summary>
    /// A service that never began is left out, unless it is on its way or is all that the account has.
    /// </summary>
    private static IEnumerable<Supply> Supplies(Customer customer) =>
        customer.Supplies.Where(s => s.Service?.HasBegun == true || IsPending(customer, s)).ToArray() is [_, ..] live
            ? live
            : customer.Supplies.Where(s => s.Service is not null).TakeLast(1);

    private static bool IsPending(Customer customer, Supply supply) =>
        supply.Service is { Status: ServiceStatus.PendingEnrolment } service
        && (
            service.ByTransition
            || customer.Orders.Any(o => o.EsiId == supply.EsiId && o.Kind.Starts() && HasLeft(o.Status))
        );

    private static IEnumerable<object> OwnPrices(Customer c) =>
        from supply in Supplies(c)
        from change in supply.PriceChanges
        select new
        {
            c.Account,
            Esiid = supply.EsiId,
            PriceFrom = change.From,
            PriceTo = change.To,
            change.Price,
            DiscountPercent = change.Discount?.Percent,
            DiscountRate = change.Discount?.Rate,
            DiscountAmount = change.Discount?.Amount,
        };

    private static IEnumerable<object> OpenBills(Customer c)
    {
        var debts = c.Debts.Select(debt =>
            (Debt: debt, Kind: Enum.TryParse<OpenKind>(debt.Kind.ToString(), out var kind) ? kind : OpenKind.Adjustment)
        );
        var credits = c.Credits.Select(credit =>
            (
                Debt: new Debt("", default, credit.Date, credit.Date, -credit.Left) { ByUtility = credit.IsUtilitys() },
                Kind: credit.Kind == CreditKind.Payment ? OpenKind.Payment : OpenKind.Adjustment
            )
        );
        if (PrepaidDays(c) is { Cents: not 0 } days)
        {
            var day = c
                .Debts.Select(debt => debt.Date)
                .Concat(c.Credits.Select(credit => credit.Date))
                .Append(c.Supplies.Max(s => s.Prepaid?.From ?? s.Service?.Start ?? default))
                .Max();
            credits = credits.Append((new Debt("", default, day, day, -days) { Unbilled = true }, OpenKind.Adjustment));
        }

        return debts
            .Concat(credits)
            .Select(
                (each, i) =>
                    new
                    {
                        c.Account,
                        each.Debt.Date,
                        each.Debt.Due,
                        each.Debt.Unpaid,
                        Bill = each.Kind switch
                        {
                            OpenKind.Bill => PastBill.NumberOf(c.Account, each.Debt.Id),
                            OpenKind.LateFee => PastBill.NumberOf(c.Account, each.Debt.Id[..^LateFee.IdOf("").Length]),
                            _ => $"{i + 1}",
                        },
                        each.Kind,
                        LateFeeCharged = each.Debt.Penalized,
                        NotForService = each.Debt.NotService,
                        each.Debt.DaysLate,
                        each.Debt.Unbilled,
                        PartPeriod = each.Debt.Short,
                        UnderbilledSince = each.Debt.Underbilled,
                        ByUtility = c.IsUtilitys(each.Debt),
                    }
            );
    }

    /// <summary>They are taken back, since the next book will bill their period whole.</summary>
    private static Money PrepaidDays(Customer c) => c.Supplies.Sum(supply => supply.Prepaid?.Charged ?? Money.Zero);

    private static IEnumerable<object> Banks(Customer c) =>
        from supply in Supplies(c)
        from credit in supply.Bank?.Credits ?? []
        select new
        {
            c.Account,
            Esiid = supply.EsiId,
            SolarBank = credit.Left,
            credit.Expires,
            PaidOut = supply.Bank!.IsPaidOut,
        };

    private static IEnumerable<object> AddOns(Customer c) =>
        c.AddOns.Select(addOn => new
        {
            c.Account,
            addOn.Product,
            addOn.From,
            addOn.To,
            Esiid = addOn.EsiId,
        });

    private static IEnumerable<object> Deposit(Customer c) =>
        c.Deposit.Held == Money.Zero && c.Deposit.Asked is null
            ? []
            :
            [
                new
                {
                    c.Account,
                    Deposit = c.Deposit.Held,
                    Date = c.Deposit.Since,
                    InterestPaid = c.Deposit.InterestPaid,
                    StillAsked = c.Deposit.Asked,
                },
            ];

    private static IEnumerable<object> Treatment(Customer c)
    {
        if (c is { BillCount: 0, History: null, EverTreated: false, RemindedOf: null })
            yield break;
        var treatment = c.Treatment is { Notice: { Sent: not null, InShadow: false } } ? c.Treatment : null;
        var ordered = c.Orders.Any(o => o.Kind == OrderKind.Disconnect && HasLeft(o.Status));
        var drop = c.DropNotice is { Letter: not null, InShadow: false } ? c.DropNotice : null;
        yield return new
        {
            c.Account,
            Step = drop is not null || (treatment?.Step is TreatmentStep.DisconnectOrdered && !ordered)
                ? TreatmentStep.Noticed
                : treatment?.Step ?? TreatmentStep.None,
            NoticeDate = drop?.Date ?? treatment?.Notice.Sent,
            NoticeAmount = drop is not null
                ? c.Debts.Sum(debt => debt.Unpaid)
                : treatment?.Notice.Amount - treatment?.Notice.Paid,
            DisconnectOn = drop?.DropOn ?? treatment?.Notice.DisconnectOn,
            treatment?.Stopped,
            c.History?.LastDisconnected,
            c.WriteOffOn,
            c.RemindedOf,
            EverNoticed = c.EverTreated,
            OnTimeBills = c.History?.OnTime,
            OnTimeAtLevel = c.History?.Run,
            NoticesAtLevel = c.History?.Notices,
            FirstBills = c.History?.Established != true && !c.Debts.Any(debt => debt.MidService),
        };
    }

    private static IEnumerable<object> Installments(Customer c) =>
        c.PaymentPlan is not { } plan
            ? []
            : plan.Installments.Select(i => new
            {
                c.Account,
                PlanStart = plan.Start,
                Due = i.LastDay,
                Installment = i.Amount,
                plan.Signed,
                plan.SwitchHold,
                plan.Defaulted,
            });

    private static IEnumerable<object> LowIncome(Customer c) =>
        c.LowIncome is { } status
            ?
            [
                new
                {
                    c.Account,
                    EligibleFrom = status.From,
                    status.To,
                },
            ]
            : [];

    private static IEnumerable<object> Level(Customer c) =>
        c.LevelPay is not { } level
            ? []
            :
            [
                new
                {
                    c.Account,
                    LevelAmount = level.Amount,
                    level.Deferred,
                    BillsSinceTrueUp = level.Bills,
                },
            ];

    private static IEnumerable<object> Autopay(Customer c, BankVault vault)
    {
        if (c.Wallet is not { Method: { } method } wallet)
            yield break;
        var bank = method.Source == Sources.Bank ? vault.AccountOf(method) : null;
        yield return new
        {
            c.Account,
            wallet.Autopay,
            bank?.Routing,
            BankAccount = bank?.Number,
            AccountType = bank is null ? null
            : bank.Savings ? "savings"
            : "checking",
            method.Mandate,
            StripeCustomer = method.Owner ?? wallet.CardOwner,
            StripeMethod = bank is null ? method.Token : null,
            Card = bank is null ? method.Label : null,
            DebitedThrough = wallet.AutopaidThrough,
            RetryOn = wallet.Retry?.On,
            RetryDue = wallet.Retry?.Due,
            RetryAttempt = wallet.Retry?.Attempt,
            RetryAmount = wallet.Retry?.Amount,
        };
    }

    private static async Task<IEnumerable<object>> Debits(BookPage page, BankVault vault) =>
        from row in await page.Reader.StatesOfPayments(page.Customers.SelectMany(c => c.InFlight).Select(p => p.Id))
        let payment = row.Read<Payment>().State
        where payment is { Settles: not null, Debit.Method.Source: Sources.Bank }
        let bank = vault.AccountOf(payment.Debit!.Method)
        select new
        {
            payment.Account,
            payment.Tender!.Amount,
            Effective = payment.Settles,
            payment.Trace,
            bank.Routing,
            BankAccount = bank.Number,
            AccountType = bank.Savings ? "savings" : "checking",
            payment.Debit!.Method.Mandate,
            payment.Debit.Due,
            payment.Debit.Attempt,
        };

    private static async Task<IEnumerable<object>> Complaints(BookPage page) =>
        from c in await page.Reader.OpenCasesOf(page.Accounts)
        select new
        {
            c.Account,
            Case = c.Number,
            Disputed = c.Amount,
            c.Deadline,
            c.Source,
            c.Opened,
            c.Summary,
            c.Kind,
        };

    private static async Task<IEnumerable<object>> Consents(BookPage page) =>
        (await page.Reader.SharingConsentsOfAccounts(page.Accounts))
            .Select(row => new
            {
                row.Account,
                ConsentTo = row.Party.Word(),
                Evidence = (string?)row.Evidence,
                Date = (LocalDate?)row.Date,
            })
            .Concat(
                page.Customers.Where(c => c.TakesRecordedCalls)
                    .Select(c => new
                    {
                        c.Account,
                        ConsentTo = ConsentsTable.Consented.RecordedCalls.Word(),
                        Evidence = (string?)null,
                        Date = (LocalDate?)null,
                    })
            );

    private static async Task<IEnumerable<object>> Orders(BookPage page)
    {
        var points = await page.Points();
        return from c in page.Customers
            from supply in Supplies(c)
            let own = points[supply.EsiId]
                .Orders.Where(o => o.Account == c.Account && o.Service == supply.Number)
                .ToArray()
            let cut = supply.IsOff()
                ? own.LastOrDefault(o => o is { Kind: OrderKind.Disconnect, Status: OrderStatus.Complete })
                : null
            from o in own
            where HasLeft(o.Status) || o == cut
            select new
            {
                c.Account,
                Esiid = supply.EsiId,
                o.Kind,
                Date = o.Placed,
                o.Reference,
                o.Status,
                Effective = o.Date,
                o.Refers,
                o.EndReason,
            };
    }

    private static async Task<IEnumerable<object>> Invoices(BookPage page)
    {
        var points = await page.Points();
        var customers = page.Customers.ToDictionary(c => c.Account);
        var unbilled = points
            .Values.SelectMany(BookPage.Unbilled)
            .Concat(page.Customers.SelectMany(BookPage.Unbilled))
            .Where(id => id != 0)
            .ToHashSet();
        var paid = (await page.Reader.RemittedOnInvoicesAt(page.Esiids)).ToDictionary();
        var disputes = (await page.Reader.DisputesOfInvoicesAt(page.Esiids)).ToDictionary();
        return from row in await page.Reader.InvoicesAt(page.Esiids)
            let account = row.Account ?? points[row.Esiid].Services.LastOrDefault(s => s.HasBegun)?.Account ?? ""
            let billed = !unbilled.Contains(row.TransactionId)
            let total = row.Standing == Standing.Void ? Money.Zero : row.Total
            let unpaid = total - paid.GetValueOrDefault(row.Id)
            where
                customers.ContainsKey(new AccountNumber(account))
                && (billed ? unpaid != Money.Zero : unpaid != total || disputes.ContainsKey(row.Id))
            select new
            {
                Account = account,
                Invoice = row.Invoice.Number,
                row.Date,
                Unpaid = unpaid,
                row.Esiid,
                Total = total,
                row.Usage,
                Dispute = disputes.GetValueOrDefault(row.Id),
                Billed = billed,
            };
    }
}

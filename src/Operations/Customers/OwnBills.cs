using System.ComponentModel;
using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Payments;
using Rep.Formats.Pdf;
using Rep.Operations.Billing;

namespace Rep.Operations.Customers;

/// <summary><see cref="AmountOwed"/>, as the API tells it.</summary>
internal sealed record AccountBalance(
    string Account,
    string Name,
    [Description("All that is on the account, whether or not it is asked for now.")] Money Balance,
    Money PastDue,
    [Description("The due date of the earliest amount that is not paid.")] LocalDate? Due,
    [Description("Payments on their way, which the balance does not count yet.")] Money Pending,
    Money Deposit,
    Money Savings,
    [Description("What to ask the customer for: unpaid bills, and a payment plan's next installment.")] Money DueNow,
    [Description("A payment plan's next installment, which may be paid alone.")] Money NextInstallment,
    [Description("A payment plan's later installments.")] Money Deferred,
    Money Disputed,
    [Description("The part of the balance that a utility bills for us.")] Money WithUtility
);

internal sealed record BillSummary(
    string Number,
    LocalDate Date,
    LocalDate Due,
    BillStatus Status,
    Money Charges,
    Money Taxes,
    Money Total,
    Money Savings,
    Money AmountDue
);

internal sealed record EarlierBill(string Id, LocalDate Date, Money Total, bool Cancelled, bool HasPdf);

/// <summary>One account's money, as the customer site, the API and the phone line tell it. Lists give the latest first.</summary>
internal static class OwnBills
{
    /// <param name="reach">A condition on <c>customers c</c>.</param>
    public static async Task<AccountBalance?> Balance(Book book, string account, Sql? reach = null)
    {
        var found = await book.Database.First<StateOnDay>(
            Sql.Prepared(
                $"""
                SELECT state, (SELECT coalesce(sandbox_date, {book.Now.InZone(
                    Catalog.Central
                ).Date}) FROM book) AS today
                FROM customers c JOIN states s ON s.key = c.account AND s.kind = 'customer'
                WHERE c.account = {account} AND {reach ?? Sql.Raw("TRUE")}
                """
            )
        );
        if (found?.State.State is not { } customer)
            return null;

        var owed = AmountOwed.Of(customer, found.Today);
        return new AccountBalance(
            account,
            customer.Contact!.Name,
            customer.Balance,
            owed.PastDue,
            owed.Dues is [var first, ..] ? first.On : null,
            customer.AmountInFlight,
            customer.Deposit,
            customer.Savings,
            owed.ToPay,
            owed.NextInstallment?.Amount ?? Money.Zero,
            owed.Deferred,
            owed.Disputed,
            owed.WithUtility
        );
    }

    public static Task<List<BillSummary>> Bills(Book book, string account, string after, int limit) =>
        book.Database.Query<BillSummary>(
            $"""
            SELECT number, date, due, status, charges, taxes, total, savings, amount_due FROM bills
            WHERE account = {account} {(
                after == "" ? Sql.Empty : (Sql)$"AND number < {after}"
            )} ORDER BY number DESC LIMIT {limit}
            """
        );

    public static async Task<IssuedBill> Bill(Book book, string account, string number) =>
        (await IssuedBill.Load(book.Database, [number])).Find(bill => bill.Row.Account == account)
        ?? throw new NotFound($"bill {number}");

    public static async Task<byte[]> Pdf(Book book, string account, string number) =>
        (await Earlier(book, account)).Exists(bill => bill.Id == number && bill.HasPdf)
            ? (await TakingOver.PastPdfs.Of(book.Database, number))!
            : PdfFile.Render(BillPaper.Of(await Bill(book, account, number)));

    /// <summary>Those of the system that this book was taken over from.</summary>
    public static Task<List<EarlierBill>> Earlier(Book book, string account) =>
        book.Database.Query<EarlierBill>(
            $"""
            SELECT id, date, sum(total) AS total, count(cancelled) = count(*) AS cancelled, count(hash) > 0 AS has_pdf FROM past_bills LEFT JOIN past_pdfs ON name = pdf
            WHERE esiid IN (SELECT esiid FROM services WHERE account = {account}) AND account = {account} GROUP BY id, date ORDER BY date DESC, id DESC
            """
        );

    /// <param name="after">The <see cref="PlaceOf"/> the last payment already given.</param>
    public static Task<List<PaymentRow>> Payments(Book book, string account, string after, int limit) =>
        book.Database.Query<PaymentRow>(
            $"""
            SELECT * FROM payments WHERE account = {account} {(
                after == "" ? Sql.Empty : (Sql)$"AND date || id < {after}"
            )} ORDER BY date || id DESC LIMIT {limit}
            """
        );

    public static string PlaceOf(PaymentRow payment) => payment.Date.Iso() + payment.Id;

    private sealed record StateOnDay(Kept<Customer> State, LocalDate Today);
}

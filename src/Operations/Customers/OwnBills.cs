using System.ComponentModel;
using Rep.Domain.Payments;
using Rep.Formats.Pdf;
using Rep.Operations.Billing;
using Rep.Storage.Billing;
using Rep.Storage.Payments;
using Rep.Storage.TakingOver;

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

/// <summary>One account's money, as the customer site, the API and the phone line tell it. Lists give the latest first.</summary>
internal static class OwnBills
{
    public static async Task<AccountBalance> Balance(Book book, string account)
    {
        var customer = await book.Grains.CustomerOf(account);
        var owed = AmountOwed.Of(customer, await book.Today());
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
        book.Database.BillSummaries(account, after, limit);

    public static async Task<IssuedBill> Bill(Book book, string account, string number) =>
        (await IssuedBill.Load(book.Database, [number])).Find(bill => bill.Row.Account == account)
        ?? throw new NotFound($"bill {number}");

    public static async Task<byte[]> Pdf(Book book, string account, string number) =>
        (await Earlier(book, account)).Exists(bill => bill.Id == number && bill.HasPdf)
            ? (await TakingOver.PastPdfs.Of(book.Database, number))!
            : PdfFile.Render(BillPaper.Of(await Bill(book, account, number)));

    /// <summary>Those of the system that this book was taken over from.</summary>
    public static Task<List<EarlierBill>> Earlier(Book book, string account) => book.Database.EarlierBillsOf(account);

    /// <param name="after">The <see cref="PlaceOf"/> the last payment already given.</param>
    public static Task<List<PaymentRow>> Payments(Book book, string account, string after, int limit) =>
        book.Database.PaymentPageOf(account, after, limit);

    public static string PlaceOf(PaymentRow payment) => payment.Date.Iso() + payment.Id;
}

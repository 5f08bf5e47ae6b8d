using System.ComponentModel;
using Rep.Domain.Payments;
using Rep.Formats.Pdf;
using Rep.Operations.Billing;
using Rep.Storage.Billing;
using Rep.Storage.Collections;
using Rep.Storage.Payments;
using Rep.Storage.TakingOver;

namespace Rep.Operations.Customers;

/// <summary><see cref="AmountOwed"/>, as the API tells it.</summary>
public sealed record AccountBalance(
    AccountNumber Account,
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

/// <summary>
/// One account's money, as the customer site, the API and the phone line tell it. Lists give the latest first.
/// </summary>
public sealed class OwnBills(Database database, GrainClient grains, BookClock clock)
{
    public async Task<AccountBalance> Balance(AccountNumber account)
    {
        var customer = await grains.CustomerOf(account);
        var owed = AmountOwed.Of(customer, await clock.Today());
        return new AccountBalance(
            account,
            customer.Contact!.Name,
            customer.Balance,
            owed.PastDue,
            owed.Dues is [var first, ..] ? first.On : null,
            customer.AmountInFlight,
            customer.Deposit.Held,
            customer.Savings,
            owed.ToPay,
            owed.NextInstallment?.Amount ?? Money.Zero,
            owed.Deferred,
            owed.Disputed,
            owed.WithUtility
        );
    }

    public Task<List<BillSummary>> Bills(AccountNumber account, string after, int limit) =>
        database.BillSummaries(account, after, limit);

    public async Task<IssuedBill> Bill(AccountNumber account, BillNumber number) =>
        (await IssuedBills.Load(database, [number])).Find(bill => bill.Row.Account == account)
        ?? throw new NotFound($"bill {number}");

    public async Task<byte[]> Pdf(AccountNumber account, BillNumber number) =>
        (await Earlier(account)).Exists(bill => bill.Id == number && bill.HasPdf)
            ? (await TakingOver.PastPdfs.Of(database, number))!
            : PdfFile.Render(BillPaper.Of(await Bill(account, number)));

    public async Task<byte[]> Letter(AccountNumber account, string id) =>
        await database.StandingLetters([id]) is [var letter] && letter.Account == account
            ? PdfFile.Render(Collections.LetterPaper.Of(letter))
            : throw new NotFound("such letter on your account");

    /// <summary>Those of the system that this book was taken over from.</summary>
    public Task<List<EarlierBill>> Earlier(AccountNumber account) => database.EarlierBillsOf(account);

    /// <param name="after">The <see cref="PlaceOf"/> the last payment already given.</param>
    public Task<List<PaymentRow>> Payments(AccountNumber account, string after, int limit) =>
        database.PaymentPageOf(account, after, limit);

    public static string PlaceOf(PaymentRow payment) => payment.Date.Iso() + payment.Id;
}

using Rep.Domain.Accounting;
using Rep.Domain.Billing;
using Rep.Domain.Payments;
using Rep.Domain.Settlement;
using Rep.Storage.Accounting;
using Rep.Storage.Payments;

namespace Rep.Operations.Accounting;

/// <summary>Finds all that our records say has gone through the bank.</summary>
public static class CashMovements
{
    public const string OfErcotInvoice = "ercot/";

    private const int DaysToBank = 10;

    /// <summary>A consumer has 60 days to return a debit.</summary>
    private const int DaysToReturn = 70;

    private const int DaysToCashCheque = 365;

    public static async Task<List<CashMovement>> Since(Reader reader, LocalDate first) =>
        [
            .. (await reader.TakingsSince(first)).Select(Of),
            .. (await reader.ReturnedSince(first)).Select(Of),
            .. (await reader.BankFileTotalsSince(first)).Select(Of),
            .. (await reader.RefundsOutsideFiles(first)).Select(Of),
            .. (await reader.CardPayoutsSince(first)).Where(payout => !payout.Failed).Select(Of),
            .. (await reader.ErcotInvoicesDueSince(first)).Select(Of),
            .. (await reader.DailyPostings(Ledger.Cash, new(first, LocalDate.Max(first, new(2199, 1, 1)))))
                .Where(day => day.Party == CashLedger.UtilityReturns)
                .Select(day => new CashMovement(
                    $"{day.Party}/{day.Date.Iso()}",
                    day.Party,
                    day.Date,
                    day.Amount,
                    "Kept back by utilities",
                    DaysToBank
                )),
        ];

    private static CashMovement Of(Takings day)
    {
        var payments = day.Count == 1 ? "1 payment" : $"{day.Count:N0} payments";
        var description = $"{payments} by {day.Source}{(day.FileName is null ? "" : $", in {day.FileName}")}";
        return new(
            $"takings/{day.Source}/{day.Date.Iso()}/{day.File}",
            BankMatching.Banked(day.Source),
            day.Date,
            day.Amount,
            description,
            DaysToBank
        );
    }

    private static CashMovement Of(PaymentRow returned)
    {
        var source = returned.Source == Sources.Bank ? Sources.Bank : BankMatching.Desk;
        return new(
            $"return/{returned.Id}",
            source,
            returned.Date,
            -returned.Amount,
            $"Returned payment of {returned.Account ?? returned.Payer}",
            DaysToReturn
        );
    }

    private static CashMovement Of(FileTotal total)
    {
        var amount = total.Purpose == TransferPurpose.Debit ? total.Amount : -total.Amount;
        var description = $"{total.Count:N0} {total.Purpose.Phrase()}{(total.Count == 1 ? "" : "s")} in {total.File}";
        return new(
            $"file/{total.File}/{total.Purpose.Word()}",
            Sources.Bank,
            LocalDate.Max(total.Effective, total.Sent),
            amount,
            description,
            DaysToBank
        )
        {
            Batch = total.File,
        };
    }

    private static CashMovement Of(RefundRow refund) =>
        refund.Returned is { } returned
            ? new(
                $"refund-returned/{refund.Id}",
                Sources.Bank,
                returned,
                refund.Amount,
                $"Returned refund to {refund.Name}",
                DaysToBank
            )
            : new(
                $"refund/{refund.Id}",
                CashLedger.Refunds,
                refund.Date,
                -refund.Amount,
                $"Refund cheque to {refund.Name}",
                DaysToCashCheque
            );

    private static CashMovement Of(CardPayoutRow payout) =>
        new($"payout/{payout.Id}", Sources.Card, payout.Arrives, payout.Amount, "Stripe's payout", DaysToBank);

    // One in our favour is paid the day after it falls due.
    private static CashMovement Of(ErcotInvoice invoice) =>
        new(
            OfErcotInvoice + invoice.Id,
            CashLedger.Ercot,
            invoice.Due,
            -invoice.Total,
            $"ERCOT's invoice {invoice.Id}",
            DaysToBank
        );
}

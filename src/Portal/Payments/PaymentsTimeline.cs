using Rep.Domain.Payments;
using Rep.Portal.Customers;
using Rep.Storage.Payments;

namespace Rep.Portal.Payments;

internal sealed class PaymentsTimeline : TimelineSource
{
    public override async Task<IEnumerable<Happening>> Of(Reader reader, AccountNumber account) =>
        [
            .. (await reader.PaymentsOf(account)).Select(p => new Happening(
                p.Date,
                "payment",
                $"{p.Debit?.Method.Label ?? $"{Show.Title(p.Source)} {p.Reference}"}, {p.Status.Phrase()}. {Show.Sentence(p.Note)}".TrimEnd(
                    ' ',
                    '.'
                ),
                -p.Amount
            )),
            .. (await reader.PastPaymentsOf(account)).Select(p => new Happening(
                p.Date,
                "payment",
                $"{Show.Title(p.Source)} {p.Reference}, {p.Status.Word()} in the earlier book",
                -p.Amount
            )),
            .. (await reader.PostedAdjustmentsOf(account)).Select(a => new Happening(
                a.Date,
                "adjustment",
                $"{Show.Value(a.Reason)}, by {a.AskedBy}{(a.DecidedBy is null ? "" : $" and {a.DecidedBy}")}. {a.Note}".TrimEnd(
                    ' ',
                    '.'
                ),
                a.Amount
            )),
            .. (await reader.UtilitySettlementsOf(account)).Select(each => new Happening(
                each.Date,
                "adjustment",
                each.Amount < Money.Zero
                    ? "The utility's discount, for buying our charges"
                    : "Taken back by the utility",
                each.Amount
            )),
            .. (await reader.RefundsOf(account)).Select(r => new Happening(
                r.Date,
                "refund",
                $"To {r.Method?.Label ?? "be paid by cheque"}{(r.Returned is null ? "" : ", returned")}",
                r.Amount
            )),
            .. (await reader.FeesOf(account)).Select(d => new Happening(
                d.Date,
                "fee",
                $"{(d.Kind == DebtKind.LateFee ? "Late fee" : "Returned payment fee")}{(d.Debt.Amount == Money.Zero ? ", reversed" : "")}",
                d.Debt.Amount
            )),
        ];
}

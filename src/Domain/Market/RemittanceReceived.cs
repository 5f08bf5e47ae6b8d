using Rep.Domain.Payments;

namespace Rep.Domain.Market;

public sealed record PaidInvoice(string Bill, Money Amount);

/// <summary>An 820_03. Each line is a payment on its bill's account, or in suspense if we have no such bill.</summary>
[StoredAs("RemittanceCame")]
public sealed record RemittanceReceived(
    string Trace,
    LocalDate Date,
    Money Total,
    ImmutableArray<PaidInvoice> Lines,
    long Transaction
) : Message<Partner>
{
    public const string Source = "utility";

    public override bool Urgent => true;

    public override Partner Apply(Partner state, Decision decision)
    {
        void Raise(string subject, string reason, Money amount, AccountNumber? account = null) =>
            decision.Raise(
                new Work.WorkItem("unmatched-remittance", Work.Worklists.Payments, subject, reason)
                {
                    Amount = amount,
                    Account = account,
                    Transaction = Transaction,
                    Cause = state.Duns,
                }
            );
        var sum = Lines.Sum(line => line.Amount);
        if (sum != Total)
            Raise(
                Trace,
                $"Remittance {Trace} from {state.Duns} is for {Total}, and its lines add up to {sum}.",
                Total - sum
            );

        var owners = decision
            .Read<BillOwner>(nameof(BillOwner.Number), Lines.Select(line => line.Bill))
            .ToDictionary(bill => bill.Number, bill => bill.Account);
        foreach (var same in Lines.GroupBy(line => line.Bill))
        {
            var amount = same.Sum(line => line.Amount);
            var account = owners.GetValueOrDefault(same.Key);
            var tender = new Tender(Source, same.Key, Date, amount) { Payer = state.Duns };
            if (amount > Money.Zero)
                decision.Send(
                    Tender.Key(Source, $"{state.Duns}/{Trace}/{same.Key}"),
                    new ReceivePayment(tender, account, account is null ? $"We have no bill {same.Key}." : null)
                );
            else if (amount < Money.Zero)
                Raise(
                    $"{Trace}/{same.Key}",
                    $"Remittance {Trace} takes back {-amount} that was paid for bill {same.Key}. Return that payment.",
                    -amount,
                    account
                );
        }

        return state;
    }

    [Table("bills")]
    private sealed record BillOwner(string Number, AccountNumber Account) : Row;
}

using Rep.Domain.Payments;
using Rep.Domain.TakingOver;
using Rep.Domain.Work;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Operations.Payments;
using Rep.Storage.Payments;
using Rep.Storage.TakingOver;

namespace Rep.Operations.TakingOver;

/// <summary>A table with bank numbers, which are encrypted as they are read and appear in no message.</summary>
internal abstract class BankTable : CarriedTable
{
    protected const string Routing = "routing|routing number|aba",
        Number = "bankAccount|bank account number";

    public override bool IsSecret => true;

    public override Permission[] Needs => [Permission.TakePayments];

    /// <returns>With the method, a mark that tells a changed number and is too short to find the number by.</returns>
    protected static (PayMethod Method, string Mark) Bank(TableRow row, BankVault vault)
    {
        // A spreadsheet drops the zero that many routing numbers start with.
        var routing = row.Id("routing") is { Length: 8 } cut ? $"0{cut}" : row.Id("routing");
        var account = BankAccount.Checked(
            routing,
            row.Id("bankAccount"),
            row.OptionalChoice("accountType", "checking", "savings") == "savings"
        );
        var method = vault.MethodOf(account, row.OptionalWord<Mandate>("mandate") ?? Mandate.Ppd);
        return (method, $"{method.Label} {method.Mandate} {WorkItem.Digest(account.Routing + account.Number)[..3]}");
    }
}

internal sealed class AutopayTable : BankTable
{
    public override TableKind Kind { get; } =
        new(
            "autopay",
            [CarriedAccount.Column, "autopay"],
            [
                Routing,
                Number,
                "accountType",
                "mandate|sec code",
                "stripeCustomer",
                "stripeMethod",
                "card",
                "debitedThrough",
                "retryOn",
                "retryDue",
                "retryAttempt",
                "retryAmount",
            ]
        );

    protected override bool Replaces(CarriedRow old, CarriedFact now) => true;

    protected override async Task<Func<TableRow, CarriedAccount, CarriedFact>> Prepare(
        Staging staging,
        IEnumerable<string> accounts
    )
    {
        var vault = await BankVault.For(staging);
        return (row, arrival) =>
        {
            var owner = CarriedAccount.Reference(row, "stripeCustomer");
            var card = CarriedAccount.Reference(row, "stripeMethod");
            var on = row.YesNo("autopay");
            var through = row.OptionalDate("debitedThrough");
            var givesBank = !row.IsEmpty("routing") || !row.IsEmpty("bankAccount");
            if (givesBank == (card is not null))
                throw row.Fault(null, "Give either routing and bankAccount, or stripeCustomer and stripeMethod.");
            ThrowIfCardNumber(row, owner, card);

            var (method, mark) = card is null
                ? Bank(row, vault)
                : (new PayMethod(Sources.Card, row.Given("card") ?? "Card", card) { Owner = owner }, card);
            var retry = on ? RetryOf(row) : null;
            var wallet = new Wallet
            {
                Method = method,
                CardOwner = owner,
                AutopaidThrough = on ? through ?? staging.Today.PlusDays(-1) : null,
                Retry = retry,
            };
            return arrival.Tell("", arrival.Account, new WalletCarried(wallet)) with
            {
                Facts = new
                {
                    mark,
                    owner,
                    on,
                    through,
                    retry,
                },
            };
        };
    }

    private static void ThrowIfCardNumber(TableRow row, string? owner, string? card)
    {
        var areStripesIds =
            owner is ['c', 'u', 's', '_', ..] && card is not null && card.Contains('_') && char.IsAsciiLetter(card[0]);
        if (card is not null && !areStripesIds)
            throw row.Fault(
                "stripeMethod",
                "A card is given by Stripe's ids, such as cus_… and pm_…, and never by its number."
            );
        if (row.Given("card") is { } label && (label.Length > 40 || label.Count(char.IsAsciiDigit) > 4))
            throw row.Fault(
                "card",
                "This is what the customer is shown, such as Visa 4242. It has at most four digits."
            );
    }

    private static AutopayRetry? RetryOf(TableRow row) =>
        row.OptionalDate("retryOn") is { } day
            ? new(day, row.Date("retryDue"), Math.Max(Count(row, "retryAttempt"), 2), Positive(row, "retryAmount"))
            : null;
}

/// <summary>Bank debits that the old system has sent, and that its balances do not show yet.</summary>
internal sealed class DebitsTable : BankTable
{
    public override TableKind Kind { get; } =
        new(
            "debits",
            [CarriedAccount.Column, "amount", "effective|effective date", "trace|trace number", Routing, Number],
            ["accountType", "mandate|sec code", "due|due date", "attempt"]
        );

    protected override async Task<Func<TableRow, CarriedAccount, CarriedFact>> Prepare(
        Staging staging,
        IEnumerable<string> accounts
    )
    {
        var vault = await BankVault.For(staging);
        var sequence = await BankFiles.LastSequence(staging.Transaction);
        return (row, arrival) =>
        {
            var trace =
                row.Id("trace") is { Length: 14 or 15 } digits && digits.All(char.IsAsciiDigit)
                    ? digits.PadLeft(15, '0')
                    : throw row.Fault("trace", "A trace number has 15 digits.");
            var (amount, effective, due, (method, mark)) = (
                Positive(row, "amount"),
                row.Date("effective"),
                row.OptionalDate("due"),
                Bank(row, vault)
            );
            var key = $"carried/{arrival.Account}/{effective.Iso()}/{trace}";
            var tender = new Tender(Sources.Bank, trace, due ?? effective, amount).Checked();
            var debit = new Debit(method, "") { Due = due, Attempt = Math.Max(Count(row, "attempt"), 1) };
            return new($"{trace} of {effective.Iso()}", new { amount, mark }, () =>
            {
                // The entry keeps it out of our own files, and lets the bank's return find it.
                staging.Write(
                    new BankEntry(
                        ++sequence,
                        trace,
                        "carried",
                        TransferPurpose.Debit,
                        key,
                        arrival.Account,
                        amount,
                        method
                    )
                );
                staging.Send(arrival.Account, new DebitCarried(key, tender, debit, trace, effective));
            }) { Amount = amount };
        };
    }
}

using Rep.Domain.Payments;
using Rep.Storage.Customers;
using Rep.Storage.Payments;

namespace Rep.Operations.Payments;

/// <summary>Money that has come in, before it is matched.</summary>
/// <param name="Names">What the sender gave that may be an account's number. The first is the whole of it.</param>
internal sealed record Receipt(string Key, Tender Tender, params string[] Names)
{
    public static Receipt For(string account, Tender tender) =>
        account.Length <= Tender.MaxText
            ? new(tender.Checked().KeyFor(account), tender, account)
            : throw new Refusal($"An account has at most {Tender.MaxText} characters.");
}

/// <summary>
/// Finds the accounts for a batch of receipts, and tells the repeats and the suspected doubles among them.
/// </summary>
internal sealed class Matching
{
    private readonly HashSet<string> accounts = [];
    private readonly Dictionary<string, Money> known = [];
    private readonly HashSet<string> voided = [];
    private readonly Dictionary<
        (string Account, string Reference, Money Amount),
        List<(string Source, LocalDate Date)>
    > paid = [];

    /// <summary>Payments of other files that a row of this one may be the correction of.</summary>
    private readonly List<PaymentRow> doubted = [];
    private int doubleDays;

    public static async Task<Matching> Load(Reader reader, PaymentSettings settings, IReadOnlyList<Receipt> receipts)
    {
        var matching = new Matching { doubleDays = settings.DoublePaymentDays };
        if (receipts.Count == 0)
            return matching;
        foreach (
            var account in await reader.AccountsAmong(
                receipts.SelectMany(r => r.Names).SelectMany(Spellings).Distinct()
            )
        )
            matching.accounts.Add(account);

        var keys = receipts.SelectMany(r => new[] { r.Key, ReceivePayment.KeyOfOtherAmount(r.Key, r.Tender.Amount) });
        foreach (var (id, amount) in await reader.AmountsOfKnownPayments(keys))
            matching.known[id] = amount;
        if (matching.known.Count > 0)
            matching.voided.UnionWith(await reader.FailedPaymentsAmong(matching.known.Keys));

        var since = receipts.Min(r => r.Tender.Date).PlusDays(-settings.DoublePaymentDays);
        foreach (var row in await reader.SettledPaymentsSince(matching.accounts, since))
            matching.Like(row.Account!, row.Reference, row.Amount).Add((row.Source, row.Date));

        // Such a payment is in suspense for want of an account, or came in a file that has other rows of this one.
        var sameFiles = await reader.FilesOfPayments(matching.known.Keys);
        var others = await reader.PaymentsThatMayBeCorrected(
            receipts.Select(r => r.Tender.Date.Iso()).Distinct(),
            receipts.Select(r => r.Tender.Reference).Distinct(),
            sameFiles
        );
        matching.doubted.AddRange(
            others.Where(row => !matching.known.ContainsKey(row.Id) && row.FileId != receipts[0].Tender.File)
        );
        return matching;
    }

    /// <summary>What to tell the payment, or null if it has been told already.</summary>
    public ReceivePayment? Match(Receipt receipt)
    {
        var tender = receipt.Tender;
        var found = receipt.Names.Take(1).SelectMany(Find).ToArray() is [var whole]
            ? [whole]
            : receipt.Names.SelectMany(Find).Distinct().ToArray();
        if (!known.TryAdd(receipt.Key, tender.Amount))
        {
            var fresh =
                known[receipt.Key] != tender.Amount
                && known.TryAdd(ReceivePayment.KeyOfOtherAmount(receipt.Key, tender.Amount), tender.Amount);
            if (!fresh)
                return null;
            if (!voided.Contains(receipt.Key))
                return Suspend(receipt, found, $"A payment with the same reference was for {known[receipt.Key]}.");
        }

        if (found is not [var account])
        {
            return Suspend(
                receipt,
                found,
                found.Length > 0 ? $"It names more than one account: {string.Join(", ", found)}."
                    : receipt.Names is [{ Length: > 0 } name, ..] ? $"There is no account {name}."
                    : "It names no account."
            );
        }

        var like = Like(account, tender.Reference, tender.Amount);
        if (like.FindIndex(p => Math.Abs(p.Date.DaysSince(tender.Date)) <= doubleDays) is >= 0 and var i)
            return Suspend(
                receipt,
                found,
                $"It may be a double: {account} paid the same amount under the same reference on {like[i].Date.Iso()}, by {like[i].Source}."
            );
        if (
            doubted.Find(row =>
                (row.Source, row.Date, row.Reference, row.Amount)
                == (tender.Source, tender.Date, tender.Reference, tender.Amount)
            ) is
            { } other
        )
        {
            var place = other.Account is null ? $"is in suspense, for {other.Payer}" : $"is on {other.Account}";
            return Suspend(
                receipt,
                found,
                $"It may be a double: the same payment came in another file, and {place}. If this corrects that one, apply this and void that."
            );
        }

        like.Add((tender.Source, tender.Date));
        return new ReceivePayment(tender, new AccountNumber(account));
    }

    /// <summary>A reference as it is compared.</summary>
    public static string Plain(string reference) => reference.TrimStart('0').ToUpperInvariant();

    private static ReceivePayment Suspend(Receipt receipt, string[] named, string doubt) =>
        new(receipt.Tender with { Payer = receipt.Tender.Payer ?? receipt.Names.FirstOrDefault() }, null, doubt)
        {
            Claimed = named.FirstOrDefault(),
        };

    private static string[] Spellings(string name) => [name, name.ToUpperInvariant()];

    private IEnumerable<string> Find(string name) => Spellings(name).Where(accounts.Contains).Take(1);

    private List<(string Source, LocalDate Date)> Like(string account, string reference, Money amount)
    {
        var key = (account, Plain(reference), amount);
        return paid.TryGetValue(key, out var like) ? like : paid[key] = [];
    }
}

using Rep.Domain.Payments;
using Rep.Grains.Interfaces.Payments;
using Rep.Storage.Payments;

namespace Rep.Operations.Payments;

/// <summary>
/// Cheques, money orders and cash that a clerk has in hand. A file cannot be asked whether a row is a repeat, and a
/// clerk can, so nothing from here goes to suspense.
/// </summary>
public sealed class CashDesk(Database database, GrainClient grains, CatalogueStore catalogues, BookClock clock)
{
    /// <summary>The payments that stand under the same reference, of which this one may be a repeat.</summary>
    public async Task<List<PaymentRow>> Like(AccountNumber account, Tender tender)
    {
        var catalogue = await catalogues.Current();
        var key = Checked(tender, catalogue.DateAt(clock.Now)).KeyFor(account);
        var days = catalogue.Settings<PaymentSettings>().DoublePaymentDays;
        var recent = await database.SettledPaymentsSince([account], tender.Date.PlusDays(-days));
        var sameReference = recent.Where(row =>
            Matching.Plain(row.Reference) == Matching.Plain(tender.Reference) && row.Date <= tender.Date.PlusDays(days)
        );
        var sameKey = (await database.PaymentsUnder(key)).Where(row => row.Kept > Money.Zero);
        return [.. sameKey.UnionBy(sameReference, row => row.Id)];
    }

    /// <param name="besides">
    /// Those of <see cref="Like"/> that the clerk has seen. If there is any other, nothing is recorded.
    /// </param>
    public async Task<PaymentResult> Take(
        Actor actor,
        AccountNumber account,
        Tender tender,
        IReadOnlyList<PaymentRow> besides,
        string requestId
    )
    {
        var request = actor.Request(Permission.TakePayments, requestId);
        if (await database.AuditEntryOf(requestId) is { } done)
            return new(PaymentOutcome.AlreadyRecorded, (await database.PaymentOf(done.Subject.Split('/', 2)[1]))!);

        // The key comes first, so that a colleague's payment is either seen below or met at the same grain.
        var key = await FreeKey(account, tender.Checked());
        if ((await Like(account, tender)).Find(row => besides.All(seen => seen.Id != row.Id)) is { } unseen)
            return new(PaymentOutcome.AlreadyRecorded, unseen);

        var receipt = new ReceivePayment(tender, (await grains.CustomerOf(account)).Account);
        var result = await grains.Payment(key).Call(payment => payment.Pay(request, receipt));
        await grains.CatchUp(account);
        return result;
    }

    private static Tender Checked(Tender tender, LocalDate today)
    {
        if (tender.Date > today)
            throw new FieldRefusal("receivedOn", "That day is still to come.");

        tender.CheckDate(today);
        return tender.Checked();
    }

    /// <summary>
    /// Keys go in the order that a file's rows take them, so that a file which follows pays nothing again.
    /// </summary>
    private async Task<string> FreeKey(AccountNumber account, Tender tender)
    {
        var key = tender.KeyFor(account);
        if (await database.AmountsOfKnownPayments([key]) is not [var first])
            return key;

        var taken = (await database.PaymentsUnder(key)).Select(row => row.Id).ToHashSet();
        if (first.Amount == tender.Amount && !taken.Contains(key))
            throw new Refusal("That payment was recorded by the system that this book took over from.");

        var ofOtherAmount = ReceivePayment.KeyOfOtherAmount(key, tender.Amount);
        if (first.Amount != tender.Amount && !taken.Contains(ofOtherAmount))
            return ofOtherAmount;

        var repeats = Enumerable
            .Range(2, taken.Count + 1)
            .Select(time => ReceivePayment.KeyOfRepeat(key, tender.Amount, time));
        return repeats.First(repeat => !taken.Contains(repeat));
    }
}

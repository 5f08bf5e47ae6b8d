using Rep.Domain.Collections;
using Rep.Domain.Payments;
using Rep.Operations.Imports;

namespace Rep.Operations.Payments;

/// <summary>Sends one file's receipts to their payments, a chunk at a time, and counts what became of them.</summary>
internal sealed class PaymentIntake(Staging staging)
{
    private readonly HashSet<string> sources = [];
    private readonly Dictionary<(string Key, Money Amount), int> timesSeen = [];
    private readonly Dictionary<Receipt, Receipt> numbered = new(ReferenceEqualityComparer.Instance);
    private Matching? matching;
    private int repeats,
        suspended;

    public async Task Prepare(IReadOnlyList<Receipt> receipts)
    {
        numbered.Clear();
        foreach (var receipt in receipts)
            numbered[receipt] = Numbered(receipt);
        matching = await Matching.Load(
            staging.Transaction,
            staging.Catalogue.Settings<PaymentSettings>(),
            [.. numbered.Values]
        );
    }

    public void Take(Receipt given)
    {
        var receipt = numbered[given];
        if (matching!.Match(receipt) is not { } payment)
        {
            repeats++;
            return;
        }

        RecordFileFrom(payment.Tender.Source);
        suspended += payment.Account is null ? 1 : 0;
        staging.Send(receipt.Key, payment);
    }

    /// <summary>Names the file's source, even if it is empty.</summary>
    public void RecordFileFrom(string source) => sources.Add(source);

    /// <summary>Corrects the report, in which every receipt so far counts as applied.</summary>
    public Task Finish()
    {
        staging.Report.Applied -= repeats;
        staging.Report.Duplicate += repeats;

        // An old file sent again is not today's, and one with a refused row may be missing somebody's payment.
        if (staging.Report is { Refused: 0 } and ({ Applied: > 0 } or { Duplicate: 0 }))
            sources.Select(source => PaymentFileRow.Of(source, staging.Today)).ToList().ForEach(staging.Write);
        if (suspended > 0)
            staging.Report.Notes.Add(
                $"{suspended} went to suspense, and {(suspended == 1 ? "is" : "are")} in the payments worklist."
            );
        return staging.Flush();
    }

    // Two like rows of one file are two payments. Counting them gives each the same key whenever the file comes.
    private Receipt Numbered(Receipt receipt)
    {
        var like = (receipt.Key, receipt.Tender.Amount);
        var times = timesSeen[like] = timesSeen.GetValueOrDefault(like) + 1;
        return times == 1
            ? receipt
            : receipt with
            {
                Key = ReceivePayment.KeyOfRepeat(receipt.Key, receipt.Tender.Amount, times),
            };
    }
}

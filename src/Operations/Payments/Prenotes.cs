using Rep.Domain.Catalogue;
using Rep.Domain.Payments;
using Rep.Domain.Work;
using Rep.Storage.Payments;

namespace Rep.Operations.Payments;

/// <summary>
/// NACHA asks that an account be validated before its first WEB debit. A prenote that is not returned does that.
/// </summary>
internal static class Prenotes
{
    private const int BankingDaysToReturn = 3;

    /// <summary>
    /// The transfers that may go today, with a prenote in place of each debit whose account has had none.
    /// </summary>
    public static async Task<List<Transfer>> Before(
        List<Transfer> transfers,
        Reader reader,
        Catalog catalogue,
        LocalDate today
    )
    {
        if (!catalogue.IsLive)
            return transfers;

        var sentOn = (await reader.PrenotesOf(transfers.Where(NeedsOne).Select(SubjectOf))).ToDictionary();
        var mayGo = new List<Transfer>();
        foreach (var transfer in transfers)
        {
            if (!NeedsOne(transfer))
                mayGo.Add(transfer);
            else if (sentOn.TryAdd(SubjectOf(transfer), null))
                mayGo.Add(
                    transfer with
                    {
                        Purpose = TransferPurpose.Prenote,
                        Subject = SubjectOf(transfer),
                        Amount = Money.Zero,
                    }
                );
            else if (sentOn[SubjectOf(transfer)] is { } sent && HasStood(sent, catalogue, today))
                mayGo.Add(transfer);
        }

        return mayGo;
    }

    private static bool NeedsOne(Transfer transfer) =>
        transfer is { Purpose: TransferPurpose.Debit, Method: { Mandate: Mandate.Web, Entered: not null } };

    private static string SubjectOf(Transfer transfer) =>
        $"prenote/{transfer.Party}/{transfer.Method.Entered!.Value.Iso()}/{WorkItem.Digest(transfer.Method.Token)}";

    private static bool HasStood(LocalDate sent, Catalog catalogue, LocalDate today) =>
        catalogue.FederalCalendar.PlusBusinessDays(BankFiles.Effective(catalogue, sent), BankingDaysToReturn) <= today;
}

using Rep.Operations.Work;
using Rep.Storage.Collections;

namespace Rep.Operations.Collections;

/// <summary>Aging bins are worked out from open debts and the date, so they are right whenever they are read.</summary>
internal static class Aging
{
    public static async Task<AgingDay> OfTheBook(Reader reader, LocalDate today) => (await reader.AgingOn(today))!;
}

/// <summary>
/// Keeps the day's aging totals, before treatment adds its fees. It is one sum over the open debts, and wakes no grain.
/// </summary>
internal sealed class AgingTotals(Database database) : Job
{
    public override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        var day = await Aging.OfTheBook(database, today);
        await database.Write(day);
        return $"{day.PastDue} past due";
    }
}

using Rep.Formats.Tables;
using Rep.Operations.Exports;
using Rep.Storage.Market;

namespace Rep.Operations.Market;

public sealed class SafetyNetWorkbook(Database database, BookClock clock)
{
    public async Task Write(Actor actor, string? tdsp, Stream output)
    {
        actor.Need(Permission.Export);
        Export.WriteRecords(
            await database.SafetyNetOrders(await clock.Today(), tdsp).ToListAsync(),
            TableFormat.Xlsx,
            output
        );
    }
}

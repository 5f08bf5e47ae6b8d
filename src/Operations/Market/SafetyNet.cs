using Rep.Formats.Tables;
using Rep.Operations.Exports;
using Rep.Storage.Market;

namespace Rep.Operations.Market;

/// <summary>The move-ins and reconnects that a TDSP may not have had, for the spreadsheet that goes to it when EDI is down.</summary>
internal sealed class SafetyNet()
    : QueryExport<SafetyNetRow>("safety-net", (reader, today) => reader.SafetyNetOrders(today, null))
{
    public static async Task Workbook(Book book, Actor actor, string? tdsp, Stream output)
    {
        actor.Need(Permission.Export);
        WriteRecords(
            await book.Database.SafetyNetOrders(await book.Today(), tdsp).ToListAsync(),
            TableFormat.Xlsx,
            output
        );
    }
}

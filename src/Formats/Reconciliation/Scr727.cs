using System.Text.RegularExpressions;
using Rep.Formats.Tables;
using static Rep.Formats.Reconciliation.Scr727Layouts;

namespace Rep.Formats.Reconciliation;

/// <summary>ERCOT's daily extract of changes to the ESI IDs that it says we serve.</summary>
public static partial class Scr727
{
    /// <summary>
    /// Whether a file of the extract's zip has nothing for us: a table of codes or of counts, or a table with no
    /// changes that day.
    /// </summary>
    public static bool IsPassedOver(InputFile file)
    {
        var name = Path.GetFileName(file.Name);
        return CodeTable().IsMatch(name) || (DataTable().IsMatch(name) && IsBlank(file));
    }

    /// <summary>Reads a table of any of the <see cref="Scr727Layouts"/>.</summary>
    public static IEnumerable<ExtractRow> Read(Table table, Action<InputFault> refuse)
    {
        // A delete file may also be a copy of the rows to remove, and only its name says so.
        var deletes =
            table.Kind.Name.EndsWith("_DELETE", StringComparison.Ordinal)
            || DeleteFile().IsMatch(Path.GetFileName(table.File.Name));
        var read = table.Kind switch
        {
            var kind when deletes => row => Deletion(row, kind),
            var kind when kind == EsiIds => EsiId,
            var kind when kind == Services => Service,
            var kind when kind == Cuts => Cut,
            var kind when kind == CutDays => CutDay,
            _ => (Func<TableRow, ExtractRow>)MeterRead,
        };
        return table.Read(read, refuse);
    }

    private static bool IsBlank(InputFile file)
    {
        using var text = file.OpenText();
        int c;
        while ((c = text.Read()) is '\r' or '\n' or ' ')
            continue;
        return c < 0;
    }

    private static ExtractEsiId EsiId(TableRow row) =>
        new(row.Id("UIDESIID"), Added(row), row.EsiId("ESIID"), row.Date("STARTTIME"));

    private static ExtractService Service(TableRow row) =>
        new(
            row.Id("UIDESIID"),
            Added(row),
            row.Date("STARTTIME"),
            LastDay(row),
            row.Choice("STATUS", "A", "D", "I"),
            row.OptionalText("PROFILECODE"),
            row.OptionalText("LOSSCODE"),
            row.OptionalId("TDSPCODE")
        );

    private static ExtractUsage MeterRead(TableRow row) =>
        new(
            row.Id("UIDESIID"),
            Added(row, "TIMESTAMP"),
            row.Date("STARTTIME"),
            LastDay(row) ?? throw row.Fault("STOPTIME", "Usage needs a stop time."),
            row.Choice("METERTYPE", MeterTypes),
            row.OptionalNumber("TOTAL") ?? TimeOfUseTotal(row)
        );

    private static ExtractCut Cut(TableRow row) =>
        row.OptionalWholeNumber("SPI") is null or 900
            ? new(
                row.Id("UIDCHANNELCUT"),
                Added(row, "CHNLCUTTIMESTAMP"),
                row.Id("RECORDER"),
                row.WholeNumber("CHANNEL"),
                row.Choice("ORIGIN", "M", "C", "G")
            )
            : throw row.Fault("SPI", "Only quarter-hour data (900 seconds) is read.");

    private static ExtractCutDay CutDay(TableRow row) =>
        new(row.Id("UIDCHANNELCUT"), Added(row), row.Date("TRADE_DATE"), Intervals.Read(row, row.Date("TRADE_DATE")));

    private static ExtractDeletion Deletion(TableRow row, TableKind kind) =>
        kind switch
        {
            _ when kind == EsiIds => new(row.Id("UIDESIID"), Added(row), ExtractTable.EsiId, null, null),
            _ when kind == Services || kind == DeletedServices => new(
                row.Id("UIDESIID"),
                Added(row, "SRC_ADDTIME"),
                ExtractTable.Service,
                row.Date("STARTTIME"),
                null
            ),
            _ when kind == Scr727Layouts.Usage || kind == DeletedUsage => new(
                row.Id("UIDESIID"),
                Added(row, kind == DeletedUsage ? "SRC_TIMESTAMP" : "TIMESTAMP"),
                ExtractTable.Usage,
                row.Date("STARTTIME"),
                row.Choice("METERTYPE", MeterTypes)
            ),
            _ => new(
                row.Id("UIDCHANNELCUT"),
                Added(row, kind == DeletedCuts ? "SRC_CHNLCUTTIMESTAMP" : "CHNLCUTTIMESTAMP"),
                ExtractTable.Cut,
                null,
                null
            ),
        };

    // Usage and cuts have a second stamp.
    // It is the one that their deletions quote, so it stands for ADDTIME where it is given.
    private static LocalDateTime? Added(TableRow row, string stamp = "ADDTIME") =>
        row.OptionalDateAndTime(stamp) ?? row.OptionalDateAndTime("ADDTIME");

    private static LocalDate? LastDay(TableRow row) =>
        row.OptionalDate("STOPTIME") switch
        {
            { Year: >= 2037, Month: 12, Day: 31 } => null, // ERCOT's high date: the span is open.
            { } last when last < row.Date("STARTTIME") => throw row.Fault(
                "STOPTIME",
                "The row stops before it starts."
            ),
            var last => last,
        };

    [GeneratedRegex(
        @"^([0-9]+-)?(CMZONE|MRE|PGC|PROFILECLASS|REP|STATION|STATIONSERVICEHIST|TDSP|(ESIID_)?EXTRACT[._A-Z]*COUNTS)(-[0-9]{2}-[A-Z]{3}-[0-9]{2,4})?\.[cC][sS][vV]$"
    )]
    private static partial Regex CodeTable();

    [GeneratedRegex("^([0-9]+-)?(ESIID|LSCHANNELCUT)")]
    private static partial Regex DataTable();

    [GeneratedRegex("(ESIID|LSCHANNELCUT)[A-Z]*[-_ ]DELETE", RegexOptions.IgnoreCase)]
    private static partial Regex DeleteFile();

    private static decimal TimeOfUseTotal(TableRow row) =>
        "ONPK OFFPK MDPK SPK".Split(' ').Sum(row.OptionalNumber) ?? 0;
}

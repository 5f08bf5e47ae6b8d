using Rep.Formats.Tables;
using Rep.Formats.Wholesale;

namespace Rep.Formats.Reconciliation;

/// <summary>
/// The tables of the SCR 727 extract.
/// A file with a header is read by its names; one without, by its shape and these orders.
/// </summary>
public static class Scr727Layouts
{
    private const string ServiceColumns =
        "STARTTIME STOPTIME REPCODE STATIONCODE PROFILECODE LOSSCODE ADDTIME DISPATCHFL MRECODE TDSPCODE REGIONCODE DISPATCHASSETCODE STATUS ZIP PGCCODE DISPATCHTYPE";

    public static IReadOnlyList<string> MeterTypes { get; } = ["KH", "KG", "K1", "K3", "K4"];

    public static QuarterHourColumns Intervals { get; } = new(n => $"INT{n:000}");

    public static TableKind EsiIds { get; } =
        Layout(
            "ESIID",
            "UIDESIID ESIID STARTTIME",
            cells => cells[1].Length >= 8 && cells[1].Any(char.IsAsciiDigit) && IsTime(cells[2]),
            "UIDESIID ESIID STARTTIME STOPTIME ADDTIME"
        );

    public static TableKind Services { get; } =
        Layout(
            "ESIIDSERVICEHIST",
            "UIDESIID STARTTIME STOPTIME STATUS",
            cells => cells[^4] is "A" or "D" or "I" && IsTime(cells[^16]),
            "UIDESIID SERVICECODE " + ServiceColumns,
            "UIDESIID " + ServiceColumns
        );

    public static TableKind Usage { get; } =
        Layout(
            "ESIIDUSAGE",
            "UIDESIID STARTTIME STOPTIME METERTYPE TOTAL",
            cells => MeterTypes.Contains(cells[4]) && IsTime(cells[1]),
            "UIDESIID STARTTIME STOPTIME BILLMONTH METERTYPE TOTAL READSTATUS AVGDAILYUSG ONPK|ONPEAK OFFPK|OFFPEAK MDPK SPK ONPKADU OFFPKADU MDPKADU SPKADU ADDTIME GLOBPROCID TIMESTAMP"
        );

    public static TableKind Cuts { get; } =
        Layout(
            "LSCHANNELCUTHEADER",
            "UIDCHANNELCUT RECORDER CHANNEL STARTTIME STOPTIME ORIGIN",
            cells => IsTime(cells[4]),
            "UIDCHANNELCUT UIDCHANNEL RECORDER CHANNEL STARTTIME STOPTIME SPI UOMCODE DSTPARTICIPANT TIMEZONE ORIGIN STARTREADING STOPREADING METERMULTIPLIER METEROFFSET "
                + "PULSEMULTIPLIER PULSEOFFSET EDITED INTERNALVALIDATION EXTERNALVALIDATION MERGEFLAG DELETEFLAG VALFLAGE VALFLAGI VALFLAGO VALFLAGN TKWRITTENFLAG DCFLOW "
                + "ACCEPTREJECTSTATUS TRANSLATIONTIME DESCRIPTOR ADDTIME INTERVALCOUNT CHNLCUTTIMESTAMP"
        );

    public static TableKind CutDays { get; } =
        Layout(
            "LSCHANNELCUTDATA",
            "UIDCHANNELCUT TRADE_DATE INT001",
            cells => IsTime(cells[2]),
            "UIDCHANNELCUT ADDTIME TRADE_DATE " + string.Join(' ', Intervals.Names)
        );

    public static TableKind DeletedServices { get; } =
        Layout(
            "ESIIDSERVICEHIST_DELETE",
            "UIDESIID STARTTIME SRC_ADDTIME",
            cells => cells[1] == "ELE" && IsTime(cells[2]),
            "UIDESIID SERVICECODE STARTTIME D_TIMESTAMP SRC_ADDTIME"
        );

    public static TableKind DeletedUsage { get; } =
        Layout(
            "ESIIDUSAGE_DELETE",
            "UIDESIID STARTTIME METERTYPE SRC_TIMESTAMP",
            cells => MeterTypes.Contains(cells[2]) && IsTime(cells[1]),
            "UIDESIID STARTTIME METERTYPE D_TIMESTAMP SRC_TIMESTAMP"
        );

    public static TableKind DeletedCuts { get; } =
        Layout(
            "LSCHANNELCUTHEADER_DELETE",
            "UIDCHANNELCUT SRC_CHNLCUTTIMESTAMP",
            cells => IsTime(cells[1]) && IsTime(cells[2]),
            "UIDCHANNELCUT D_TIMESTAMP SRC_CHNLCUTTIMESTAMP"
        );

    private static TableKind Layout(string name, string required, Func<string[], bool> fits, params string[] orders) =>
        new(name, required.Split(' '), orders[0].Split(' '))
        {
            Dates = DateOrder.MonthFirst,
            ColumnsOfBareRow = cells =>
                cells is [{ Length: > 0 } uid, ..]
                && uid.All(char.IsAsciiDigit)
                && Array.Find(orders, order => order.AsSpan().Count(' ') + 1 == cells.Length) is { } found
                && fits(cells)
                    ? [.. found.Split(' ').Select(column => column.Split('|')[0])]
                    : null,
        };

    private static bool IsTime(string cell) =>
        DateText.DayAndMonth(cell) is not null && cell.Contains(':', StringComparison.Ordinal);
}

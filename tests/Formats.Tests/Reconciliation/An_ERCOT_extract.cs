using Rep.Formats.Reconciliation;
using Rep.Formats.Tables;
using Rep.Formats.Tests.Tables;

namespace Rep.Formats.Tests.Reconciliation;

public class An_ERCOT_extract
{
    private const string Start = "02/03/2026 00:00:00";
    private const string Stop = "04/10/2026 23:59:59";
    private const string Stamp = "05/01/2026 04:00:00";

    private static readonly TableKind[] Kinds =
    [
        Scr727Layouts.EsiIds,
        Scr727Layouts.Services,
        Scr727Layouts.Usage,
        Scr727Layouts.Cuts,
        Scr727Layouts.CutDays,
        Scr727Layouts.DeletedServices,
        Scr727Layouts.DeletedUsage,
        Scr727Layouts.DeletedCuts,
        SiebelOrders.Kind,
        Premises.Kind,
    ];

    private static readonly LocalDate First = new(2026, 2, 3),
        Last = new(2026, 4, 10);
    private static readonly LocalDateTime Added = new(2026, 5, 1, 4, 0);

    [Theory]
    [InlineData(
        $"UIDESIID,STARTTIME,STOPTIME,REPCODE,STATIONCODE,PROFILECODE,LOSSCODE,TDSPCODE,ZIP,ADDTIME,STATUS\n7,{Start},{Stop},9,ST,RESLOWR_COAST,A,1,77002,{Stamp},A"
    )]
    [InlineData($"7,ELE,{Start},{Stop},9,ST,RESLOWR_COAST,A,{Stamp},N,1,1,ERCOT,,A,77002,,")]
    [InlineData($"7,{Start},{Stop},9,ST,RESLOWR_COAST,A,{Stamp},N,1,1,ERCOT,,A,77002,,")]
    [InlineData($"7,{Start},{Stop},9,ST,RESLOWR_COAST,A,{Stamp},N,1,1,ERCOT,,A,77002,,,")]
    [InlineData($"sep=,\n7,ELE,{Start},{Stop},9,ST,RESLOWR_COAST,A,{Stamp},N,1,1,ERCOT,,A,77002,,,")]
    public void of_service_history_is_read_with_or_without_a_header(string text) =>
        Assert.Equal(new ExtractService("7", Added, First, Last, "A", "RESLOWR_COAST", "A", "1"), Only(text));

    [Fact]
    public void with_no_header_is_known_by_its_shape()
    {
        Assert.Equal(
            new ExtractEsiId("7", Added, "1008901000000000000001", First),
            Only($"7,1008901000000000000001,{Start},12/31/2037 23:59:59,{Stamp}")
        );
        Assert.Equal(
            new ExtractUsage("7", Added, First, Last, "KH", 900),
            Only($"7,{Start},{Stop},,KH,900,E,,300,600,,,,,,,{Stamp},,")
        );
        Assert.Equal(
            new ExtractCut("8", Added, "1001", 4, "M"),
            Only($"8,1,1001,4,{Start},{Stop},900,01,Y,,M{new string(',', 21)}{Stamp},96,")
        );
        Assert.Equal(
            48m,
            Assert
                .IsType<ExtractCutDay>(Only($"8,{Stamp},{Start}{string.Concat(Enumerable.Repeat(",.5", 96))},,,,"))
                .Kwh.Sum()
        );
    }

    [Fact]
    public void of_deletions_names_the_rows_to_remove()
    {
        var service = new ExtractDeletion("7", Added, ExtractTable.Service, First, null);

        Assert.Equal(service, Only($"7,ELE,{Start},{Stop},{Stamp}"));
        Assert.Equal(
            service,
            Only($"UIDESIID,STARTTIME,STOPTIME,ADDTIME,STATUS\n7,{Start},,{Stamp},A", "ESIIDSERVICEHIST_DELETE.csv")
        );
        Assert.Equal(
            service with
            {
                Table = ExtractTable.Usage,
                MeterType = "KH",
            },
            Only($"7,{Start},KH,{Stop},{Stamp}")
        );
        Assert.Equal(service with { Table = ExtractTable.Cut, FirstDay = null }, Only($"7,{Stop},{Stamp}"));
    }

    [Theory]
    [InlineData("day.zip/STATION-01-MAY-26.csv", "x", true)]
    [InlineData("0000000001-ESIIDUSAGE_DELETE-01-MAY-26.csv", "", true)]
    [InlineData("0000000001-ESIIDUSAGE_DELETE-01-MAY-26.csv", "x", false)]
    [InlineData("ESIIDUSAGE.csv", "\uFEFF\r\n", true)]
    [InlineData("ESIIDUSAGE.csv", "\r\n\r\n\r\n\r\n\r\nUIDESIID", false)]
    [InlineData("rep.csv", "", false)]
    public void passes_over_its_code_tables_and_its_empty_files(string name, string text, bool passed) =>
        Assert.Equal(passed, Scr727.IsPassedOver(Typed.File(text, name)));

    [Theory]
    [InlineData(
        "1001,1 MAIN ST,APT 2,HOUSTON,TX,77002,HARRIS,957877905,5,De-Energized,Residential,ERCOT,ST,STATION,Y,,Residential,Y,AMSR,Y,,",
        "HARRIS"
    )]
    [InlineData(
        "1001,1 MAIN ST,APT 2,HOUSTON,TX,77002,957877905,5,De-Energized,Residential,ERCOT,ST,STATION,Y,,Residential,Y,Y,Y",
        null
    )]
    public void of_premises_is_read_in_both_widths(string text, string? county) =>
        Assert.Equal(
            new Premise("1001", "1 MAIN ST APT 2", "HOUSTON", "77002", county, "De-Energized", "Residential", true),
            Table.Open(Typed.File(text), Kinds).Read(Premises.Of, Typed.NoFault).Single()
        );

    [Fact]
    public void of_orders_is_read_by_its_header() =>
        Assert.Equal(
            new SiebelOrder("1001", "Move In", "In Review") { ScheduledRead = First, Updated = Added },
            SiebelOrders
                .Read(
                    Table.Open(
                        Typed.File(
                            $"NAME,WAREHOUSE_CD,STAT_CD,DUE_DT,LAST_UPD\n1001,Move In,IN REVIEW,{Start},{Stamp}"
                        ),
                        Kinds
                    ),
                    Typed.NoFault
                )
                .Single()
        );

    [Fact]
    public void may_say_cancelled_pending() =>
        Assert.Equal(
            "Cancel Pending",
            SiebelOrders
                .Read(
                    Table.Open(Typed.File("NAME,WAREHOUSE_CD,STAT_CD\n1001,Move In,Cancelled Pending"), Kinds),
                    Typed.NoFault
                )
                .Single()
                .Status
        );

    [Fact]
    public void is_not_refused_for_a_column_that_nothing_uses() =>
        Assert.Equal(
            new ExtractUsage("7", null, First, Last, "KH", 900),
            Only($"UIDESIID,STARTTIME,STOPTIME,METERTYPE,TOTAL,READSTATUS,ONPK\n7,{Start},{Stop},KH,900,?,none given")
        );

    private static ExtractRow Only(string text, string name = "in.csv") =>
        Scr727.Read(Table.Open(Typed.File(text, name), Kinds), Typed.NoFault).Single();
}

using System.IO.Compression;
using System.Text;
using CsCheck;
using Rep.Formats.Tables;

namespace Rep.Formats.Tests.Tables;

public class A_table
{
    private const string Clean = "account,date,amount,reference\nA1,2026-01-02,1234.50,Muñoz\nA2,2026-01-25,-5.00,7\n";

    private static readonly TableKind Payments = new(
        "payments",
        ["account", "date", "amount", "reference|ref"],
        ["source"]
    );
    private static readonly TableKind Agents = new("agents", ["agent", "name"]);
    private static readonly TableKind Accounts = new("accounts", ["account", "name", "esiid", "product"], ["agent"]);
    private static readonly Paid[] Expected =
    [
        new("A1", new(2026, 1, 2), 1234.50m, "Muñoz"),
        new("A2", new(2026, 1, 25), -5m, "7"),
    ];

    [Theory]
    [InlineData(Clean)]
    [InlineData("\uFEFF" + Clean)]
    [InlineData("Account;DATE;Amount ($);Ref\r\nA1;02.01.2026;1.234,50;Muñoz\r\nA2;25.01.2026;-5,00;7")]
    [InlineData(
        "Payments, January\r\r reference \tamount\tdate\taccount\rMuñoz\t$1,234.50\t1/2/26\tA1\r\t\t\t\r7\t($5.00)\t1/25/26\tA2\r"
    )]
    [InlineData(
        "sep=!\naccount!date!amount!reference!\nA1!2 Jan 2026!1 234.5!Muñoz!\n# checked\nA2!January 25, 2026!5-!'7!\nTotal!!1229.5!\n"
    )]
    [InlineData(
        "account, date, amount, reference, note\n\"A1\", 46024, \"1,234.50\", \"Muñoz\", 5\" pipe\n---,---\naccount, date, amount, reference, note\nA2,20260125,\u22125,7,\"two\nlines\""
    )]
    public void reads_the_same_however_it_was_saved(string text) => Assert.Equal(Expected, Read(Typed.File(text)));

    [Theory]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("windows-1252", false)]
    public void reads_the_same_in_any_encoding(string name, bool mark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        Assert.Equal(Expected, Read(InputFile.Of("in.csv", encoding.GetBytes((mark ? "\uFEFF" : "") + Clean))));
    }

    [Theory]
    [InlineData(
        "A1,01/02/2026,5,r",
        "in.csv, line 2, column date: '01/02/2026' could be 2 January or 1 February. Write it as yyyy-mm-dd."
    )]
    [InlineData("A1,2026-02-30,5,r", "line 2, column date: '2026-02-30' is not a day")]
    [InlineData("A1,2026-01-02,five,r", "line 2, column amount: 'five' is not a number")]
    [InlineData("A1,2026-01-02,5.005,r", "fraction of a cent")]
    [InlineData("A1,2026-01-02,1,234.50,r", "The row has 5 cells")]
    [InlineData("A1,2026-01-02,5", "column reference: A value is needed")]
    [InlineData("#REF!,2026-01-02,5,r", "spreadsheet's error")]
    [InlineData("1.2E+15,2026-01-02,5,r", "A spreadsheet has turned")]
    public void refuses_a_bad_row_with_its_place_and_cause_and_goes_on(string row, string message)
    {
        var faults = new List<InputFault>();
        var paid = Read(Typed.File($"account,date,amount,reference\n{row}\nA2,2026-01-25,-5,7"), faults.Add);

        Assert.Equal([Expected[1]], paid);
        Assert.Contains(message, Assert.Single(faults).Message);
    }

    [Theory]
    [InlineData("", "The file is empty")]
    [InlineData("hello\nworld", "None of them has a column of one")]
    [InlineData("amount,memo\n5,x", "The nearest is payments, for which line 1 lacks")]
    [InlineData("account,name,esiid,agent\n", "a table of accounts, but it has no column for product")]
    [InlineData("account,date,amount,reference,Amount\n", "both give amount")]
    [InlineData(
        "account,date,amount,reference\nA1,2026-01-02,5,\"r\nA2,2026-01-02,5,r\n",
        "line 2: A quote opens here and is never closed"
    )]
    [InlineData(
        "account,date,amount,reference\nA1,2026-01-02,5,\"r\nA2,2026-01-02,5,\"r\n",
        "middle of a cell on line 3"
    )]
    [InlineData("PK\u0003\u0004 and no more", "not an Excel workbook")]
    public void is_refused_whole_when_it_cannot_be_understood(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputFault>(() => Read(Typed.File(text))).Message);

    [Fact]
    public void with_dates_in_both_orders_settles_none_of_the_doubtful_ones()
    {
        var faults = new List<InputFault>();
        Read(Typed.File("account,date,amount,reference\nA,1/2/2026,5,r\nA,25/1/2026,5,r\nA,1/25/2026,5,r"), faults.Add);
        Assert.Contains("both orders", Assert.Single(faults).Message);
    }

    [Fact]
    public void takes_the_order_of_dates_from_the_person_importing()
    {
        var table = Table.Open(Typed.File("account,date,amount,reference\nA,1/2/2026,5,r"), Payments);
        table.Dates = DateOrder.MonthFirst;
        Assert.Equal(new LocalDate(2026, 1, 2), table.Rows().Single().Date("date"));
    }

    [Fact]
    public void names_the_columns_that_it_does_not_know() =>
        Assert.Equal(["sorce"], Table.Open(Typed.File("account,date,amount,reference,sorce"), Payments).UnknownColumns);

    [Fact]
    public void refuses_an_endless_row() =>
        Assert.Contains(
            "longer than",
            Assert.Throws<InputFault>(() => Read(Typed.File(Clean + new string('x', 1_000_001)))).Message
        );

    [Fact]
    public void in_a_workbook_refuses_an_esi_id_stored_as_a_number()
    {
        var file = Written(
            TableFormat.Xlsx,
            ["account", "name", "esiid", "product"],
            [
                [1001, "N", 10443720000000017L, "P"],
            ]
        );
        var row = Table.Open(file, Accounts).Rows().Single();

        Assert.Equal("1001", row.Id("account"));
        Assert.StartsWith(
            "out, sheet Sheet1, line 2, column esiid: A spreadsheet has turned this ESI ID",
            Assert.Throws<InputFault>(() => row.EsiId("esiid")).Message
        );
    }

    [Fact]
    public void in_a_workbook_does_not_take_an_error_for_an_empty_cell()
    {
        var bytes = new MemoryStream();
        TableWriter.Write(
            bytes,
            TableFormat.Xlsx,
            ["agent", "name", "balance"],
            [
                ["G1", "N", true],
            ]
        );
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Update, leaveOpen: true))
        {
            using var sheet = zip.GetEntry("xl/worksheets/sheet1.xml").Open();
            var xml = new StreamReader(sheet).ReadToEnd().Replace("t=\"b\"><v>1", "t=\"e\"><v>#N/A");
            sheet.Position = 0;
            sheet.Write(Encoding.UTF8.GetBytes(xml));
        }

        var row = Table.Open(InputFile.Of("in.xlsx", bytes.ToArray()), Agents).Rows().Single();

        Assert.Contains(
            "column balance: The cell holds a spreadsheet's error",
            Assert.Throws<InputFault>(() => row.Money("balance")).Message
        );
    }

    [Fact]
    public void that_does_not_exist_is_refused_by_name() =>
        Assert.Equal(
            "absent.csv: There is no such file.",
            Assert.Throws<InputFault>(() => Read(InputFile.At("absent.csv"))).Message
        );

    [Fact]
    public void written_as_csv_keeps_text_from_being_a_formula_and_numbers_as_numbers() =>
        Assert.Equal(
            "a,b,c,d\n\"'=SUM(1,2)\",-5.00,2026-01-02,\n",
            Encoding.UTF8.GetString(
                Written(
                        TableFormat.Csv,
                        ["a", "b", "c", "d"],
                        [
                            ["=SUM(1,2)", -5.00m, new LocalDate(2026, 1, 2), null],
                        ]
                    )
                    .Head(99)
            )
        );

    [Fact]
    public void written_as_json_is_an_array_of_objects() =>
        Assert.Equal(
            """[{"a":"=1","b":-5.00,"c":"2026-01-02T00:00:00-06:00","d":null}]""",
            string.Concat(
                Encoding
                    .UTF8.GetString(
                        Written(
                                TableFormat.Json,
                                ["a", "b", "c", "d"],
                                [
                                    [
                                        "=1",
                                        -5.00m,
                                        new LocalDate(2026, 1, 2).AtMidnight().WithOffset(Offset.FromHours(-6)),
                                        null,
                                    ],
                                ]
                            )
                            .Head(999)
                    )
                    .Where(c => !char.IsWhiteSpace(c))
            )
        );

    [Theory]
    [InlineData("Csv")]
    [InlineData("Xlsx")]
    public void reads_back_what_was_written(string format)
    {
        var paid = Gen.Select(
            Gen.Int[0, 40_000],
            Gen.Long[-99_999_999_999, 99_999_999_999],
            Gen.String[Gen.Char["aZñ1 ,;\"\n=+@<&"], 0, 12],
            (day, cents, text) =>
                new Paid("A1", new LocalDate(1950, 1, 1).PlusDays(day), cents * 0.01m, (text + "x").Trim())
        );

        paid.Array[0, 8]
            .Sample(
                rows =>
                    Assert.Equal(
                        rows,
                        Read(
                            Written(
                                Enum.Parse<TableFormat>(format),
                                ["account", "date", "amount", "reference"],
                                [
                                    .. rows.Select(row =>
                                        new object[] { row.Account, row.Date, row.Amount, row.Reference }
                                    ),
                                ]
                            )
                        )
                    ),
                seed: "0N0XIzNsQ0O2",
                iter: 60,
                threads: 1
            );
    }

    [Fact]
    public void takes_only_a_row_that_begins_with_a_hash_for_a_comment() =>
        Assert.Equal(
            ["# 12"],
            Read(Typed.File("source,reference,account,date,amount\n# a comment\n,# 12,A1,2026-01-02,5"))
                .Select(paid => paid.Reference)
        );

    [Theory]
    [InlineData("#SPILL!")]
    [InlineData("#CALC!")]
    public void refuses_the_errors_of_newer_spreadsheets(string error)
    {
        var faults = new List<InputFault>();
        Assert.Empty(Read(Typed.File($"account,date,amount,reference\nA1,2026-01-02,5,{error}"), faults.Add));
        Assert.Contains("spreadsheet's error", Assert.Single(faults).Cause);
    }

    [Fact]
    public void in_a_workbook_keeps_text_that_looks_like_an_escape() =>
        Assert.Equal(
            "a_x0041_x0042_",
            Read(
                    Written(
                        TableFormat.Xlsx,
                        ["account", "date", "amount", "reference"],
                        [
                            ["A1", new LocalDate(2026, 1, 2), 5m, "a_x0041_x0042_"],
                        ]
                    )
                )
                .Single()
                .Reference
        );

    [Fact]
    public void with_semicolons_does_not_guess_what_a_point_before_three_digits_is()
    {
        const string Doubtful = "account;date;amount;reference\nA1;2026-01-02;1.200;R\n";
        var faults = new List<InputFault>();

        Assert.Empty(Read(Typed.File(Doubtful), faults.Add));
        Assert.Contains("could be 1200 or 1.200", Assert.Single(faults).Cause);
        Assert.Equal(1200m, Read(Typed.File(Doubtful + "A2;2026-01-02;0,50;R"))[0].Amount);
        Assert.Equal(1.2m, Read(Typed.File(Doubtful + "A2;2026-01-02;0.50;R"))[0].Amount);
    }

    [Theory]
    [InlineData("NULL")]
    [InlineData("n/a")]
    public void takes_no_mark_of_a_missing_value_for_an_ID(string mark)
    {
        var faults = new List<InputFault>();
        Assert.Empty(Read(Typed.File($"account,date,amount,reference\n{mark},2026-01-02,5,R"), faults.Add));
        Assert.Equal($"A value is needed, but the cell holds only '{mark}'.", Assert.Single(faults).Cause);
    }

    private static InputFile Written(TableFormat format, string[] columns, object[][] rows)
    {
        var output = new MemoryStream();
        TableWriter.Write(output, format, columns, rows);
        return InputFile.Of("out", output.ToArray());
    }

    private static Paid[] Read(InputFile file, Action<InputFault> refuse = null) =>
        [
            .. Table
                .Open(file, Agents, Payments, Accounts)
                .Read(
                    row => new Paid(row.Id("account"), row.Date("date"), row.Money("amount"), row.Text("reference")),
                    refuse ?? Typed.NoFault
                ),
        ];

    private sealed record Paid(string Account, LocalDate Date, decimal Amount, string Reference);
}

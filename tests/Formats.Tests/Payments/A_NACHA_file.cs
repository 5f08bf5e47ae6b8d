using System.Diagnostics;
using System.Text;
using System.Text.Json;
using CsCheck;
using Rep.Formats.Payments;
using Rep.Formats.Tables;
using Rep.Formats.Tests.Tables;

namespace Rep.Formats.Tests.Payments;

public class A_NACHA_file
{
    private static readonly NachaEntry Debit = new(
        AchCode.CheckingDebit,
        "111000025",
        "12345678",
        80.25m,
        "A1001",
        "José Muñoz",
        NachaEntry.TraceOf("231380104", 1)
    );

    [Theory, InlineData("Иван Петров", "IVAN PETROV"), InlineData("王伟", "WANGWEI")]
    public void transliterates_a_name_in_another_alphabet(string name, string written) =>
        Assert.Contains(written, Text(Debit with { Name = name }));

    [Fact]
    public void spells_a_name_in_ascii_in_records_of_94_bytes()
    {
        var lines = Text(Debit, Nth(2) with { Name = "Nguyễn\r\nStraße Żółć" }).Split("\r\n")[..^1];

        Assert.Equal(
            "62711100002512345678         0000008025A1001          JOSE MUNOZ              0231380100000001",
            lines[2]
        );
        Assert.Contains("NGUYEN  STRASSE ZOLC", lines[3]);
        Assert.Equal(Enumerable.Repeat(94, 10), lines.Select(line => line.Length));
    }

    [Fact]
    public void keeps_the_last_ten_digits_of_the_entry_hash()
    {
        var lines = Text([.. Enumerable.Range(1, 1000).Select(Nth)]).Split("\r\n");

        Assert.Equal("1100002000", lines[1002][10..20]);
        Assert.Equal("1100002000", lines[1003][21..31]);
    }

    [Fact]
    public void is_not_written_when_the_bank_would_refuse_it()
    {
        NachaEntry[] bad =
        [
            Debit with
            {
                Routing = "111000026",
            },
            Debit with
            {
                Amount = -1,
            },
            Debit with
            {
                Amount = 0,
            },
            Debit with
            {
                Amount = 1.005m,
            },
            Debit with
            {
                Amount = 100_000_000,
            },
            Debit with
            {
                Account = new string('1', 18),
            },
            Debit with
            {
                Account = "1\n2",
            },
            Debit with
            {
                Code = AchCode.SavingsDebitPrenote,
            },
        ];

        Assert.All(bad, entry =>
            Assert.StartsWith(
                "ACH entry 231380100000001: ",
                Assert.Throws<ArgumentException>(() => Text(entry)).Message
            )
        );
        Assert.Throws<ArgumentException>(() => Text(Debit, Debit));
    }

    [Fact]
    public void reads_back_what_was_written_with_any_line_end()
    {
        var entry = Gen.Select(Gen.Int[0, 4], Gen.Long[1, 9_999_999_999], (kind, cents) =>
            (Debit with { Amount = cents * 0.01m, Name = "A NAME" }) switch
            {
                var paid when kind == 0 => paid with { Code = AchCode.SavingsCredit, Note = "REFUND" },
                var paid when kind == 1 => paid with { Code = AchCode.CheckingDebitPrenote, Amount = 0 },
                var paid when kind == 2 => paid with
                {
                    Code = AchCode.CheckingDebitReturn,
                    Return = new("R01", Debit.Trace, "11100002"),
                },
                var paid when kind == 3 => paid with
                {
                    Code = AchCode.CheckingDebitReturn,
                    Amount = 0,
                    Change = new("C01", Debit.Trace, "11100002", "99"),
                },
                var paid => paid,
            }
        );

        Gen.Select(entry.Array[1, 25], Gen.Int[0, 3].Select(n => new[] { "", "\n", "\r\n", "\r" }[n]))
            .Sample(
                (unnumbered, lineEnd) =>
                {
                    NachaEntry[] entries = [.. unnumbered.Select((each, i) => each with { Trace = Nth(i + 1).Trace })];
                    var file = InputFile.Of("out.ach", NachaWriter.Write(FileOf(entries), lineEnd));
                    Assert.True(NachaReader.Recognises(file));
                    Assert.Equal(entries, NachaReader.Read(file).Entries);
                },
                seed: "0N0XIzNsQ0O2",
                iter: 100,
                threads: 1
            );
    }

    [Theory]
    [InlineData(
        "0000008025A",
        "0000008026A",
        "line 4: The control record gives the total of debits as 80.25, but the records come to 80.26"
    )]
    [InlineData("627111000025", "627111000125", "entry hash")]
    [InlineData("0000008025A", "00000080.2A", "line 3: The amount at positions 30 to 39")]
    [InlineData("\n9000001", "\n9000002", "count of batches")]
    [InlineData("\n8225", "\n5225", "line 4: A batch control record (type 8) should come here")]
    public void is_refused_whole_when_it_does_not_add_up(string was, string now, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InputFault>(() => NachaReader.Read(Typed.File(Text(Debit).Replace(was, now)))).Message
        );

    [Fact]
    public void is_refused_when_cut_short_or_joined_to_another()
    {
        Assert.Contains(
            "cut short",
            Assert.Throws<InputFault>(() => NachaReader.Read(Typed.File(Text(Debit)[..(96 * 4)]))).Message
        );
        Assert.Contains(
            "joined",
            Assert.Throws<InputFault>(() => NachaReader.Read(Typed.File(Text(Debit) + Text(Debit)))).Message
        );
    }

    [Theory]
    [InlineData("C03", "231380104   555", "231380104", "555", null)]
    [InlineData("C05", "37", null, null, true)]
    [InlineData("C06", "555                 27", null, "555", false)]
    [InlineData("C07", "231380104555              37", "231380104", "555", true)]
    public void gives_the_fields_that_a_change_corrects(
        string code,
        string data,
        string? routing,
        string? account,
        bool? savings
    )
    {
        var change = new AchChange(code, Debit.Trace, "11100002", data);
        Assert.Equal((routing, account, savings), (change.Routing, change.Account, change.Savings));
    }

    [SkippableFact]
    public void from_a_bank_gives_its_returns_and_changes()
    {
        Assert.Equal(
            [("R01", "091400600000001", 123.54m, true), ("R03", "091400600000003", 45.65m, false)],
            NachaReader
                .Read(Typed.Sample("nacha/return-WEB.ach"))
                .Entries.Select(entry => (entry.Return.Code, entry.Return.OriginalTrace, entry.Amount, entry.IsDebit))
        );
        Assert.Equal(
            "1918171614",
            NachaReader.Read(Typed.Sample("nacha/cor-example.ach")).Entries.Single().Change.Account
        );
        Assert.All(Directory.GetFiles(Needs.Shared("data/nacha")).Select(InputFile.At), file =>
        {
            Assert.True(NachaReader.Recognises(file) && !LockboxReader.Recognises(file));
            Assert.NotEmpty(NachaReader.Read(file).Entries);
        });
    }

    [SkippableFact]
    public void is_read_alike_by_an_independent_reader()
    {
        const string Script =
            "console.log(JSON.stringify(require('@midlandsbank/node-nacha').from(require('fs').readFileSync(0, 'utf8')).data))";
        using var node = Process.Start(
            new ProcessStartInfo("node", ["-e", Script])
            {
                WorkingDirectory = Needs.NodePeers(),
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
            }
        );
        node.StandardInput.Write(Text(Debit, Nth(2) with { Code = AchCode.SavingsCredit, Amount = 5 }));
        node.StandardInput.Close();
        var batch = JsonDocument.Parse(node.StandardOutput.ReadToEnd()).RootElement.GetProperty("batches")[0];

        Assert.Equal("260316", batch.GetProperty("effectiveDate").GetString());
        Assert.Equal("JOSE MUNOZ", batch.GetProperty("entries")[0].GetProperty("receivingCompanyName").GetString());
        Assert.Equal(
            (8025, 500),
            (
                batch.GetProperty("footer").GetProperty("totalDebit").GetInt32(),
                batch.GetProperty("footer").GetProperty("totalCredit").GetInt32()
            )
        );
    }

    private static NachaEntry Nth(int n) => Debit with { Trace = NachaEntry.TraceOf("231380104", n) };

    private static NachaFile FileOf(NachaEntry[] entries) =>
        new(
            "231380104",
            "Example Bank",
            "1234567890",
            "Example Power",
            new(2026, 3, 13, 17, 30),
            'A',
            [
                new NachaBatch(
                    "Example Power",
                    "1234567890",
                    "PPD",
                    "ELECTRIC",
                    new LocalDate(2026, 3, 16),
                    "23138010",
                    entries
                ),
            ]
        );

    private static string Text(params NachaEntry[] entries) =>
        Encoding.Latin1.GetString(NachaWriter.Write(FileOf(entries)));
}

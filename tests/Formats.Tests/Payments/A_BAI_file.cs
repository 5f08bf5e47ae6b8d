using System.Text;
using Rep.Formats.Payments;
using Rep.Formats.Tables;
using Rep.Formats.Tests.Tables;

namespace Rep.Formats.Tests.Payments;

public class A_BAI_file
{
    private const string Statement = """
        01,BANK,US,260317,0600,7,,,2/
        02,US,BANK,1,260316,,USD,2/
        03,555,,010,-1000,,,100/
        88,2500,1,/
        16,115,2500,V,260317,,B1,C1,Deposit, box 1/2
        88,and more/
        49,4000,5/
        98,4000,1,7/
        99,4000,1,9/
        """;

    [SkippableTheory, InlineData("svb.bai2", 2, 16, 2), InlineData("blank-total.bai2", 2, 0, 0)]
    public void from_a_bank_is_read_with_its_defaulted_fields(string name, int accounts, int summaries, int lines)
    {
        var statement = Bai2Reader.Read(Typed.File(File.ReadAllText(Needs.Shared($"data/bank-statements/{name}"))));

        Assert.Equal(accounts, statement.Accounts.Count);
        Assert.Equal(
            (summaries, lines),
            (statement.Accounts.Sum(a => a.Summaries.Count), statement.Accounts.Sum(a => a.Lines.Count))
        );
    }

    private static readonly LockboxCheque Cheque = new(
        "0001234",
        new(2026, 3, 16),
        1,
        1,
        80.25m,
        "111000025",
        "555",
        "1001",
        new LocalDate(2026, 3, 12),
        "A PAYER",
        "A1001"
    );
    private static readonly LockboxCheque[] Cheques =
    [
        Cheque,
        Cheque with
        {
            Item = 2,
            Memo = "",
            Dated = null,
        },
        Cheque with
        {
            Batch = 2,
        },
        Cheque with
        {
            Lockbox = "0009999",
        },
    ];
    private static readonly string Lockbox = Encoding.ASCII.GetString(
        LockboxWriter.Write(new("US", "BANK", new(2026, 3, 16, 18, 0), Cheques))
    );

    [Fact]
    public void of_cheques_reads_back_what_was_written()
    {
        Assert.True(LockboxReader.Recognises(Typed.File("\uFEFF" + Lockbox)));
        Assert.Equal(Cheques, LockboxReader.Read(Typed.File("\uFEFF" + Lockbox)).Cheques);
    }

    [Fact]
    public void of_cheques_follows_the_layout_of_its_bank() =>
        Assert.Equal("1001", LockboxReader.Read(Typed.File(Lockbox), new() { Memo = new(13, 16) }).Cheques[0].Memo);

    [Theory]
    [InlineData("60010020000008025", "60010020000008026", "gives the total as 160.50, but the records come to 160.51")]
    [InlineData("4002001", "4002002", "not those of the cheque before it")]
    [InlineData("\n9000017", "\n9000018", "count of records")]
    [InlineData("\n9000017", "", "cut short")]
    public void of_cheques_is_refused_whole_when_it_does_not_add_up(string was, string now, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InputFault>(() => LockboxReader.Read(Typed.File(Lockbox.Replace(was, now)))).Message
        );

    [Theory]
    [InlineData(0, 9, "from position 0 to 9")]
    [InlineData(17, 8, "from position 17 to 8")]
    [InlineData(8, 30, "at most 14 digits")]
    public void of_cheques_is_refused_under_an_impossible_layout(int from, int to, string message) =>
        Assert.Contains(
            message,
            Assert
                .Throws<InputFault>(() => LockboxReader.Read(Typed.File(Lockbox), new() { Amount = new(from, to) }))
                .Message
        );

    [Theory]
    [InlineData(2, "a deletion")]
    [InlineData(4, "a test")]
    public void of_a_statement_is_refused_when_the_bank_has_not_booked_it(int status, string message) =>
        Assert.Contains(
            message,
            Assert
                .Throws<InputFault>(() =>
                    Bai2Reader.Read(
                        Typed.File($"01,BANK,US,260317,0600,1/\n02,US,BANK,{status},260316/\n98,0,0,2/\n99,0,1,4/")
                    )
                )
                .Message
        );

    [Fact]
    public void of_cheques_may_be_padded_with_NULs_and_hold_no_break_spaces() =>
        Assert.Equal(
            Cheques,
            LockboxReader.Read(Typed.File(Lockbox.Replace("A PAYER", "A\u00A0PAYER") + new string('\0', 40))).Cheques
        );

    [Fact]
    public void of_a_statement_joins_its_continuations()
    {
        var account = Assert.Single(Bai2Reader.Read(Typed.File(Statement)).Accounts);

        Assert.Equal([new(10, -10m), new(100, 25m)], account.Summaries);
        Assert.Equal([new(115, 25m, "B1", "C1", "Deposit, box 1/2 and more")], account.Lines);
    }

    [Theory]
    [InlineData("115,2500", "115,2501", "line 7: The control record gives the total as 40.00")]
    [InlineData("98,4000,1", "98,4000,2", "count of accounts")]
    [InlineData("1,9/", "1,8/", "count of records")]
    public void of_a_statement_is_refused_whole_when_it_does_not_add_up(string was, string now, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InputFault>(() => Bai2Reader.Read(Typed.File(Statement.Replace(was, now)))).Message
        );

    [SkippableFact]
    public void from_a_bank_is_read()
    {
        var cheque = Assert.Single(LockboxReader.Read(Typed.Sample("bai/lockbox.bai")).Cheques);

        Assert.Equal(
            (7000m, "180", "CE554", new LocalDate(2016, 5, 16)),
            (cheque.Amount, cheque.Number, cheque.Memo, cheque.Dated)
        );
        Assert.True(
            LockboxReader.Recognises(Typed.Sample("bai/lockbox-empty.bai"))
                && Bai2Reader.Recognises(Typed.Sample("bai/sample1.txt"))
        );
        Assert.Empty(LockboxReader.Read(Typed.Sample("bai/lockbox-empty.bai")).Cheques);
        Assert.Equal(
            2085m,
            Bai2Reader
                .Read(Typed.Sample("bai/sample1.txt"))
                .Accounts[0]
                .Lines.Where(line => line.IsDebit)
                .Sum(line => line.Amount)
        );
        Assert.Equal(5, Bai2Reader.Read(Typed.Sample("bai/sample2.txt")).Accounts.Count);
        Assert.Contains(
            "control record",
            Assert
                .Throws<InputFault>(() =>
                    Bai2Reader.Read(Typed.Sample("bai/sample4-continuations-newline-delimited.txt"))
                )
                .Message
        );
    }
}

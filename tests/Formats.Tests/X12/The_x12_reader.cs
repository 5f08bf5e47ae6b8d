using System.Text;
using CsCheck;
using Rep.Formats.Market;
using Rep.Formats.X12;
using static Rep.Formats.Tests.X12.Samples;

namespace Rep.Formats.Tests.X12;

public class The_x12_reader
{
    private static readonly string Clean = File(
        "867",
        MonthlyRead,
        MonthlyRead.Replace("U1", "U2") + "~REF*4P*1*KHMON*TU>51"
    );

    public static TheoryData<string, byte[]> Spellings =>
        new()
        {
            { "line feeds after terminators", Utf8(Clean.Replace("~", "~\n")) },
            { "line feed as terminator", Utf8(Clean.Replace('~', '\n')) },
            { "CRLF as terminator", Utf8(Clean.Replace("~", "\r\n")) },
            { "CR as terminator", Utf8(Clean.Replace('~', '\r')) },
            { "the guides' separators", Utf8(Clean.Replace('~', '\n').Replace('*', '~').Replace('>', '^')) },
            { "control characters", Utf8(Clean.Replace('~', '\x1c').Replace('*', '\x1d').Replace('>', '\x1f')) },
            { "wide separators", Utf8(Clean.Replace('~', '…').Replace('*', '§')) },
            { "Latin-1 separators", Encoding.Latin1.GetBytes(Clean.Replace('~', '\x85').Replace('*', '§')) },
            { "byte order mark", Utf8("\uFEFF" + Clean) },
            { "UTF-16", Encoding.Unicode.GetBytes("\uFEFF" + Clean) },
            { "UTF-16, big end first", Encoding.BigEndianUnicode.GetBytes(Clean) },
            { "a title", Utf8("Mailbox download, VISA desk\r\n\r\n" + Clean) },
            { "padding", Utf8("\n\n" + Clean.Replace("~", "~  \r\n\r\n") + "\x1a") },
            { "no last terminator", Utf8(Clean[..^1]) },
            { "an ISA without its spaces", Utf8(Clean.Replace("  ", "")) },
            { "empty last elements", Utf8(Clean.Replace("PTD*SU", "PTD*SU**")) },
        };

    [Fact]
    public void reads_the_punctuation_of_Windows() =>
        Assert.Equal(
            "O’NEAL",
            X12Reader
                .Read(new MemoryStream(Encoding.Latin1.GetBytes(Samples.File("814", "N1*8R*O\u0092NEAL"))))
                .OfType<Transaction>()
                .Single()
                .Segments[1][2]
        );

    [Theory, MemberData(nameof(Spellings))]
    public void reads_the_same_content_however_it_is_saved(string spelling, byte[] file)
    {
        Assert.True(X12Reader.Recognises(file), spelling);
        AssertSameAsClean([.. X12Reader.Read(new MemoryStream(file))]);
    }

    [Fact]
    public void reads_a_file_wrapped_at_any_width()
    {
        for (var width = 1; width < 120; width++)
        {
            var wrapped = string.Join("\r\n", Clean.Chunk(width).Select(line => new string(line)));
            AssertSameAsClean(Parts(wrapped));
        }
    }

    [Fact]
    public void takes_the_separators_from_each_interchange()
    {
        var parts = Parts(Clean + "\uFEFF" + Clean.Replace('*', '^'));
        AssertSameAsClean(parts[..3]);
        AssertSameAsClean(parts[3..]);
    }

    [Fact]
    public void does_not_split_on_the_U_in_ISA11() =>
        Assert.Equal("UNITED U", Parts(Clean).OfType<Transaction>().First().Find("N1")!.Value[2]);

    [Fact]
    public void points_back_into_a_file_larger_than_its_buffer()
    {
        var file = File("867", [.. Enumerable.Range(0, 4000).Select(n => MonthlyRead.Replace("U1", $"U{n}"))])
            .Replace("~", "~\r\n");
        var transactions = Parts(file).OfType<Transaction>().ToList();

        Assert.Equal(4000, transactions.Select(each => each.ContentHash()).Distinct().Count());
        Assert.All(transactions, each =>
            Assert.Equal(string.Join("~\r\n", each.Segments) + "~", file.Substring((int)each.Offset, (int)each.Length))
        );
    }

    [Fact]
    public void gives_no_half_transaction_wherever_a_file_is_cut()
    {
        var whole = Parts(Clean).OfType<Transaction>().ToList();
        for (var length = 0; length < Clean.Length - 1; length++)
        {
            var parts = Parts(Clean[..length]);
            Assert.Equal(
                whole.Where(each => each.Offset + each.Length <= length).Select(each => each.ContentHash()),
                parts.OfType<Transaction>().Where(each => each.Faults.Count == 0).Select(each => each.ContentHash())
            );
            Assert.NotEmpty(parts.OfType<EnvelopeFault>());
        }
    }

    [Fact]
    public void keeps_an_interchange_apart_from_a_cut_one_that_it_is_joined_to()
    {
        var joined = Clean[..Clean.IndexOf("00~DTM", StringComparison.Ordinal)] + Clean.Replace("*P*>", "*T*>");

        Assert.Equal(
            [(1, false), (0, true), (0, true)],
            Parts(joined).OfType<Transaction>().Select(each => (each.Faults.Count, each.Group.Interchange.IsTest))
        );
    }

    [Theory]
    [InlineData("SE*10*0001", "SE*9*0001", "segment 10 (SE01): it counts \"9\" segments, but there are 10", "AK5*R*4")]
    [InlineData(
        "SE*10*0001",
        "SE*10*0009",
        "segment 10 (SE02): control number \"0009\" is not the ST's \"0001\"",
        "AK5*R*3"
    )]
    [InlineData("SE*10*0001~", "", "segment 10 (SE): the transaction is cut short: it has no SE", "AK5*R*2")]
    [InlineData(
        "U1*20260305",
        "U1*20260230",
        "segment 2 (BPT03): \"20260230\" is not a date as CCYYMMDD",
        "AK3*BPT*2**8~\nAK4*3**8*20260230~\nAK5*R*5"
    )]
    public void refuses_a_broken_transaction_alone_and_says_so_in_the_997(
        string good,
        string bad,
        string fault,
        string verdict
    )
    {
        var parts = MarketFile.Read(Stream(Clean.Replace(good, bad))).ToList();

        Assert.Equal(fault, Assert.Single(((Received)parts[0]).Faults).ToString());
        Assert.IsType<MonthlyUsage>(((Received)parts[1]).Message);
        Assert.Equal(
            $"AK1*PT*7~\nAK2*867*0001~\n{verdict}~\nAK2*867*0002~\nAK5*A~\nAK9*P*2*2*1~\n",
            ((AcknowledgementDue)parts[2]).Body.Text
        );
    }

    [Fact]
    public void keeps_the_transactions_of_a_group_that_is_miscounted()
    {
        var parts = MarketFile.Read(Stream(Clean.Replace("GE*2", "GE*3"))).ToList();

        Assert.Equal(2, parts.OfType<Received>().Count(each => each.Message is not null));
        Assert.Equal(
            "group 7 counts \"3\" transactions in GE01, but has 2",
            parts.OfType<EnvelopeFault>().Single().Cause
        );
        Assert.EndsWith("AK9*E*3*2*2*5~\n", parts.OfType<AcknowledgementDue>().Single().Body.Text);
    }

    [Fact]
    public void refuses_a_segment_past_the_limit_and_goes_on()
    {
        var transactions = Parts(File("867", "NTE*" + new string('X', 300_000), MonthlyRead))
            .OfType<Transaction>()
            .ToList();

        Assert.Contains("over the limit of 64 KB", Assert.Single(transactions[0].Faults).Cause);
        Assert.Empty(transactions[1].Faults);
    }

    [Theory]
    [InlineData("")]
    [InlineData("account,name\nISA,Isa Lopez\n")]
    [InlineData("ISABEL,10\n")]
    public void does_not_take_other_files_for_x12(string text) => Assert.False(X12Reader.Recognises(Utf8(text)));

    [Fact]
    public void never_throws_on_a_damaged_file()
    {
        var damage = Gen.Select(
            Gen.Int[0, Clean.Length - 1],
            Gen.OneOf(Gen.Byte, Gen.Char["*~>\n 0-.ISE"].Select(sign => (byte)sign))
        ).Array[1, 8];
        damage.Sample(
            changes =>
            {
                var bytes = Utf8(Clean);
                foreach (var (place, value) in changes)
                    bytes[place] = value;
                var parts = MarketFile.Read(new MemoryStream(bytes)).ToList();
                Assert.NotEmpty(parts);
                Assert.All(parts.OfType<Received>(), each =>
                    Assert.True(
                        (each.Message is null) == (each.Faults.Count > 0) && each.Transaction.ContentHash().Length == 32
                    )
                );
            },
            iter: 3000,
            seed: "0000000000x1"
        );
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static void AssertSameAsClean(List<X12Part> parts)
    {
        Assert.Empty(parts.OfType<EnvelopeFault>());
        Assert.Empty(parts.OfType<Transaction>().SelectMany(each => each.Faults));
        Assert.Equal(
            Parts(Clean).OfType<Transaction>().Select(each => each.ContentHash()),
            parts.OfType<Transaction>().Select(each => each.ContentHash())
        );
    }
}

using Rep.Formats.Market;

namespace Rep.Formats.Tests.Market;

public class A_customer_file
{
    private const string Opening =
        "HDR|MTERCOT2CRCustomerInformation|1|1234567890000\r\nDET|1|999999999|1001|OLD1|PAT|SAMPLE\r\n";
    private const string Whole = Opening + "SUM|1|0|0\r\n";

    [Fact]
    public void may_be_joined_to_another_with_the_marks_that_Windows_adds() =>
        Assert.Equal(
            [(2, "DET"), (5, "DET")],
            Read($"{Whole}\uFEFF{Whole}\u001A").Select(line => (line.Line, line.Type))
        );

    [Fact]
    public void that_is_cut_short_is_reported_though_another_follows() =>
        Assert.Contains("may be cut short", Assert.Single(Read(Opening + Whole), line => line.Customer is null).Text);

    [Fact]
    public void saved_by_a_spreadsheet_keeps_the_quotes_in_a_name() =>
        Assert.Equal(
            "BAR, \"THE SPOT\"",
            Read("HDR,MTERCOT2CRCustomerInformation\nDET,1,9,1001,OLD1,,,\"BAR, \"\"THE SPOT\"\"\"\nSUM,1")
                .Single()
                .Customer.Name
        );

    [Fact]
    public void refuses_a_huge_line_without_holding_it()
    {
        var text = $"{Opening}{new string('x', 5_000_000)}\nSUM|1";
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains("at most 4000 characters", Read(text)[^1].Text);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2_000_000);
    }

    private static List<CustomerLine> Read(string text) => [.. CustomerFile.Read(new StringReader(text))];
}

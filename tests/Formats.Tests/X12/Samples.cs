using System.Text;
using Rep.Formats.Market;
using Rep.Formats.X12;

namespace Rep.Formats.Tests.X12;

/// <summary>Small invented files, enveloped without the writer under test.</summary>
internal static class Samples
{
    public const string MonthlyRead =
        "BPT*00*U1*20260305*DD~REF*Q5**10443720000000001~N1*SJ*UNITED U*9*1234567890000**40~PTD*SU~REF*MT*KHMON~QTY*QD*1200~DTM*150*20260202~DTM*151*20260304";

    public static string File(string set, params string[] bodies) =>
        "ISA*00*          *00*          *01*183529049      *14*1234567890000  *260306*0600*U*00401*000000007*0*P*>~"
        + "GS*PT*183529049*1234567890000*20260306*0600*7*X*004010~"
        + string.Concat(
            bodies.Select(
                (body, index) => $"ST*{set}*{index + 1:0000}~{body}~SE*{body.Split('~').Length + 2}*{index + 1:0000}~"
            )
        )
        + $"GE*{bodies.Length}*7~IEA*1*000000007~";

    public static MemoryStream Stream(string text) => new(Encoding.UTF8.GetBytes(text));

    public static List<X12Part> Parts(string text) => [.. X12Reader.Read(Stream(text))];

    public static Received Receive(string set, string body) =>
        MarketFile.Read(Stream(File(set, body))).OfType<Received>().Single();

    public static T Message<T>(string set, string body)
    {
        var received = Receive(set, body);
        Assert.Empty(received.Faults);
        return Assert.IsType<T>(received.Message);
    }
}

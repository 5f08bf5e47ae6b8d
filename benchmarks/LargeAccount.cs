using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Rep.Simulator.Books;
using Rep.Simulator.Wholesale;

namespace Rep.Benchmarks;

/// <summary>Quotes, enrols, bills and rebills one account of 5,000 meters, beside one of 500.</summary>
internal sealed class LargeAccount : Benchmark
{
    private const string Oncor = "1039940674000";
    private const string Setup = """
        {"products": [{"code": "BUSINESS", "name": "Business", "components": [{"type": "energy", "price": 0.1}]}],
         "chargeCodes": [{"code": "DIS001", "label": "Distribution"}]}
        """;

    private static readonly LocalDate Start = Month.Today.PlusDays(3);
    private int control;

    public override string Name => "large-account";

    public override async Task Run(Bench bench)
    {
        var small = await Seconds(bench, bench.Size(500));
        var large = await Seconds(bench, bench.Size(5000));
        foreach (var (step, seconds) in large.Append(new("In all", large.Values.Sum())))
        {
            var beside = small.GetValueOrDefault(step, small.Values.Sum());
            Bench.Say(
                step,
                $"{seconds:N1} s for {bench.Size(5000):N0} meters, and {beside:N1} s for {bench.Size(500):N0}: {seconds / beside:N1} times"
            );
        }
    }

    private static string Day(LocalDate date) => date.Iso().Replace("-", "", StringComparison.Ordinal);

    private static string Parties => $"N1*8S*ONCOR*9*{Oncor}**41~N1*SJ*EXAMPLE POWER*9*1234567890000**40~";

    private static string History(string esiid, string order) =>
        $"BPT*52*H{order}*{Day(Month.Today)}*DD~REF*Q5**{esiid}~REF*TN*{order}~{Parties}PTD*PL***MG*M1~REF*MT*KHMON~"
        + string.Concat(
            Enumerable
                .Range(1, 12)
                .Select(ago =>
                    $"QTY*QD*{4000 + (100 * ago)}~MEA**PRQ*{4000 + (100 * ago)}*KH***51~DTM*150*{Day(Month.Today.PlusMonths(-ago))}~DTM*151*{Day(Month.Today.PlusMonths(1 - ago))}~"
                )
        );

    private static string InitialRead(string esiid, string order) =>
        $"BPT*SU*S{order}*{Day(Start)}~REF*Q5**{esiid}~REF*TN*{order}~{Parties}PTD*BJ***MG*M1~DTM*140*{Day(Start)}~QTY*QD***NV~MEA****KH**100*51~";

    private static string Dates => $"DTM*150*{Day(Start)}~DTM*151*{Day(Start.PlusDays(30))}~";

    private static string Usage(string esiid, string order) =>
        $"BPT*00*U{order}*{Day(Start.PlusDays(30))}*DD~REF*Q5**{esiid}~{Parties}PTD*SU~REF*MT*KHMON~QTY*QD*4500~MEA**PRQ*4500****51~{Dates}";

    private static string Invoice(string esiid, string order) =>
        $"BIG*{Day(Start.PlusDays(30))}*I{order}***U{order}**PR*00~REF*Q5**{esiid}~{Parties}IT1*1*****SV*EL*C3*RATE~{Dates}SLN*1**A~SAC*C**EU*DIS001*15000***150*EA*1~TDS*15000~CTT*1~";

    private async Task<Dictionary<string, double>> Seconds(Bench bench, int meters)
    {
        var folder = bench.Folder();
        var place = await bench.NewBook(bench.Engines[0], Month.Today);
        string Save(string name, IEnumerable<string> lines)
        {
            File.WriteAllLines(Path.Combine(folder, name), lines);
            return Path.Combine(folder, name);
        }

        async Task<string> Answers(string kind, string group, string set, Func<string, string, string> body)
        {
            var orders = JsonNode
                .Parse((await place.Rep("export", "orders", "--format", "json")).Output)!
                .AsArray()
                .Where(order => (string?)order!["kind"] == kind);
            return Save(
                $"{++control}.x12",
                [
                    Interchange(
                        group,
                        set,
                        [.. orders.Select(order => body((string)order!["esiid"]!, (string)order["reference"]!))]
                    ),
                ]
            );
        }

        var options = new BookOptions(1, Month.Today);
        await place.Rep([
            "import",
            .. new SimulatedBook(options).WriteSetup(folder),
            .. new SimulatedWholesale(options).Write(folder),
            Businesses.WriteCurve(folder, Month.Today),
            Save("business.json", [Setup]),
            Save("brokers.csv", ["agent,name,kind,registration", "BR1,A broker,broker,BR1"]),
        ]);
        var list = Save(
            "meters.csv",
            Enumerable
                .Range(1, meters)
                .Select(n => $"104437290{n:00000000},75201,{n} Example St,Dallas,commercial,LZ_NORTH,BUSMEDLF_NCENT,A")
                .Prepend("esiid,zip,street,city,class,loadZone,loadProfile,lossCode")
        );

        var seconds = new Dictionary<string, double>();
        async Task Step(string step, params string[] command) =>
            seconds[step] = seconds.GetValueOrDefault(step) + (await place.Rep(command)).Seconds;

        await Step(
            "Quoting",
            "offer",
            "request",
            list,
            "--name",
            "A chain",
            "--phone",
            "2145550100",
            "--product",
            "BUSINESS",
            "--start",
            Start.Iso(),
            "--authority",
            "The owner",
            "--broker",
            "BR1",
            "--mils",
            "3"
        );
        await Step("Quoting", "run", "send");
        await Step("Quoting", "import", await Answers("history", "PT", "867", History));
        await Step("Quoting", "offer", "price", "Q1001");
        await Step("Enrolling", "offer", "accept", "Q1001", "--signed", list);
        await Step("Enrolling", "run", "send");
        await place.Rep("advance", "--to", Start.Iso());
        await Step("Enrolling", "import", await Answers("switch", "PT", "867", InitialRead));
        await place.Rep("advance", "--to", Start.PlusDays(31).Iso());
        await Step(
            "Billing",
            "import",
            await Answers("switch", "PT", "867", Usage),
            await Answers("switch", "IN", "810", Invoice)
        );
        await Step("Billing", "pdf", "C1001-0001", "--out", Path.Combine(folder, "bill.pdf"));
        await Step("Rebilling", "rebill", "--bill", "C1001-0001", "--reason", "A benchmark");

        await place.Rep("verify");
        var lines = (await place.Rep("export", "bill-lines"))
            .Output.Split('\n')
            .Count(line =>
                line.StartsWith("C1001-0002", StringComparison.Ordinal)
                && line.Contains("Energy", StringComparison.Ordinal)
            );
        return lines == meters
            ? seconds
            : throw new InvalidOperationException($"The rebill has {lines} of {meters} meters.");
    }

    private string Interchange(string group, string set, List<string> bodies)
    {
        var text = new StringBuilder(
            $"ISA*00*          *00*          *14*{Oncor}  *14*1234567890000  *260305*1200*U*00401*{control:000000000}*0*P*>~GS*{group}*{Oncor}*1234567890000*20260305*1200*{control}*X*004010~"
        );
        foreach (var (place, body) in bodies.Index())
            text.Append(
                CultureInfo.InvariantCulture,
                $"ST*{set}*{place + 1:0000}~{body}SE*{body.Count('~') + 2}*{place + 1:0000}~"
            );
        return text.Append(CultureInfo.InvariantCulture, $"GE*{bodies.Count}*{control}~IEA*1*{control:000000000}~")
            .ToString();
    }
}

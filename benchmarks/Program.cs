using System.CommandLine;
using Rep.Benchmarks;

Benchmark[] all =
[
    new Addresses(),
    new Balances(),
    new Billing(),
    new Cash(),
    new Cluster(),
    new IntervalBilling(),
    new IntervalDay(),
    new IntervalKernels(),
    new LargeAccount(),
    new MassTransition(),
    new Million(),
    new NewYork(),
    new Pages(),
    new Pdfs(),
    new PrepaidDay(),
    new Searching(),
    new Settlement(),
    new TakingOver(),
    new Wholesale(),
    new X12Reading(),
    new Year(),
];
var names = new Argument<string[]>("NAME") { Description = "Which to run. Default: all." }.AcceptOnlyFromAmong([
    .. all.Select(b => b.Name),
]);
var scale = new Option<double>("--scale")
{
    Description = "Multiplies every size: 0.01 is a quick try, and 10 is a million accounts.",
    DefaultValueFactory = _ => 1,
};
var engine = new Option<string>("--only")
{
    Description = "One database, for a benchmark that runs on each.",
}.AcceptOnlyFromAmong("postgres", "sqlite");
var root = new RootCommand(
    "Times the real rep, each figure beside its baseline. PostgreSQL is named by REP_TEST_POSTGRES."
)
{
    names,
    scale,
    engine,
};
root.SetAction(
    async (call, _) =>
    {
        foreach (
            var benchmark in all.Where(b =>
                call.GetValue(names) is null or [] || call.GetValue(names)!.Contains(b.Name)
            )
        )
        {
            Console.WriteLine($"\n{benchmark.Name}");
            using var bench = new Bench(call.GetValue(scale), call.GetValue(engine));
            await benchmark.Run(bench);
        }
    }
);
return await root.Parse(args).InvokeAsync();

using System.Text.Json.Nodes;
using Rep.Formats.Tables;
using Rep.Operations.Catalogue;
using Rep.Operations.TakingOver;
using Rep.Storage.TakingOver;

namespace Rep.Portal.TakingOver;

public partial class TakingOverPage
{
    private static readonly string[] Tables =
    [
        "accounts",
        "open-bills",
        "past-bills",
        "past-bill-lines",
        "contracts",
        "own-prices",
        "treatment",
        "payment-plans",
        "level-pay",
        "solar-banks",
        "protections",
        "deposits",
        "autopay",
        "debits",
        "open-orders",
        "tdsp-invoices",
        "agents",
        "commissions",
        "payments",
        "balances",
        "disconnects",
        "closing-totals",
    ];

    private List<ComparisonRow> comparisons = [];
    private List<DifferenceTotal> causes = [];
    private OurTotals? ours;
    private Instant? wentLive;

    private protected override Permission? Needs => Permission.Import;

    private DryRuns Runs => Services.GetRequiredService<DryRuns>();

    private protected override async Task Load()
    {
        comparisons = await Database.AllComparisons();
        causes = await Database.DifferenceTotals();
        ours = Catalogue.IsShadow ? await ClosingTotals.Ours(Database, Today) : null;
        wentLive = await Database.WentLive();
    }

    private string Subtitle =>
        this switch
        {
            { Ready: true, Catalogue.IsShadow: true } =>
                "Load the old system's tables, compare the results, and go live",
            { wentLive: { } at } => $"The book went live on {Show.Value(at)}",
            _ => "This book is live",
        };

    private static string DifferencesOf(DifferenceTotal total) =>
        Links.To($"{TakingOverRoutes.Home}/differences", ("kind", total.Kind), ("cause", total.Cause));

    private async Task<string> Compare(Actor actor, List<InputFile> files, Errand errand)
    {
        var all = await Comparing.Run(actor, files);
        errand.Refusals.AddRange(all.SelectMany(findings => findings.Report.KeptRefusals));
        return string.Join(
            '\n',
            all.Select(findings => $"{Show.Title(findings.Kind)}: {findings.Summary(Today).Share} agree.")
        );
    }

    private async Task<string> Live(Actor actor, List<InputFile> files, Errand errand)
    {
        var report = await GoLive.Run(
            actor,
            files is [var file] ? file : throw new Refusal("Choose one file of closing totals.")
        );
        return report.HighestControl is not null ? $"{report}" : throw new Refusal($"{report}");
    }

    private Task Remove(ColumnMap map) => Act(() => Setup.Remove(Actor, map).Says("The map is removed."));

    // The table comes first, since it decides which columns are asked for.
    private async Task AddMap()
    {
        string? table = null;
        await Prompt(
            "Map columns",
            "Next",
            [Question.OneOf("Table", Tables.Select(name => (name, Show.Title(name))))],
            form =>
            {
                table = form.Text("Table");
                return Task.FromResult<Feedback?>(null);
            }
        );
        if (table is null)
            return;
        var kind = ColumnMap.Named(table)!;
        await Prompt(
            $"Your names for the columns of {table}",
            "Save",
            kind.Columns.Select(column => new Question(column)
            {
                Hint = kind.Required.Contains(column) ? "Needed" : null,
            }),
            async form =>
            {
                JsonNode[] maps =
                [
                    .. kind
                        .Columns.Where(form.Has)
                        .Select(column => new JsonObject
                        {
                            ["table"] = table,
                            ["theirs"] = form.Text(column),
                            ["ours"] = column,
                        }),
                ];
                await Setup.Save(
                    Actor,
                    "columnMaps",
                    maps.Length > 0 ? new JsonArray(maps) : throw new Refusal("Give at least one name.")
                );
                return "The map is saved.";
            },
            "Leave out those that your file names as we do."
        );
    }
}

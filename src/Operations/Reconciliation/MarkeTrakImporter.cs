using Rep.Domain.Reconciliation;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Storage.Reconciliation;

namespace Rep.Operations.Reconciliation;

/// <summary>
/// MarkeTrak's report of where each issue stands. An issue is matched by its number or, the first time, by its ESI ID.
/// </summary>
internal sealed class MarkeTrakImporter : TableImporter
{
    public override TableKind Kind { get; } =
        new(
            "MarkeTrak report",
            ["issue|issue id|item id", "esiid", "state"],
            ["subtype|issue subtype", "date|last state change date"]
        )
        {
            Dates = DateOrder.MonthFirst,
        };

    public override Permission[] Needs => [Permission.ManageMarket];

    public override Task Stage(Table table, Staging staging) =>
        staging.Rows(
            table,
            row => row.Point("esiid").Text,
            async esiids =>
            {
                var filed = (await staging.Transaction.VariancesAt(esiids))
                    .Where(v => v.IsFiled)
                    .ToDictionary(v => v.Id);
                var ids = filed.Values.ToLookup(v => v.Esiid, v => v.Id);
                return (esiid, row) =>
                {
                    var state = row.Word<VarianceState>("state");
                    var issue = row.Id("issue");
                    var variance = Match([.. ids[esiid].Select(id => filed[id])], issue, row.Given("subtype"));
                    var way = MarkeTrak.StepsOf(variance.State, state);
                    if (way is [] && variance.State != state)
                        throw new Refusal(
                            $"Issue {issue} is {variance.State.Word()} in our book, and cannot get from there to {state.Word()}."
                        );
                    var on = LocalDate.Max(row.OptionalDate("date") ?? staging.Today, variance.Tracking!.Steps[^1].On);
                    staging.Write(
                        filed[variance.Id] = way.Aggregate(variance with { Issue = issue }, (v, to) =>
                            v.Take(new(to, on, "MarkeTrak report"))
                        )
                    );
                };
            }
        );

    private static Variance Match(List<Variance> filed, string issue, string? subtype) =>
        filed.Find(v => v.Issue == issue)
        ?? filed.FindAll(v =>
            v.Issue is null
            && !v.IsOver
            && (subtype is null || Words.Letters(subtype) == Words.Letters(v.Subtype.Title()))
        ) switch
        {
            [var only] => only,
            [] => throw new Refusal($"No variance that we have filed for this ESI ID fits issue {issue}."),
            _ => throw new Refusal(
                $"Several variances of this ESI ID fit issue {issue}. Give one of them its issue number first."
            ),
        };
}

using Rep.Domain.Catalogue;
using Rep.Domain.Payments;
using Rep.Formats.Tables;
using Rep.Operations.Catalogue;
using Rep.Operations.Imports;

namespace Rep.Operations.Payments;

/// <summary>A shop that takes cash for us, with its own names for the columns of its file.</summary>
public sealed record CashAgent(string Code, string Account, string Date, string Amount, string Reference) : Entry
{
    public override string Key => Words.Letters(Code);

    /// <summary>
    /// Its payments' source, by file and by instant notice alike, so that one which comes both ways pays once.
    /// </summary>
    public string Source => Code.ToLowerInvariant().Replace(' ', '-');
}

internal sealed class CashAgentsSection() : ListSection<CashAgent>("cashAgents")
{
    protected override IEnumerable<string> Faults(CashAgent entry, Catalog catalogue)
    {
        if (entry.Key == "" || entry.Source is Sources.Card or Sources.Bank)
            yield return "a cash agent needs a code of its own.";
        if (
            new[] { entry.Account, entry.Date, entry.Amount, entry.Reference }
                .Select(Words.Letters)
                .Where(name => name != "")
                .Distinct()
                .Count() < 4
        )
            yield return "account, date, amount and reference name four different columns.";
    }
}

public sealed class CashAgents(CatalogueStore catalogues, Import importer)
{
    public async Task<CashAgent> Named(string code)
    {
        var catalogue = await catalogues.Current();
        return catalogue.Find<CashAgent>(Words.Letters(code))
            ?? throw new Refusal(
                $"There is no cash agent {code}. A set-up file's cashAgents has {string.Join(", ", catalogue.All<CashAgent>().Select(a => a.Code).DefaultIfEmpty("none"))}."
            );
    }

    public async Task<ImportReport> Import(Actor actor, string code, InputFile file)
    {
        actor.Need(Permission.Import);
        var agent = await Named(code);
        string[] columns = [agent.Account, agent.Date, agent.Amount, agent.Reference];
        var table = Table.Open(file, new TableKind($"{agent.Code} payments", columns));
        return await importer.Known(
            actor,
            new OneCommitFile(file, new AgentFile(agent), staging =>
                PaymentsImporter.Stage(
                    table,
                    staging,
                    row =>
                        Receipt.For(
                            row.OptionalId(agent.Account) ?? "",
                            new Tender(
                                agent.Source,
                                row.Id(agent.Reference),
                                row.Date(agent.Date),
                                row.Amount(agent.Amount)
                            )
                            {
                                File = staging.FileId,
                            }
                        ),
                    agent.Source
                )
            )
        );
    }

    private sealed class AgentFile(CashAgent agent) : Importer
    {
        public override string Name => $"{agent.Code} payments";

        public override Permission[] Needs => [Permission.TakePayments];
    }
}

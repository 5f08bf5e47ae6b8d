using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Storage.Customers;
using Rep.Storage.TakingOver;
using Rep.Storage.Work;

namespace Rep.Operations.TakingOver;

/// <summary>What one comparison finds.</summary>
public sealed class Findings(string kind, string name)
{
    public string Kind => kind;

    public FileReport Report { get; } = new(name);

    public long Agreed { get; set; }

    public List<Difference> Differences { get; } = [];

    public void Differ(
        string account,
        string cause,
        string detail,
        Money theirs,
        Money ours,
        string? bill = null,
        Side[]? sides = null
    ) => Differences.Add(new(kind, Differences.Count + 1, account, cause, detail, theirs, ours, bill, sides));

    /// <summary>
    /// The rows that can be read. The others are refused, and count as neither agreeing nor differing.
    /// </summary>
    public List<T> Read<T>(Table table, Func<TableRow, T?> read)
        where T : class =>
        table.Read(read, fault => Report.Refuse(fault.Message)).Take(OldSystemComparison.MaxRows + 1).ToList()
            is { Count: <= OldSystemComparison.MaxRows } rows
            ? rows
            : throw new InputFault(
                table.File.Name,
                $"One comparison takes at most {OldSystemComparison.MaxRows:N0} rows of a table. Compare a month at a time."
            );

    public ComparisonRow Summary(LocalDate today) => new(kind, name, today, Agreed + Differences.Count, Agreed);

    public override string ToString()
    {
        var summary = Summary(default);
        var causes = Differences
            .GroupBy(d => d.Cause)
            .OrderByDescending(same => same.Sum(d => d.Size))
            .ThenByDescending(same => same.Count())
            .ThenBy(same => same.Key, StringComparer.Ordinal)
            .Select(same => (Same: same, Largest: same.MaxBy(d => d.Size)!))
            .Select(each =>
                $"  {each.Same.Key, -32} {each.Same.Count(), 7:N0} {each.Same.Sum(d => d.Size), 14}   such as {each.Largest.Account}: {each.Largest.Detail}"
            );
        return string.Join(
            '\n',
            causes.Prepend(
                $"{kind}: {Agreed:N0} of {summary.Count:N0} agree{(kind == OldSystemComparison.Disconnects ? "" : " to the cent")} ({summary.Share})"
            )
        );
    }
}

/// <summary>
/// Sets the old system's bills, balances or disconnect list beside ours.
/// It keeps the latest of each, and changes nothing else.
/// </summary>
public sealed class OldSystemComparison(
    Database database,
    Outbox outbox,
    CatalogueStore catalogues,
    BookClock clock,
    Auditor auditor
)
{
    public const int MaxRows = 2_000_000;
    public const string Bills = "bills",
        Balances = "balances",
        Disconnects = "disconnects";

    /// <summary>No more than each of a bill's lines rounded the other way.</summary>
    public static readonly Money Rounding = new(5);

    public static IReadOnlyList<TableKind> Kinds =>
        [BillComparison.Kind, PastLinesTable.Lines, BalanceComparison.Kind, DisconnectComparison.Kind];

    public async Task<List<Findings>> Run(
        Actor actor,
        IEnumerable<InputFile> files,
        DateOrder dates = DateOrder.Unknown
    )
    {
        actor.Need(Permission.Import);
        var catalogue = await catalogues.Current();
        var tables = files
            .SelectMany(file => Table.OpenAll(file, [.. Kinds.Select(kind => ColumnMap.Over(kind, catalogue))]))
            .ToList();
        tables.ForEach(table => table.Dates = dates);
        Table[] Of(TableKind kind) => [.. tables.Where(table => table.Kind.Name == kind.Name)];
        if (Of(PastLinesTable.Lines) is [var lines, ..] && Of(BillComparison.Kind) is [])
            throw new InputFault(lines.File.Name, "These are the lines of bills. Give the bills themselves too.");

        if (Array.Find(Of(DisconnectComparison.Kind), DisconnectComparison.HoldsPayments) is { } payments)
            throw new InputFault(
                payments.File.Name,
                "This looks like a payments file, which is imported and not compared. If it lists disconnects, name its date column 'disconnect date'."
            );

        var all = new List<Findings>();
        await outbox.Settle();
        await Compare(Bills, BillComparison.Kind, (own, findings) =>
            BillComparison.Run(database, own, Of(PastLinesTable.Lines), findings)
        );
        await Compare(Balances, BalanceComparison.Kind, (own, findings) =>
            BalanceComparison.Run(database, own, findings)
        );
        await Compare(Disconnects, DisconnectComparison.Kind, (own, findings) =>
            DisconnectComparison.Run(database, own, findings)
        );
        return all;

        async Task Compare(string kind, TableKind table, Func<Table[], Findings, Task> run)
        {
            if (Of(table) is not [_, ..] own)
                return;
            var findings = new Findings(kind, string.Join(", ", own.Select(each => each.File.Name)));
            await run(own, findings);
            var summary = findings.Summary(catalogue.DateAt(clock.Now));
            await auditor.Change(
                actor,
                Permission.Import,
                "Compare",
                $"comparison/{kind}",
                $"{summary.Name}: {summary.Agreed} of {summary.Count} agree",
                async transaction =>
                {
                    await transaction.DeleteDifferences(kind);
                    foreach (var chunk in findings.Differences.Chunk(5000))
                        await transaction.Write(chunk);
                    await transaction.Write(summary);
                }
            );
            all.Add(findings);
        }
    }

    /// <summary>Gives each account as the book spells it, or as it is if the book has none such.</summary>
    public static async Task<(HashSet<string> All, Func<string, string> Spell)> Accounts(Reader reader)
    {
        var all = (await reader.AccountNumbers()).ToHashSet();
        return (all, account =>
            !all.Contains(account) && all.Contains(account.ToUpperInvariant()) ? account.ToUpperInvariant() : account
        );
    }

    /// <summary>For each account whose billing waits for a person, why.</summary>
    public static async Task<ILookup<string, string>> Holds(Reader reader) =>
        (await reader.HeldBillingCodes()).ToLookup(h => h.Account, h => h.Code);
}

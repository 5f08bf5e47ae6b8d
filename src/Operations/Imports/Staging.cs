using Rep.Domain.Catalogue;
using Rep.Formats.Tables;
using Rep.Operations.TakingOver;
using Rep.Storage.Customers;

namespace Rep.Operations.Imports;

/// <summary>
/// One file's part in an import's commit. Nothing staged is seen by anyone until the whole phase is sealed.
/// </summary>
/// <param name="refusedBefore">
/// For a file that was imported before, the lines that were refused then. Null for a new file.
/// </param>
public sealed class Staging(
    BookClock clock,
    DataFolder dataFolder,
    Transaction transaction,
    Catalog catalogue,
    long fileId,
    FileReport report,
    IReadOnlySet<long>? refusedBefore
) : StagedFile(clock.Now, catalogue, fileId, report)
{
    private const int ChunkRows = 2000;

    /// <summary>It sees what has been flushed. Never start another commit while it is open.</summary>
    public Transaction Transaction => transaction;

    public string Folder => dataFolder.Path;

    public Instant Now => clock.Now;

    public bool SeenBefore => refusedBefore is not null;

    /// <summary>
    /// Set when the file changes what decisions are made from, so that all that is held is tried again.
    /// </summary>
    public bool ChangesCatalogue { get; set; }

    public HeldBack HeldBack { get; init; } = new();

    public RefusedRows? RefusedRows { get; init; }

    public void Refuse(InputFault fault) => Refuse(fault.Line ?? 0, fault.Message);

    public void Refuse(TableRow row, InputFault fault)
    {
        Refuse(fault);
        RefusedRows?.Add(row, fault);
    }

    /// <summary>
    /// Corrects the count for a row that is staged as applied, and turns out to be in the book already.
    /// </summary>
    public void CountAsDuplicate() => (Report.Applied, Report.Duplicate) = (Report.Applied - 1, Report.Duplicate + 1);

    /// <summary>
    /// Writes what is staged so far. More may be staged meanwhile, but the transaction may not be used.
    /// </summary>
    public Task Flush()
    {
        var staged = TakeRows();
        return Task.Run(() => transaction.Write(staged));
    }

    /// <summary>
    /// Reads a table's rows and stages them. A row for which either step throws an <see cref="InputFault"/> or a
    /// <see cref="Refusal"/> is refused alone, so a step must check before it sends.
    /// </summary>
    /// <param name="prepare">
    /// Given each chunk of rows, looks up what they need, and returns the step that stages one.
    /// </param>
    public Task Rows<T>(
        Table table,
        Func<TableRow, T> read,
        Func<IReadOnlyList<T>, Task<Action<T, TableRow>>> prepare
    ) =>
        transaction.ByIndexes(async () =>
        {
            if (table.UnknownColumns.Count > 0)
                Report.Notes.Add($"These columns are not read: {string.Join(", ", table.UnknownColumns)}.");
            foreach (var chunk in table.Rows().Chunk(ChunkRows))
            {
                var fresh = Array.FindAll(chunk, IsFresh);
                Report.Duplicate += chunk.Length - fresh.Length;
                var items = new List<(T Item, TableRow Row)>();
                foreach (var row in fresh)
                    Try(row, () => items.Add((read(row), row)));

                var stage = await prepare([.. items.Select(each => each.Item)]);
                var applied = items.Count(each => Try(each.Row, () => stage(each.Item, each.Row)));
                Report.Applied += applied;
                await Flush();
            }
        });

    /// <summary>Whether a row is new, or was refused when the same file came before.</summary>
    public bool IsFresh(TableRow row) => refusedBefore?.Contains(row.Line) != false;

    public Task Rows(Table table, Action<TableRow> stage) =>
        Rows(table, row => row, _ => Task.FromResult<Action<TableRow, TableRow>>((row, _) => stage(row)));

    /// <summary>Those of some accounts that exist, under any spelling of their case.</summary>
    public async Task<Dictionary<string, string>> Accounts(IEnumerable<string> accounts)
    {
        var asked = accounts.ToHashSet();
        var existing = (
            await transaction.AccountsAmong(asked.SelectMany(AccountNumber.Spellings).Distinct())
        ).ToHashSet();
        var found = new Dictionary<string, string>();
        foreach (var typed in asked)
        {
            if (Array.Find(AccountNumber.Spellings(typed), existing.Contains) is { } account)
                found[typed] = account;
        }

        return found;
    }

    private bool Try(TableRow row, Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (Exception error) when (error is InputFault or Refusal)
        {
            Refuse(row, error as InputFault ?? row.Fault(null, error.Message));
            return false;
        }
    }
}

using Rep.Domain.Catalogue;
using Rep.Domain.Market;
using Rep.Formats.Tables;
using Rep.Operations.Exports;
using Rep.Storage.TakingOver;

namespace Rep.Operations.TakingOver;

/// <param name="Theirs">Null for one that may be left out, and was.</param>
public sealed record Total(string Name, decimal? Theirs, decimal Ours)
{
    public bool Differs => Theirs is not null && Theirs != Ours;

    public override string ToString() =>
        Theirs is not { } theirs ? $"unchecked {Name}: {Spell(Ours)} here, and the file does not give it"
        : Differs
            ? $"DIFFERS   {Name}: {Spell(theirs)} there, {Spell(Ours)} here, so ours is {Spell(Math.Abs(Ours - theirs))} {(Ours > theirs ? "more" : "less")}"
        : $"agrees    {Name}: {Spell(Ours)}";

    private string Spell(decimal figure) => Name == "accounts" ? figure.Spelled() : Money.Round(figure).ToString();
}

/// <summary>
/// The old system's last figures: one row with a column for each, or a row for each with its name and amount.
/// </summary>
public sealed record ClosingTotals(Dictionary<string, decimal> Figures)
{
    public static readonly TableKind Kind = new(
        "closing-totals",
        ["accounts", "current|0-30", "over30|31-60", "over60|61-90", "over90|91-120", "deposits"],
        ["postCurrent", "over120", "owedToTdsps", "owedToAgents", "controlNumber"]
    );

    private static readonly TableKind Listed = new("closing-totals, one to a row", ["total|name|item", "amount|value"]);

    public long HighestControl => (long)Figures.GetValueOrDefault("controlNumber");

    public static ClosingTotals Read(InputFile file, Catalog catalogue)
    {
        var kind = ColumnMap.Over(Kind, catalogue);
        var figures = new Dictionary<string, decimal>();
        var table = Table.Open(file, kind, Listed);
        foreach (var row in table.Rows())
        {
            var cells =
                table.Kind != Listed
                    ? kind.Columns.Where(column => !row.IsEmpty(column)).Select(column => (Name: column, Cell: column))
                    :
                    [
                        (
                            kind.Column(row.Text("total"))
                                ?? throw row.Fault(
                                    "total",
                                    $"{PlainText.Quote(row.Text("total"))} is none of {string.Join(", ", Kind.Columns)}."
                                ),
                            "amount"
                        ),
                    ];
            foreach (var (name, cell) in cells)
            {
                if (
                    !figures.TryAdd(
                        name,
                        name is "accounts" or "controlNumber" ? row.WholeNumber(cell) : row.Money(cell)
                    )
                )
                    throw row.Fault(cell, $"The file gives {name} twice.");
                if (name == "controlNumber" && figures[name] is < 0 or > MoveControlNumbers.Highest)
                    throw row.Fault(
                        cell,
                        $"The highest control number used is from 0 to {MoveControlNumbers.Highest:N0}."
                    );
            }
        }

        return Kind.Required.Except(figures.Keys).ToArray() is [_, ..] missing
            ? throw new InputFault(file.Name, $"It gives no figure for {string.Join(", ", missing)}.")
            : new(figures);
    }

    public static async Task<OurTotals> Ours(Reader reader, LocalDate today) => (await reader.OurClosingTotals(today))!;

    /// <summary>A file without the second bin or the last has it in the one before.</summary>
    public async Task<List<Total>> Beside(Reader reader, LocalDate today)
    {
        var ours = await Ours(reader, today);
        Money Unless(string name, Money bin) => Figures.ContainsKey(name) ? Money.Zero : bin;
        (string Name, decimal Ours)[] all =
        [
            ("accounts", ours.Accounts),
            ("current", (ours.Current + Unless("postCurrent", ours.PostCurrent)).Dollars),
            ("postCurrent", ours.PostCurrent.Dollars),
            ("over30", ours.Over30.Dollars),
            ("over60", ours.Over60.Dollars),
            ("over90", (ours.Over90 + Unless("over120", ours.Over120)).Dollars),
            ("over120", ours.Over120.Dollars),
            ("deposits", ours.Deposits.Dollars),
            ("owedToTdsps", ours.OwedToTdsps.Dollars),
            ("owedToAgents", ours.OwedToAgents.Dollars),
        ];
        return
        [
            .. all.Where(each =>
                    Figures.ContainsKey(each.Name)
                    || (each.Name.StartsWith("owed", StringComparison.Ordinal) && each.Ours != 0)
                )
                .Select(each => new Total(
                    each.Name,
                    Figures.TryGetValue(each.Name, out var theirs) ? theirs : null,
                    each.Ours
                )),
        ];
    }
}

internal sealed class ClosingTotalsExport : Exports.Export
{
    public override async Task Write(Reader reader, ExportRequest request, Stream output) =>
        WriteRecords([await ClosingTotals.Ours(reader, request.Today)], request.Format, output);
}

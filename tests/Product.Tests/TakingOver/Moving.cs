using System.Text;
using Rep.Formats.Tables;
using Rep.Operations.Access;
using Rep.Operations.Exports;
using Rep.Operations.Imports;
using Rep.Operations.TakingOver;
using Rep.Tests.Billing;

namespace Rep.Tests.TakingOver;

internal static class Moving
{
    public static InputFile FileOf(string text, string name = "old.csv") =>
        InputFile.Of(name, Encoding.UTF8.GetBytes(text));

    public static string Point(int n) => $"1044372000000{n:0000}";

    /// <summary>
    /// An accounts file. Each row is an account, whose letter gives its point, and then the further columns.
    /// </summary>
    public static string Accounts(string columns, params string[] rows)
    {
        var (areaColumn, area) = columns.Contains("taxArea") ? ("", "") : (",taxArea", ",untaxed");
        return $"account,{columns},name,esiid,tdsp,start,product,county{areaColumn}\n"
            + string.Concat(
                rows.Select(row =>
                    $"{row},Pat {row[0]},{Point(row[0] - 'A' + 1)},{Wires.Tdsp},2025-01-01,PLAN,Dallas{area}\n"
                )
            );
    }

    public static async Task<byte[]> Exported(this TestBook book, string table)
    {
        using var bytes = new MemoryStream();
        await book.Book.Get<Exporter>().Write(Actor.Operator, table, TableFormat.Csv, bytes);
        return bytes.ToArray();
    }

    /// <summary>A new book on the same date, with all that this one exports.</summary>
    public static async Task<TestBook> Moved(this TestBook old, Engine engine = Engine.Sqlite)
    {
        var moved = await TestBook.Start((await old.Book.Today()).Iso(), engine);
        var report = await moved
            .Book.Get<Import>()
            .Files(Actor.Operator, InputFile.Of("book.zip", await old.Exported("book")));
        Assert.Empty(
            report.Files.SelectMany(file => file.Refusals.Concat(file.Notes.Where(note => note.Contains("not read"))))
        );
        return moved;
    }

    public static async Task<GoLiveReport> GoLive(this TestBook book, string totals = null) =>
        await book.Book.Get<GoLive>().Run(Actor.Operator, FileOf(totals ?? await book.Text("closing-totals")));

    public static string[] FilesIn(this TestBook book, params string[] folders) =>
        [
            .. folders
                .Select(folder => Path.Combine(book.Place.Data, folder))
                .Where(Directory.Exists)
                .SelectMany(folder => Directory.GetFiles(folder, "*", SearchOption.AllDirectories)),
        ];
}

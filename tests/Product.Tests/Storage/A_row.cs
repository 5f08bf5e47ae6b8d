using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Storage;

namespace Rep.Tests.Storage;

public class A_row
{
    public static TheoryData<Engine> Engines => [Engine.Sqlite, Engine.Postgres];

    // Binary COPY converts nothing, and a long in a column of integers would be refused only when such a row first
    // came.
    [SkippableFact]
    public async Task of_any_type_that_is_copied_has_the_types_of_its_columns()
    {
        await using var book = await TestBook.Start(engine: Engine.Postgres);
        var columns = (
            await book.Book.Database.Query<(string Table, string Column, string Type)>(book.Book.Database.Columns)
        ).ToDictionary(c => $"{c.Table}.{c.Column}", c => c.Type);
        var views = await book.Book.Database.Query<string>($"SELECT viewname::text FROM pg_views");
        var declared = new Dictionary<CellType, string>
        {
            [CellType.Text] = "text",
            [CellType.Integer] = "integer",
            [CellType.Bigint] = "bigint",
            [CellType.Truth] = "boolean",
            [CellType.Bytes] = "bytea",
        };

        var copied = Directory
            .GetFiles(AppContext.BaseDirectory, "Rep.*.dll")
            .Where(file => !file.Contains("Tests.dll"))
            .SelectMany(file => System.Reflection.Assembly.LoadFrom(file).GetTypes())
            .Where(type => type.IsDefined(typeof(TableAttribute), false))
            .Select(Shape.Of)
            .Where(shape => shape.Write == Write.Insert && !views.Contains(shape.Table))
            .ToList();

        Assert.Contains(copied, shape => shape.Table == "transactions");
        Assert.DoesNotContain(
            copied.SelectMany(shape =>
                shape.Columns.Zip(shape.Types, (column, type) =>
                    (Name: $"{shape.Table}.{column}", Type: declared[type])
                )
            ),
            c => columns[c.Name] != c.Type
        );
    }

    [SkippableTheory, MemberData(nameof(Engines))]
    public async Task comes_back_as_it_was_written(Engine engine)
    {
        await using var book = await TestBook.Start(engine: engine);
        string[] texts = ["", " ", "tab\tline\n\\N\\.", "Peña 😀", new string('é', 200_000)];
        var copied = texts
            .Append(null)
            .Select(
                (text, i) =>
                    new PostingRow(
                        "E",
                        -i,
                        new(2026, 1, 31),
                        "ledger",
                        "party",
                        new(i % 2 == 0 ? long.MinValue : long.MaxValue),
                        text
                    )
            )
            .ToArray();
        var upserted = texts.Select((text, i) => new CatalogueRow("Test", $"{i}", text)).ToArray();

        await book.Book.Database.Write([.. copied, .. upserted]);

        Assert.Equal(copied, await book.Book.Database.Query<PostingRow>($"SELECT * FROM postings ORDER BY line DESC"));
        Assert.Equal(
            upserted,
            await book.Book.Database.Query<CatalogueRow>($"SELECT * FROM catalogue WHERE kind = 'Test' ORDER BY key")
        );
    }

    [SkippableTheory, MemberData(nameof(Engines))]
    public async Task takes_the_place_of_an_earlier_one_with_its_key(Engine engine)
    {
        await using var book = await TestBook.Start(engine: engine);

        await book.Book.Database.Write(
            new CatalogueRow("Test", "a", "first"),
            new CatalogueRow("Test", "b", "beside"),
            new CatalogueRow("Test", "a", "last")
        );

        Assert.Equal(
            ["last", "beside"],
            await book.Book.Database.Query<string>($"SELECT body FROM catalogue WHERE kind = 'Test' ORDER BY key")
        );
    }

    [SkippableTheory, MemberData(nameof(Engines))]
    public async Task may_be_written_by_many_grains_at_once(Engine engine)
    {
        await using var book = await TestBook.Start(engine: engine);
        await using var writer = new CommitWriter(book.Book.Database);

        var outcomes = await Task.WhenAll(
            Enumerable
                .Range(0, 40)
                .Select(i =>
                    writer.Write(
                        new(
                            new StateRow($"A{i}", "customer", 1, StoredJson.Format, null, JsonText.Of(new { })),
                            [new CatalogueRow("Test", "shared", $"{i}")],
                            [],
                            1
                        )
                    )
                )
        );

        Assert.All(outcomes, outcome => Assert.Equal(Committed.Done, outcome));
        Assert.Single(await book.Book.Database.Query<string>($"SELECT body FROM catalogue WHERE kind = 'Test'"));
    }
}

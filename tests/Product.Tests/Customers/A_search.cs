using Rep.Domain.Customers;
using Rep.Operations.Access;
using Rep.Operations.Customers;
using Rep.Tests.Billing;

namespace Rep.Tests.Customers;

public class A_search
{
    private static readonly string[] Names =
    [
        "Robert Smith Jr.",
        "José Núñez",
        "María de la Cruz",
        "Sean O’Brien",
        "Ann Garcia-Lopez",
        "100% Power_Co",
    ];

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task finds_the_start_of_any_word_whatever_its_case_accents_and_apostrophes(Engine engine)
    {
        await using var book = await TestBook.Start(engine: engine);
        await book.Import(
            Wires.Setup(),
            Names
                .Index()
                .Aggregate(Market.ErcotFiles.Accounts(6), (rows, name) =>
                    rows.Replace($"A{name.Index + 1},Pat Sample", $"A{name.Index + 1},{name.Item}")
                )
        );
        async Task<string> Found(string text) =>
            string.Join(' ', (await book.Book.Get<Search>().For(Actor.Operator, text)).Select(found => found.Account));

        (string Typed, string Accounts)[] cases =
        [
            ("smith", "A1"),
            ("Smith, Rob", "A1"),
            ("jr", "A1"),
            ("mith", ""),
            ("nunez", "A2"),
            ("NÚÑ", "A2"),
            ("de la cruz", "A3"),
            ("la maria", "A3"),
            ("obrien", "A4"),
            ("o'brien", "A4"),
            ("lopez", "A5"),
            ("robert lopez", ""),
            ("%", ""),
            ("power co", "A6"),
            ("3 main", "A3"),
            ("4 Main St, Dallas", "A4"),
        ];
        foreach (var (typed, accounts) in cases)
            Assert.Equal($"{typed}: {accounts}", $"{typed}: {await Found(typed)}");

        await book
            .Book.Get<AccountDesk>()
            .EditContact(Actor.Operator, new("A1"), new Contact("Robert Jones"), oneBill: false);
        Assert.Equal(("", "A1"), (await Found("smith"), await Found("rob jon")));
        await book.Verify();
    }
}

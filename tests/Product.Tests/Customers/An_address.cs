using System.Text;
using Rep.Formats.Tables;
using Rep.Operations;
using Rep.Operations.Access;
using Rep.Operations.Customers;
using Rep.Operations.Imports;
using Rep.Tests.Billing;

namespace Rep.Tests.Customers;

public class An_address
{
    private static readonly string[] Stored =
    [
        "123 N MAIN ST APT 4,DALLAS,75201",
        "123 N MAIN ST APT 41,DALLAS,75201",
        "123 S MAIN ST,DALLAS,75201",
        "123 N MAIN ST,WACO,76704",
        "12 NORTH ST,DALLAS,75201",
        "900 W 5TH AVE,DALLAS,752011234",
        "77 COUNTY ROAD 1234,WACO,76704",
        "8 PEÑA BLVD,DALLAS,75201",
        "5 O'NEAL DR # 2B,DALLAS,75201",
    ];

    private static readonly (string Typed, string Found)[] Cases =
    [
        ("123 N. Main Street Apt 4", "0"),
        ("123 north main st #4, Dallas, TX 75201", "0"),
        ("123 Main Unit 4", "0"),
        ("123 N Main St, Waco", "3"),
        ("123 n main 76704", "3"),
        ("123 N Main St 75201", "01"),
        ("123 South Main", "2"),
        ("12 North Street", "4"),
        ("900 West Fifth Avenue 75201-1234", "5"),
        ("77 CR 1234", "6"),
        ("8 Pena Boulevard", "7"),
        ("5 ONeal Drive apt. 2b", "8"),
        ("10443720000000105", "5"),
        ("124 N Main St", ""),
        ("123 N Main St Apt 5", ""),
        ("123 Main' OR '1'='1", ""),
        ("123 %", null),
        ("", null),
    ];

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task is_found_as_people_type_it(Engine engine)
    {
        await using var book = await TestBook.Start(engine: engine);
        await book.Import(
            "ADDRESS,CITY,ZIPCODE,ESIID,DUNS,STATUS,PREMISE_TYPE\n"
                + string.Concat(
                    Stored.Select((place, i) => $"{place},1044372000000010{i},{Wires.Tdsp},Active,Residential\n")
                )
        );

        foreach (var (typed, found) in Cases)
        {
            if (found is null)
                await Assert.ThrowsAsync<FieldRefusal>(() => book.Book.Get<Locations>().Find(typed));
            else
                Assert.Equal(
                    $"{typed}: {found}",
                    $"{typed}: {string.Concat((await book.Book.Get<Locations>().Find(typed)).Select(place => place.Esiid[^1]))}"
                );
        }
    }

    [Fact]
    public async Task follows_the_daily_file_even_if_an_older_monthly_one_is_read_after_it()
    {
        await using var book = await TestBook.Start();
        async Task<bool> HeldAfter(string name, string hold)
        {
            var row =
                $"{Wires.Point},1 EXAMPLE ST,,DALLAS,TX,75201,DALLAS,{Wires.Tdsp},05,Active,Residential,ERCOT,ST1,STATION,Y,,Residential,Y,AMSR,{hold},,\n";
            await book.Book.Get<Import>().Files(Actor.Operator, [InputFile.Of(name, Encoding.UTF8.GetBytes(row))]);
            return (await book.Book.Get<Locations>().Find("1 Example St")).Single().SwitchHold;
        }

        Assert.True(await HeldAfter("ONCOR_ELEC___DAILY-03-MAR-26.csv", "Y"));
        Assert.True(await HeldAfter("ONCOR_ELEC___FUL-01-MAR-26.csv", "N"));
        Assert.False(await HeldAfter("ONCOR_ELEC___DAILY-05-MAR-26.csv", "N "));
    }
}

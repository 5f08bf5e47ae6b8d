using Rep.Storage.Demo;

namespace Rep.Cli.Demo;

/// <summary>The bank's statements for the lockbox, so that a month can be closed.</summary>
internal sealed class DemoBank : DemoPart
{
    public override async Task Add(DemoBook demo)
    {
        var days = await demo.Book.Database.LockboxDepositsBefore(demo.Today);
        string[] records =
        [
            $"01,BANK,EXAMPLE,{demo.Today:yyMMdd},0600,1,,,2/",
            .. days.SelectMany(day =>
                new[]
                {
                    $"02,EXAMPLE,BANK,1,{day.Date:yyMMdd},,USD,2/",
                    "03,000123456789,USD,,,,/",
                    $"16,115,{day.Cents},Z,LB{day.Date:yyMMdd},,LOCKBOX DEPOSIT",
                    $"49,{day.Cents},3/",
                    $"98,{day.Cents},1,5/",
                }
            ),
            $"99,{days.Sum(day => day.Cents)},{days.Count},{(5 * days.Count) + 2}/",
        ];
        if (days.Count > 0)
            await demo.ImportText("statement.bai", string.Join('\n', records));
    }
}

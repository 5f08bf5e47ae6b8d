using Microsoft.AspNetCore.Components;
using NodaTime.Text;
using Rep.Domain.Settlement;
using Rep.Domain.Wholesale;
using Rep.Domain.Work;
using Rep.Operations.Settlement;
using Rep.Storage.Settlement;

namespace Rep.Portal.Settlement;

public partial class SettlementPage
{
    private List<LocalDate> months = [];
    private LocalDate month;
    private List<ComparedDay> days = [];
    private List<InvoiceTie> invoices = [];

    [SupplyParameterFromQuery]
    private string? Month { get; set; }

    private static string FinanceItems => Links.To("/work", ("worklist", Worklists.Finance));

    private protected override async Task Load()
    {
        var stated = await Database.LastStatedDay();
        var known = (await Database.SettledDays()).Concat(await Database.DaysWithNewStatements());
        months = [.. known.Select(Position.MonthOf).Distinct().OrderDescending()];
        var asked = LocalDatePattern.Iso.Parse(Month ?? "");
        month = Position.MonthOf(asked.Success ? asked.Value : stated ?? months.FirstOrDefault(Today));
        var span = new DateInterval(month, month.With(DateAdjusters.EndOfMonth));
        days = await Desk.Days(Actor, span);
        invoices = await Database.InvoiceTies().Where(line => span.Contains(line.Day)).ToListAsync();
    }

    private static Money DifferenceOf(ComparedDay day) => day.Standing.Sum(statement => statement.Difference);

    private static string RunsOf(ComparedDay day) =>
        string.Join(", ", day.Standing.Select(each => Show.Capital(each.Statement.Run.Word())));

    private bool Differs(ComparedDay day) =>
        day.Standing.Exists(each =>
            each.Exceeds(Money.Round(Catalogue.Settings<SettlementSettings>().SettlementTolerance))
        );

    private (string Word, string Tone) StatusOf(ComparedDay day)
    {
        if (day.Statements.Count == 0)
            return ("accrued", "");
        if (Differs(day))
            return ("differs", "bad");

        var isChecked =
            day.Settled.Working.Missing.IsEmpty && day.Standing.TrueForAll(each => each.Statement.Checked is not null);
        return isChecked ? ("agrees", "good") : ("not-checked", "warn");
    }

    private void Choose(ChangeEventArgs chosen) =>
        Navigation.NavigateTo(Links.To("/wholesale/settlement", ("month", chosen.Value as string)));

    private Task Settle() =>
        Act(() =>
            InBackground("Settling", async _ =>
                Show.Capital(await BusinessDay.RunJob(Actor, "settle") ?? "nothing has changed")
            )
        );
}

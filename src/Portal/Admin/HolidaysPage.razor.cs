using System.Text.Json.Nodes;
using Rep.Domain.Catalogue;
using Rep.Operations.Catalogue;

namespace Rep.Portal.Admin;

public partial class HolidaysPage
{
    private protected override Permission? Needs => Permission.Administer;

    private (string Title, string Setting, Calendar Days)[] Calendars =>
        [
            ("Retail", "holidays", Catalogue.Calendar),
            ("Bank and federal", "federalHolidays", Catalogue.FederalCalendar),
        ];

    private Task Change(string name, Calendar calendar) =>
        EditSetting(
            SetupShape.FieldsOf(typeof(CalendarSettings)).First(field => field.Name == name),
            new JsonArray([.. Catalogue.IsSandbox ? BuiltIn(calendar) : []]),
            Catalogue.IsSandbox
                ? "In a sandbox this list replaces the built-in calendar."
                : "These days are added to the built-in ones. To work on one of those, name it in the setting holidaysRemoved."
        );

    private IEnumerable<JsonNode> BuiltIn(Calendar calendar) =>
        new DateInterval(Today.PlusYears(-1), Today.PlusYears(3))
            .Where(calendar.IsHoliday)
            .Select(day => (JsonNode)day.Iso());
}
